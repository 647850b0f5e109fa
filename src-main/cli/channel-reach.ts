import { existsSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { validateReach } from '../../src-common/channel/validate-reach.ts';
import { fieldError, InputError } from '../../src-common/input-error.ts';
import { editedGround } from '../channel/cut-terrain.ts';
import type { Surroundings } from '../channel/own-setup.ts';
import { parseReach } from '../channel/parse-reach.ts';
import { PRESETS } from '../channel/presets/index.ts';
import { setupOf } from '../channel/reach-setup.ts';
import type { Setup } from '../channel/setup.ts';
import { readText } from '../import/files.ts';
import { LARGEST_PROJECT_BYTES, loadProject, resolveInput } from '../project/load-project.ts';
import { schemesFor, type SchemeOptions } from './channel-options.ts';

/** Options that replace the reach's key of the same name. */
const KEYS = [
  'cells',
  'stretch',
  'duration',
  'frames',
  'width',
  'law',
  'manning',
  'left',
  'right',
  'reference',
] as const;

export interface ReachOptions extends SchemeOptions, Partial<Record<(typeof KEYS)[number], unknown>> {
  line?: number[][];
  rain?: number | string;
  inflow?: number | string;
}

const TABLE_ENDING = /\.(csv|tsv|txt|dat|xlsx?)$/i;

async function readReachFile(path: string, warnings: string[]): Promise<object> {
  return parseReach(await readText(path, LARGEST_PROJECT_BYTES, (warning) => warnings.push(warning)), path);
}

function withOptions(document: { ends?: unknown }, options: ReachOptions): object {
  const { rain, inflow } = options;
  const here = (series: number | string): number | string => (typeof series === 'string' ? resolve(series) : series);
  return {
    ...document,
    ...Object.fromEntries(KEYS.filter((key) => options[key] !== undefined).map((key) => [key, options[key]])),
    ...(rain !== undefined && { rain: here(rain) }),
    ...(inflow !== undefined && { ends: { ...(document.ends as object), left: { discharge: here(inflow) } } }),
  };
}

function surroundingsOf(path: string): Surroundings {
  return {
    path,
    async ground(project, warnings) {
      if (!project) throw fieldError('bed.project', 'is missing. Name the project whose terrain the line is cut from.');
      return editedGround(await loadProject(resolveInput({ path }, project)), warnings);
    },
  };
}

/** `source` is a preset's name, a reach file, a table of bed levels, or with a line a project. */
export async function setupFrom(source: string, options: ReachOptions): Promise<Setup> {
  const [path, warnings] = [resolve(source), [] as string[]];
  const isPreset = PRESETS.some(({ name }) => name === source) || !(existsSync(path) || /[./\\]/.test(source));
  const bed = options.line ? { project: path, line: options.line } : TABLE_ENDING.test(source) && path;
  const file = bed || isPreset ? undefined : path;
  if (bed && options.duration === undefined) throw new InputError('Give --duration, in seconds.');
  const document = bed
    ? { name: basename(source), bed }
    : file
      ? await readReachFile(file, warnings)
      : { preset: source };
  const setup = await setupOf(validateReach(withOptions(document, options), file), surroundingsOf(path)).catch(
    (error: unknown) => {
      throw error instanceof InputError && !error.file ? new InputError(error.problems, file) : error;
    },
  );
  const schemes = schemesFor(options, setup.schemes);
  return { ...setup, schemes, warnings: [...warnings, ...setup.warnings] };
}
