import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { parse } from 'csv-parse/sync';
import { z } from 'zod';
import { InputError } from '../../../src-common/input-error.ts';
import type { Model } from '../../../src-common/model.ts';
import { inTemporaryFolder } from '../../files/temporary-folder.ts';
import { buildModel } from '../../model/build-model.ts';
import { loadProject } from '../../project/load-project.ts';

/** The absolute path of something that must be in the cases folder. */
export function casePath(casesFolder: string | undefined, ...parts: string[]): string {
  const cure = `Give --cases the folder that holds "${parts[0]}".`;
  if (!casesFolder) throw new InputError(`The data of field cases does not come with Freshet. ${cure}`);
  const path = resolve(casesFolder, ...parts);
  if (!existsSync(path)) throw new InputError(`${path} does not exist. ${cure}`);
  return path;
}

/** Reads one of a case's files, and names the file and the place if it is not as expected. */
async function readChecked<Content>(
  path: string,
  decode: (text: string) => unknown,
  schema: z.ZodType<Content>,
): Promise<Content> {
  try {
    return schema.parse(decode((await readFile(path, 'utf8')).replace(/^\uFEFF/, '')));
  } catch (error) {
    const [issue] = error instanceof z.ZodError ? error.issues : [];
    const reason = issue ? `${issue.message} at ${z.core.toDotPath(issue.path) || 'the top'}` : String(error);
    throw new InputError(`${path} cannot be read (${reason}). Restore it from the case's source.`);
  }
}

export function readJson<Content>(path: string, schema: z.ZodType<Content>): Promise<Content> {
  return readChecked(path, JSON.parse, schema);
}

/** The rows of a CSV file with a header. */
export function readTable<Row>(path: string, row: z.ZodType<Row>): Promise<Row[]> {
  const decode = (text: string): unknown => parse(text, { columns: true, trim: true, skip_empty_lines: true });
  return readChecked(path, decode, z.array(row).min(1));
}

/** A number in a CSV cell. A blank is not zero. */
export const numberCell = z.string().min(1).transform(Number).pipe(z.number());

export const placeRow = z.object({ id: z.string(), x_m: numberCell, y_m: numberCell });

/** Builds a model by way of a project file, so that a field case takes the same path as a user's study. */
export function modelOfProject(project: object): Promise<Model> {
  return inTemporaryFolder('case', async (folder) => {
    const path = join(folder, 'case.freshet');
    await writeFile(path, JSON.stringify(project));
    return (await buildModel(await loadProject(path))).model;
  });
}
