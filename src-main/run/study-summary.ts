import { centreOf } from '../../src-common/geometry-grid.ts';
import { formatMetres } from '../../src-common/geometry.ts';
import type { Model } from '../../src-common/model.ts';
import type { Project } from '../../src-common/project/schema.ts';
import type { Outcome } from '../../src-common/results.ts';
import type { StudyFigures } from '../../src-common/study-figures.ts';
import type { BuiltModel } from '../model/build-model.ts';
import { checkQuality, describeQuality, type MapChecks } from './quality-checks.ts';

export type StudyResults = Pick<StudyFigures, 'timeZero' | 'dams' | 'structures' | 'flowLines'> & {
  quality: MapChecks;
};

export function gaugePointsOf({ grid, gauges }: Model): StudyFigures['gaugePoints'] {
  return gauges.map(({ column, row }) => centreOf(grid, row * grid.columns + column));
}

export function studyResults({ model, study }: BuiltModel, project: Project, outcome: Outcome): StudyResults {
  const { barriers = [], culverts = [], flowLines = [] } = model.structures ?? {};
  const totals = outcome.structures;
  return {
    timeZero: outcome.timeZero,
    dams: study.dams.map((setup, index) => {
      const { name, line } = barriers[index];
      return { name, line, ...setup, ...totals.barriers[index] };
    }),
    structures: study.structures.map(({ list, index, line }) => {
      if (list === 'culverts') return { name: culverts[index].name, kind: 'culvert', line, ...totals.culverts[index] };
      const { name, kind, breach } = barriers[index];
      return {
        name,
        kind: kind as Exclude<typeof kind, 'dam'>,
        line,
        ...(typeof breach === 'object' && { breach }),
        ...totals.barriers[index],
      };
    }),
    flowLines: flowLines.map((flowLine, index) => ({ ...flowLine, ...totals.flowLines[index] })),
    quality: checkQuality(model, project.edges, outcome),
  };
}

/** What a finished run shows to be amiss. Walls and a short run are usual in a flume, so only a breach is warned of them. */
export function studyWarnings(results: StudyResults, { hazard, duration, dams }: Project): string[] {
  const warnings: string[] = [];
  for (const list of ['dams', 'structures'] as const) {
    results[list].forEach(({ breach, breachStart, peakLevel }, index) => {
      if (typeof breach !== 'object' || breach.start >= duration) return;
      const field = `${list}[${index}].breach`;
      if (breachStart === undefined && breach.startLevel !== undefined) {
        const levels = `rose to ${formatMetres(peakLevel)} m, and it waits for ${breach.startLevel} m`;
        warnings.push(`${field} never started: the water ${levels}. The maps show no failure there.`);
      } else if (breachStart !== undefined && breachStart + breach.formationTime > duration) {
        warnings.push(`${field} was still growing at the end, so its peak may be yet to come. Raise "duration".`);
      }
    });
  }
  results.dams.forEach(({ breach, crest, peakLevel }, index) => {
    const top = dams[index].reservoir?.storage?.at(-1)?.[0] ?? Infinity;
    const rose = `rose to ${formatMetres(peakLevel)} m`;
    if (peakLevel > top + 0.01) {
      warnings.push(`dams[${index}].reservoir ${rose}, beyond its storage curve, whose last slope was carried on.`);
    }
    if (!breach && peakLevel > crest + 0.01) {
      warnings.push(`dams[${index}] was overtopped: the water ${rose}. It has no breach, so it was taken to stand.`);
    }
  });
  const hasFailure = [...results.dams, ...results.structures].some(({ breach }) => breach);
  return hasFailure ? [...warnings, ...describeQuality(results.quality, hazard.arrivalRise)] : warnings;
}
