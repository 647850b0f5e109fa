// A run in words, for the parts of the report that must say the same thing.
import { dirname, sep } from 'node:path';
import { describeCrs, isLocal, isSphere } from '../../src-common/crs.ts';
import { EARTH_RADIUS } from '../../src-common/globe.ts';
import type { Project } from '../../src-common/project/schema.ts';
import type { Breach } from '../../src-common/structures.ts';
import type { DamFigures } from '../../src-common/study-figures.ts';
import { lookUpEpsg } from '../import/epsg.ts';
import type { Site } from './maps/site.ts';
import type { StudyRun } from './study.ts';
import { clock, listed, type Wording } from './wording.ts';

export const OLDER_RUN = 'An earlier version of Freshet made this run, and did not record';

/** The project's entry for one of the run's dams. */
export const damEntry = ({ project, summary }: StudyRun, dam: DamFigures): Project['dams'][number] | undefined =>
  project?.dams[summary.dams!.indexOf(dam)];

export const modeOf = ({ pipeLevel }: Breach): 'overtopping' | 'piping' =>
  pipeLevel === undefined ? 'overtopping' : 'piping';

export const hasFailed = ({ breach, breachStart }: { breach?: unknown; breachStart?: number }): boolean =>
  breach === 'instant' || breachStart !== undefined;

export const hasBreach = ({ summary: { dams = [], structures = [] } }: Site): boolean =>
  [...dams, ...structures].some(hasFailed);

/** What its times count from. */
export const originOf = (run: StudyRun): string =>
  hasBreach(run) ? 'the start of the breach' : 'the start of the run';

export const damNames = ({ summary }: StudyRun): string => listed(summary.dams?.map(({ name }) => name) ?? [], 4);

function fateOf({ breach, breachStart }: DamFigures): string {
  if (!breach) return 'the dam stands';
  if (breach === 'instant') return 'the whole dam is removed at once';
  if (breachStart === undefined) return 'the breach did not start within the run';
  const when = breachStart > 0 ? `, from ${clock(breachStart)} into the run` : '';
  return `failure by ${modeOf(breach)} over ${clock(breach.formationTime)}${when}`;
}

/** The scenario's own words, and then the facts of each dam. */
export function loadingCondition(run: StudyRun, words: Wording): string {
  const { dams = [] } = run.summary;
  const facts = dams.slice(0, 3).map((dam) => {
    const inflow = damEntry(run, dam)?.reservoir?.inflow ? ', with inflow' : '';
    const water = dam.reservoir ? `Reservoir starts at ${words.setting(dam.reservoir.level)}${inflow}` : 'No reservoir';
    return `${dams.length > 1 ? `${dam.name}: ` : ''}${water}; ${fateOf(dam)}.`;
  });
  const description = run.description?.trim().replace(/[^.!?]$/, '$&.');
  return [description, ...facts, dams.length > 3 && 'The other dams are described in the report.']
    .filter(Boolean)
    .join(' ');
}

/** Undefined for a run that reached its end. */
export function partialWords({ summary: { status, time, duration } }: StudyRun): string | undefined {
  if (status === 'finished') return undefined;
  if (status === 'running') return 'The run had not ended, so the flood may reach further than is shown.';
  const verb = status === 'failed' ? 'failed' : 'was cancelled';
  return `The run ${verb} at ${clock(time)} of ${clock(duration)}, so the flood may reach further than is shown.`;
}

/** For a place that the water had not reached when the run ended. */
export const dryWords = ({ summary: { status, quality } }: StudyRun): string =>
  status === 'finished' && !quality?.stillSpreading ? 'stays dry' : 'not yet reached';

/** Undefined unless other water was on its way when the breach started. */
export function earlyRiseWords(run: StudyRun): string | undefined {
  const { volume, timeZero = 0 } = run.summary;
  if (!hasBreach(run) || timeZero === 0 || !volume?.inflow) return undefined;
  return 'An arrival may be that of the flood already under way, ahead of the breach’s own wave.';
}

/** For a reader who has neither this computer's folders nor a project file in which to look up `dams[0]`. */
export function warningWords({ summary }: Site & { summary: { inputs: string[] } }, warning: string): string {
  const folders = [summary.project, ...summary.inputs]
    .map((file) => dirname(file) + sep)
    .filter(({ length }) => length > 3)
    .sort((one, other) => other.length - one.length);
  const named = (field: string, list: 'dams' | 'structures', index: number, keys: string): string => {
    const name = summary[list]?.[index]?.name;
    const part = keys.replace(/\.|(?=[A-Z])/g, ' ').toLowerCase();
    return name === undefined ? field : `${name}${part && `’s${part}`}`;
  };
  return folders
    .reduce((text, folder) => text.replaceAll(folder, ''), warning)
    .replace(/\b(dams|structures)\[(\d+)\]((?:\.\w+)*)/g, named);
}

export function coordinateSystem({ crs }: Site): string {
  if (isLocal(crs)) return 'Local, in metres, tied to no place on earth';
  if (isSphere(crs)) return `WGS 84 (${describeCrs(crs)}), in degrees, on a sphere of radius ${EARTH_RADIUS / 1000} km`;
  const name = crs.epsg === undefined ? undefined : lookUpEpsg(crs.epsg)?.name;
  return `${name ? `${name} (${describeCrs(crs)})` : describeCrs(crs)}, in metres`;
}

export const verticalDatum = ({ settings }: StudyRun): string =>
  settings.verticalDatum?.trim() || 'Not stated; as in the terrain file';
