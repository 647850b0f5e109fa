import { extname, parse } from 'node:path';
import { InputError, ProblemList } from '../../src-common/input-error.ts';
import type { ProjectFile } from '../../src-common/project/schema.ts';
import { validateShape } from '../../src-common/project/validate.ts';
import { zipBytes, type ZipSource } from '../export/write-zip.ts';
import { readText, sizeOf } from '../import/files.ts';
import { LARGEST_PROJECT_BYTES, resolveInput } from '../project/load-project.ts';
import { inputsOf, withFilesRenamed } from '../project/named-files.ts';
import { parseJson } from '../project/parse-json.ts';
import { asJson, rewriteProject } from '../project/rewrite-project.ts';
import { safeFileName } from '../services/projects/file-names.ts';
import { formatBytes } from '../solver/memory.ts';
import { PACK_LIMITS } from './pack-limits.ts';
import { placeInPack } from './place-in-pack.ts';
import { sidecarsOf } from './sidecars.ts';

const ALREADY_COMPRESSED = /^\.(zip|kmz|xlsx|png|jpe?g|webp|mbtiles|pmtiles|gz)$/i;

export interface Pack {
  /** All that is read from disk, side-cars included. */
  files: string[];
  bytes: AsyncIterable<Uint8Array>;
  warnings: string[];
}

/** A project and all that it names as one zip archive. `edited` stands in for the saved document. Comments are kept. */
export async function packProject(path: string, edited?: ProjectFile): Promise<Pack> {
  const warnings: string[] = [];
  const text = await readText(path, LARGEST_PROJECT_BYTES, (warning) => warnings.push(warning));
  const document = asJson(validateShape(edited ?? parseJson(text, path), path));
  const problems = new ProblemList(path);
  const groups = new Map<string, string[]>();
  for (const { field, file } of inputsOf(path, document)) {
    if (groups.has(file) || (await problems.attempt(field, () => sizeOf(file))) === undefined) continue;
    groups.set(file, [file, ...(await sidecarsOf(file))]);
  }
  if (!problems.isEmpty()) throw problems.toError();

  const { sources, names } = placeInPack([...groups.values()]);
  const project = Buffer.from(
    rewriteProject(
      text,
      withFilesRenamed(document, (name) => names.get(resolveInput({ path }, name))!),
    ),
  );
  const files = [...sources.values()];
  const size = (await Promise.all(files.map(sizeOf))).reduce((sum, each) => sum + each, project.length);
  if (size > PACK_LIMITS.bytes || files.length >= PACK_LIMITS.entries) {
    const most = `${PACK_LIMITS.entries} files and ${formatBytes(PACK_LIMITS.bytes)}`;
    throw new InputError(
      `its ${files.length} files take ${formatBytes(size)}, and a pack holds at most ${most}. Cut them down.`,
      path,
    );
  }
  const entries: ZipSource[] = [
    { name: `${safeFileName(parse(path).name)}.freshet`, bytes: project },
    ...Array.from(sources, ([name, file]) => ({ name, path: file, compress: !ALREADY_COMPRESSED.test(extname(file)) })),
  ];
  return { files, bytes: zipBytes(entries), warnings };
}
