import { Button, Stack } from '@mantine/core';
import { greatest, minIndex, pairs, sum } from 'd3-array';
import { useMemo, type ReactNode } from 'react';
import { outflowOf } from '../../../src-common/channel/hydrograph.ts';
import { outflowPlot } from '../../../src-common/channel/plots.ts';
import type { ChannelStudy } from '../../../src-common/channel/study.ts';
import { formatRounded } from '../../../src-common/units.ts';
import { Hint } from '../../editor/fields/layout.tsx';
import { Figures } from '../../results/figures.tsx';
import { formatTime } from '../../run/run-words.ts';
import { useUnits } from '../../shell/preferences.ts';
import { useProject } from '../../state/project.ts';
import { Choice } from '../form/reach-fields.tsx';
import { frameOf, goToLabFrame } from '../lab-playback.ts';
import { freshStudy, lineOf, outflowResultOf, useLab } from '../lab-state.ts';
import { makeInflow } from '../on-the-map.ts';
import { LabPlot } from './lab-plot.tsx';
import { capitalised } from './scheme-name.tsx';

function Hydrographs({ study }: { study: ChannelStudy }): ReactNode {
  const system = useUnits();
  const plot = useMemo(() => outflowPlot(study, system), [study, system]);
  const frame = useLab(frameOf);
  const pick = (time: number): void => goToLabFrame(minIndex(study.times, (each) => Math.abs(each - time)));
  return <LabPlot plot={plot} marker={study.times[frame]} onPick={pick} />;
}

export function OutflowChart({ study }: { study: ChannelStudy }): ReactNode {
  const system = useUnits();
  const result = useLab(outflowResultOf)!;
  const isFresh = useLab(freshStudy) === study;
  const isCut = useLab(({ reach }) => lineOf(reach) !== undefined);
  const modelDuration = useProject(({ document }) => document?.duration);
  const points = useMemo(() => (result.run.failure ? [] : outflowOf(study, result)), [study, result]);
  const peak = greatest(points, ([, discharge]) => discharge);
  const volume = sum(pairs(points), ([[from, first], [to, second]]) => ((to - from) * (first + second)) / 2);
  const duration = study.times.at(-1)!;
  const last = points.at(-1)?.[1] ?? 0;
  const place = isCut ? 'It enters the 2D model where the line ends.' : 'You then click the map where it enters.';
  const outlasts = modelDuration !== undefined && modelDuration > duration && last > 0;
  return (
    <div className="channel-beside">
      <Hydrographs study={study} />
      <Stack gap={8} className="channel-scroll">
        {study.results.length > 1 && (
          <Choice
            label="Scheme"
            options={Object.fromEntries(study.results.map(({ label }, index) => [index, capitalised(label)]))}
            value={String(study.results.indexOf(result))}
            onChange={(index) => useLab.setState({ outflowScheme: Number(index) })}
          />
        )}
        <Figures
          rows={[
            ['Peak at the right end', peak ? formatRounded(peak[1], 'discharge', system) : '–'],
            ['Time of the peak', peak && peak[1] > 0 ? formatTime(peak[0], duration) : '–'],
            ['Volume', peak ? formatRounded(volume, 'volume', system) : '–'],
          ]}
        />
        <Button
          flex="none"
          disabled={modelDuration === undefined || !isFresh || !peak}
          onClick={() => void makeInflow(study, result)}
        >
          Make it an inflow of the project
        </Button>
        <Hint>
          {modelDuration === undefined ? 'Open a project to pass this hydrograph to its 2D model.' : place}
          {outlasts &&
            ` The project runs for longer, and would keep the last ${formatRounded(last, 'discharge', system)}.`}
        </Hint>
      </Stack>
    </div>
  );
}
