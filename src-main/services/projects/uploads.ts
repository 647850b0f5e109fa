import { existsSync } from 'node:fs';
import { mkdir, rmdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import * as z from 'zod';
import { InputError } from '../../../src-common/input-error.ts';
import { writeAtomically } from '../../files/write-atomically.ts';
import { decodeText } from '../../import/files.ts';
import { LARGEST_PROJECT_BYTES } from '../../project/load-project.ts';
import { parseJson } from '../../project/parse-json.ts';
import { PROJECT_ENDING, type Access } from '../access.ts';
import { atMost, collect } from '../limited-stream.ts';
import { safeFileName } from './file-names.ts';

export const UPLOADS_FOLDER = 'uploads';
export const LARGEST_UPLOAD_BYTES = 8e9;

export const uploadRequest = z.object({
  name: z.string().min(1).max(255),
  /** Files with the same one go to one new folder, so that side-cars stay beside their terrain. */
  batch: z.string().regex(/^[0-9a-f]{8}$/),
  project: z.string().optional(),
});
export type Upload = z.infer<typeof uploadRequest> & { content: AsyncIterable<Uint8Array> };

/** Streams a file to disk beside a project, or else into the workspace, and gives its path. It replaces nothing. */
export async function keepUpload(
  access: Access,
  home: string,
  { name, batch, project, content }: Upload,
): Promise<string> {
  const parent = project === undefined ? home : dirname(await access.project(project));
  const path = await access.inside(join(parent, UPLOADS_FOLDER, batch, safeFileName(name)));
  if (existsSync(path)) throw new InputError(`Two of the files are named ${name}. Rename one.`);
  let bytes: Parameters<typeof writeAtomically>[1] = content;
  if (PROJECT_ENDING.test(path)) {
    // Opening a project lets its inputs be read, so an uploaded one must name none that is out of reach.
    const whole = await collect(atMost(LARGEST_PROJECT_BYTES, content, name));
    await access.edited({ path, document: parseJson(decodeText(whole), name) });
    bytes = whole;
  }
  await mkdir(dirname(path), { recursive: true });
  await writeAtomically(path, bytes).catch(async (error: unknown) => {
    await rmdir(dirname(path)).catch(() => {});
    throw error;
  });
  return path;
}
