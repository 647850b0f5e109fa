import { Box, Group, Loader, SegmentedControl, Stack, Title } from '@mantine/core';
import { useMemo, type ReactNode } from 'react';
import { profilePlot } from '../../../src-common/channel/plots.ts';
import { QUANTITIES, quantitiesOf, type QuantityName } from '../../../src-common/channel/quantities.ts';
import type { ChannelStudy } from '../../../src-common/channel/study.ts';
import type { UnitSystem } from '../../../src-common/units.ts';
import { useUnits } from '../../shell/preferences.ts';
import { Caution } from '../../ui/caution.tsx';
import { frameOf } from '../lab-playback.ts';
import { quantityOf, useLab } from '../lab-state.ts';
import { LabPlot } from './lab-plot.tsx';
import { capitalised } from './scheme-name.tsx';

/** Over all times. A scheme that blew up must not flatten the others, so it counts only if all did. */
function rangeOf(study: ChannelStudy, quantity: QuantityName, system: UnitSystem): [number, number] | undefined {
  const sound = study.results.filter(({ run }) => !run.failure);
  const counted = sound.length > 0 ? { ...study, results: sound } : study;
  let [least, most] = [Infinity, -Infinity];
  study.times.forEach((_, frame) => {
    for (const { y } of profilePlot(counted, quantity, frame, system).curves)
      for (let cell = 0; cell < y.length; cell++) {
        if (y[cell] < least) least = y[cell];
        if (y[cell] > most) most = y[cell];
      }
  });
  return Number.isFinite(most - least) ? [least, most] : undefined;
}

function Profiles({ study, quantity }: { study: ChannelStudy; quantity: QuantityName }): ReactNode {
  const system = useUnits();
  const frame = useLab(frameOf);
  const yRange = useMemo(() => rangeOf(study, quantity, system), [study, quantity, system]);
  const plot = useMemo(() => profilePlot(study, quantity, frame, system), [study, quantity, frame, system]);
  const borders = study.results[0].run.profiles.at(0)?.borders;
  // Another reach starts unzoomed.
  return <LabPlot key={[study.title, system, borders?.at(-1)].join()} plot={plot} yRange={yRange} canZoom />;
}

export function ProfileStage({ study }: { study: ChannelStudy }): ReactNode {
  const quantity = useLab(quantityOf)!;
  const isSolving = useLab((state) => state.study.reach !== state.reach);
  const choices = quantitiesOf(study.law).map((value) => ({ value, label: QUANTITIES[value].label }));
  const failures = study.results.flatMap(({ label, run }) =>
    run.failure ? [`${capitalised(label)} failed. ${run.failure}`] : [],
  );
  return (
    <Stack
      component="section"
      aria-label="Profiles"
      aria-busy={isSolving}
      flex={1}
      mih={0}
      gap={4}
      px="sm"
      pt={8}
      pb={4}
    >
      <Group gap="xs" wrap="nowrap">
        <Title order={2} fz="md" className="editor-title" textWrap="nowrap">
          {study.title}
        </Title>
        {isSolving && <Loader className="channel-late" size={14} aria-hidden />}
        {choices.length > 1 && (
          <SegmentedControl
            ml="auto"
            flex="none"
            aria-label="Quantity"
            data={choices}
            value={quantity}
            onChange={(value) => useLab.setState({ quantity: value })}
          />
        )}
      </Group>
      {failures.length > 0 && (
        <Box flex="none" mah={96} tabIndex={0} style={{ overflowY: 'auto' }}>
          <Caution colour="red">{failures.join('\n')}</Caution>
        </Box>
      )}
      <Box flex={1} mih={0}>
        <Profiles study={study} quantity={quantity} />
      </Box>
    </Stack>
  );
}
