import { dirname, resolve } from 'node:path';
import type { Project } from '../../src-common/project/schema.ts';
import { validateProject } from '../../src-common/project/validate.ts';
import { readText } from '../import/files.ts';
import { parseJson } from './parse-json.ts';

export const LARGEST_PROJECT_BYTES = 50e6;

export interface LoadedProject {
  /** Absolute. */
  path: string;
  project: Project;
  /** The scenario whose overrides `project` has. */
  scenario?: string;
  warnings?: string[];
}

export async function loadProject(path: string): Promise<LoadedProject> {
  const absolute = resolve(path);
  const warnings: string[] = [];
  const text = await readText(absolute, LARGEST_PROJECT_BYTES, (warning) => warnings.push(warning));
  return { path: absolute, project: validateProject(parseJson(text, absolute), absolute), warnings };
}

/** Where a file named in the project is. Backslashes separate folders everywhere, so projects move between systems. */
export function resolveInput({ path }: Pick<LoadedProject, 'path'>, file: string): string {
  return resolve(dirname(path), file.replaceAll('\\', '/'));
}
