import { Group, Input, Stack, Text } from '@mantine/core';
import { IconAdjustmentsHorizontal, IconArrowsHorizontal, IconDroplet, IconTrash } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { isWater } from '../../../src-common/channel/quantities.ts';
import { DEFAULT_REACH, LAW_KEYS, type OwnReach } from '../../../src-common/channel/reach.ts';
import { DEFAULT_NUMERICS } from '../../../src-common/model.ts';
import { AddButton } from '../../editor/fields/add-button.tsx';
import { Hint, IconButton, Row } from '../../editor/fields/layout.tsx';
import { setReachFields, useLab } from '../lab-state.ts';
import { Choice, ReachNumber, ReachSection } from './reach-fields.tsx';
import { ReachSeries } from './reach-series.tsx';

type Props = { reach: OwnReach };

const Tracer = ({ field }: { field: string }): ReactNode => (
  <ReachNumber field={`${field}.concentration`} label="Tracer" measure="concentration" optional placeholder="None" />
);

function SpanFields({ reach, index }: Props & { index: number }): ReactNode {
  const field = `initial[${index}]`;
  const { level, depth } = reach.initial[index];
  const error = useLab(({ study }) => study.problems.find((problem) => problem.field === field)?.message);
  const given = level === undefined ? 'depth' : 'level';
  const give = (as: typeof given): void =>
    setReachFields({ [`${field}.${as}`]: level ?? depth ?? 0, [`${field}.${given}`]: undefined });
  const remove = (): void => setReachFields({ initial: reach.initial.toSpliced(index, 1) });
  return (
    <Stack className="channel-card" gap={6} role="group" aria-label={`Part ${index + 1}`}>
      <Group justify="space-between">
        <Text size="xs" fw={600}>
          Part {index + 1}
        </Text>
        <IconButton label={`Remove part ${index + 1}`} icon={IconTrash} onClick={remove} />
      </Group>
      <Row>
        <ReachNumber field={`${field}.from`} label="From" measure="length" optional placeholder="Left end" />
        <ReachNumber field={`${field}.to`} label="To" measure="length" optional placeholder="Right end" />
        {isWater(reach.law) ? (
          <>
            {reach.law === 'shallow-water' && (
              <Choice label="Given as" options={{ depth: 'Depth', level: 'Level' }} value={given} onChange={give} />
            )}
            <ReachNumber field={`${field}.${given}`} label={given === 'depth' ? 'Depth' : 'Level'} measure="length" />
          </>
        ) : (
          <ReachNumber field={`${field}.value`} label="Value" />
        )}
        {reach.law === 'shallow-water' && (
          <>
            <ReachNumber field={`${field}.velocity`} label="Velocity" measure="speed" fallback={0} />
            <Tracer field={field} />
            {reach.rotation && <ReachNumber field={`${field}.across`} label="Across" measure="speed" fallback={0} />}
          </>
        )}
      </Row>
      {error && <Input.Error size="xs">{error}</Input.Error>}
    </Stack>
  );
}

export function StartSection({ reach }: Props): ReactNode {
  const { initial } = reach;
  const add = (): void => setReachFields({ initial: [...initial, isWater(reach.law) ? { depth: 1 } : { value: 1 }] });
  const empty = isWater(reach.law) ? 'Dry' : 'Zero';
  const summary = [empty, '1 part'][initial.length] ?? `${initial.length} parts`;
  return (
    <ReachSection title="At the start" icon={IconDroplet} fields={['initial']} summary={summary}>
      {initial.map((_, index) => (
        <SpanFields key={index} reach={reach} index={index} />
      ))}
      <Hint>Later parts override earlier ones, and the rest is {empty.toLowerCase()}.</Hint>
      <AddButton onClick={add}>Add a part</AddButton>
    </ReachSection>
  );
}

const END_WORDS = {
  wall: 'Wall',
  open: 'Open',
  normal: 'Normal depth',
  periodic: 'Periodic',
  level: 'Level',
  discharge: 'Inflow',
  value: 'Value',
};
type EndKind = keyof typeof END_WORDS;
type Side = 'left' | 'right';

function kindsFor({ law }: OwnReach, side: Side): EndKind[] {
  if (law === 'kinematic') return side === 'left' ? ['wall', 'discharge'] : ['open', 'normal'];
  return isWater(law) ? ['wall', 'open', 'normal', 'periodic', 'level', 'discharge'] : ['open', 'periodic', 'value'];
}

function kindOf(reach: OwnReach, side: Side): EndKind {
  const end =
    reach.ends?.[side] ??
    (isWater(reach.law) ? { left: 'wall', right: reach.manning === 0 ? 'open' : 'normal' }[side] : 'open');
  return (typeof end === 'string' ? end : Object.keys(end).find((key) => key in END_WORDS)) as EndKind;
}

function EndFields({ reach, side }: Props & { side: Side }): ReactNode {
  const [field, kind] = [`ends.${side}`, kindOf(reach, side)];
  const error = useLab(({ study }) => study.problems.find((problem) => problem.field === field)?.message);
  const choose = (next: EndKind): void => {
    const bed = useLab.getState().study.value?.results[0].run.profiles.at(0)?.bed;
    const level = Math.ceil(bed?.at(side === 'left' ? 0 : -1) ?? 0) + 1;
    const starts: Partial<Record<EndKind, object>> = {
      level: { level },
      discharge: { discharge: 1 },
      value: { value: 1 },
    };
    // Both ends are periodic, or neither.
    const both = next === 'periodic' ? { left: next, right: next } : kind === 'periodic' ? {} : reach.ends;
    setReachFields({ ends: { ...both, [side]: starts[next] ?? next } });
  };
  return (
    <Stack className="channel-card" gap={6} role="group" aria-label={`The ${side} end`}>
      <Choice
        label={side === 'left' ? 'Left end' : 'Right end'}
        options={Object.fromEntries(kindsFor(reach, side).map((each) => [each, END_WORDS[each]]))}
        value={kind}
        error={error}
        onChange={choose}
      />
      {kind === 'level' && <ReachSeries field={`${field}.level`} label="Level" quantity="level" />}
      {kind === 'discharge' && <ReachSeries field={`${field}.discharge`} label="Discharge" quantity="discharge" />}
      {kind === 'discharge' && reach.law === 'shallow-water' && <Tracer field={field} />}
      {kind === 'value' && <ReachNumber field={`${field}.value`} label="Value" />}
    </Stack>
  );
}

export function EndsSection({ reach }: Props): ReactNode {
  const summary = `${END_WORDS[kindOf(reach, 'left')]} · ${END_WORDS[kindOf(reach, 'right')]}`;
  return (
    <ReachSection title="Ends" icon={IconArrowsHorizontal} fields={['ends']} summary={summary}>
      <EndFields reach={reach} side="left" />
      <EndFields reach={reach} side="right" />
    </ReachSection>
  );
}

export function PhysicsSection({ reach }: Props): ReactNode {
  const keys: string[] = [...LAW_KEYS[reach.law]];
  const manning = `n = ${reach.manning ?? DEFAULT_REACH.manning}`;
  const summary = [keys.includes('manning') && manning, reach.rain && 'rain', reach.rotation && 'rotation'];
  return (
    <ReachSection
      title="Physics"
      icon={IconAdjustmentsHorizontal}
      fields={keys}
      summary={summary.filter(Boolean).join(', ')}
    >
      <Row>
        {keys.includes('manning') && (
          <ReachNumber field="manning" label="Manning’s n" fallback={DEFAULT_REACH.manning} />
        )}
        {keys.includes('gravity') && (
          <ReachNumber field="gravity" label="Gravity" measure="acceleration" fallback={DEFAULT_NUMERICS.gravity} />
        )}
        {keys.includes('rotation') && (
          <ReachNumber
            field="rotation.coriolis"
            label="Coriolis parameter"
            unit={{ symbol: '1/s', size: 1 }}
            placeholder="None"
            onClear={() => setReachFields({ rotation: undefined })}
          />
        )}
        {reach.rotation && <ReachNumber field="rotation.current" label="Steady current" measure="speed" fallback={0} />}
        {keys.includes('speed') && <ReachNumber field="speed" label="Speed" measure="speed" fallback={1} />}
        {keys.includes('viscosity') && (
          <ReachNumber field="viscosity" label="Viscosity" measure="unitDischarge" fallback={0} />
        )}
      </Row>
      {keys.includes('rain') && <ReachSeries field="rain" label="Rain" quantity="rain" optional />}
    </ReachSection>
  );
}
