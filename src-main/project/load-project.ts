import { dirname, resolve } from 'node:path';
import { InputError, type Problem } from '../../src-common/input-error.ts';
import { applyScenario } from '../../src-common/project/apply-scenario.ts';
import type { Project, ProjectFile } from '../../src-common/project/schema.ts';
import { validateProject } from '../../src-common/project/validate.ts';
import { findFile } from '../files/find-file.ts';
import { readText } from '../import/files.ts';
import { parseJson } from './parse-json.ts';

export const LARGEST_PROJECT_BYTES = 50e6;

export interface LoadedProject {
  /** Absolute. */
  path: string;
  project: Project;
  /** The scenario whose overrides `project` has. */
  scenario?: string;
  /** Names a problem of `project` by its place in that scenario. */
  inScenario?(problem: Problem): Problem;
  warnings?: string[];
}

/** A project file's JSON, not yet checked. */
export interface ProjectDocument {
  /** Absolute. */
  path: string;
  document: unknown;
  warnings: string[];
}

export async function readProjectDocument(path: string): Promise<ProjectDocument> {
  const absolute = resolve(path);
  const warnings: string[] = [];
  const text = await readText(absolute, LARGEST_PROJECT_BYTES, (warning) => warnings.push(warning));
  return { path: absolute, document: parseJson(text, absolute), warnings };
}

export function checkProjectDocument({ path, document, warnings }: ProjectDocument, scenario?: string): LoadedProject {
  if (scenario === undefined) return { path, project: validateProject(document, path), warnings };
  const { project, inScenario } = applyScenario(document as ProjectFile, scenario, path);
  return { path, project, scenario, inScenario, warnings };
}

export async function loadProject(path: string, scenario?: string): Promise<LoadedProject> {
  return checkProjectDocument(await readProjectDocument(path), scenario);
}

/** An error from building a scenario's model, with its fields pointing into the scenario. Others stay as they are. */
export function blameScenario({ path, inScenario }: LoadedProject, error: unknown): unknown {
  if (!inScenario || !(error instanceof InputError) || error.file !== path) return error;
  return new InputError(error.problems.map(inScenario), path);
}

/** Where a file named in the project is. Backslashes separate folders everywhere, so projects move between systems. */
export function resolveInput({ path }: Pick<LoadedProject, 'path'>, file: string): string {
  return findFile(dirname(path), file);
}
