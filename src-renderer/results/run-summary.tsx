import { Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import type { RunView } from '../../src-common/api/views.ts';
import { formatCell } from '../../src-common/degree-words.ts';
import { formatMeasure, formatRounded, type Measure } from '../../src-common/units.ts';
import { ResumeControls } from '../run/resume-controls.tsx';
import { formatTime, formatVolumeError, isLive, roughDuration } from '../run/run-words.ts';
import { useUnits } from '../shell/preferences.ts';
import { Caution } from '../ui/caution.tsx';
import { formatArea } from './consequence-words.ts';
import { Figures } from './figures.tsx';
import { QualityChecks } from './quality-checks.tsx';
import { useChangedParts, useRunData } from './run-data.ts';

export function RunSummary({ run }: { run: RunView }): ReactNode {
  const units = useUnits();
  const changed = useChangedParts();
  const quality = useRunData((state) => state.study?.quality);
  const { status, error, time, duration, flood, grid, backend, device, volumeError, tracer, warnings } = run;
  const shown = (value: number | undefined, measure: Measure, decimals?: number): string | undefined =>
    value === undefined ? undefined : formatMeasure(value, measure, units, decimals);
  const reached = `${formatTime(time, duration)} of ${formatTime(duration, duration)}`;
  return (
    <Stack gap="xs">
      {status === 'failed' && <Caution colour="red">{error ?? 'The solver stopped without saying why.'}</Caution>}
      {!isLive(run) && status !== 'finished' && (
        <Caution>{`Partial: stopped at ${reached}. The results cover only that time, and the flood may go further.`}</Caution>
      )}
      {changed.length > 0 && <Caution>{`The model has changed since these results: ${changed.join(', ')}.`}</Caution>}
      <ResumeControls run={run} />
      {warnings.map((warning) => (
        <Caution key={warning}>{warning}</Caution>
      ))}
      <Figures
        rows={[
          ['Area ever under water', flood && formatArea(flood.area, flood.area, units)],
          ['Greatest depth', shown(flood?.maxDepth, 'length')],
          ['Greatest speed', shown(flood?.maxSpeed, 'speed')],
          ['Volume error', volumeError === undefined ? undefined : formatVolumeError(volumeError)],
          ['Greatest concentration', tracer?.mass && formatRounded(tracer.maxConcentration!, 'concentration', units)],
          ['Tracer at the end', tracer?.mass && formatRounded(tracer.mass.final, 'mass', units)],
          ['Tracer’s mass error', tracer?.mass && formatVolumeError(tracer.massError!)],
          ['Simulated', `${reached}, in ${roughDuration(run.wallSeconds)}`],
          ['Finest grid', grid && `${grid.columns} × ${grid.rows} cells of ${formatCell(grid, grid.cellSize, units)}`],
          ['Back end', backend && (device ? `${backend} (${device})` : backend)],
        ]}
      />
      {quality && <QualityChecks quality={quality} />}
    </Stack>
  );
}
