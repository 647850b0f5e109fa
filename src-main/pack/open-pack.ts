import { posix } from 'node:path';
import { folded } from '../../src-common/file-name.ts';
import { InputError } from '../../src-common/input-error.ts';
import { validateShape } from '../../src-common/project/validate.ts';
import { decodeText, fileError, readStart, sizeOf } from '../import/files.ts';
import { looksLikeZip, openZip, type ZipEntry } from '../import/zip.ts';
import { LARGEST_PROJECT_BYTES } from '../project/load-project.ts';
import { withFilesRenamed } from '../project/named-files.ts';
import { parseJson } from '../project/parse-json.ts';
import { PROJECT_ENDING } from '../services/access.ts';
import { safeFileName } from '../services/projects/file-names.ts';
import { formatBytes } from '../solver/memory.ts';
import { GREATEST_SQUEEZE, PACK_LIMITS } from './pack-limits.ts';

const CURE = 'Pack the project again with "freshet pack".';
const [MOST_FOLDERS, LONGEST_NAME_BYTES] = [16, 255];

export interface OpenedPack {
  path: string;
  project: ZipEntry;
  inputs: ZipEntry[];
  /** Unpacked. */
  size: number;
}

const refusal = (path: string, fault: string): InputError => fileError(path, `${fault}. ${CURE}`);

function checkNames(path: string, entries: ZipEntry[]): void {
  const [files, folders] = [new Set<string>(), new Set<string>()];
  for (const { name, isSpecial } of entries) {
    const [steps, shown] = [name.split('/'), JSON.stringify(name.slice(0, 200))];
    const isPlain = (step: string): boolean =>
      step !== '' && step === safeFileName(step) && Buffer.byteLength(step) <= LONGEST_NAME_BYTES;
    if (isSpecial) throw refusal(path, `holds ${shown}, which is a link and not a file`);
    if (steps.length > MOST_FOLDERS || !steps.every(isPlain))
      throw refusal(path, `holds ${shown}, which is not a safe name`);
    const above = steps.slice(1).map((_, index) => folded(steps.slice(0, index + 1).join('/')));
    if (files.has(folded(name)) || folders.has(folded(name)) || above.some((folder) => files.has(folder))) {
      throw refusal(path, `holds ${shown}, which would replace another of its files`);
    }
    files.add(folded(name));
    for (const folder of above) folders.add(folder);
  }
}

/** Opening a project lets its files be read, so one from elsewhere may name only those that came with it. */
async function checkProject({ path, project, inputs }: OpenedPack): Promise<void> {
  if (project.size > LARGEST_PROJECT_BYTES) throw refusal(path, 'its project file is too large');
  const label = `${path} (${project.name})`;
  const document = validateShape(parseJson(decodeText(await project.read()), label), label);
  const held = new Set(inputs.map(({ name }) => name));
  withFilesRenamed(document, (name) => {
    if (held.has(posix.normalize(name.replaceAll('\\', '/')))) return name;
    throw refusal(path, `its project names ${JSON.stringify(name)}, which is not in the pack`);
  });
}

/** Checks all that can be checked before anything is written. */
export async function openPack(path: string): Promise<OpenedPack> {
  if (!looksLikeZip(await readStart(path, 4))) throw refusal(path, 'is not a pack, which is a zip archive');
  const entries = await openZip(path, PACK_LIMITS);
  const size = entries.reduce((sum, entry) => sum + entry.size, 0);
  if (size > GREATEST_SQUEEZE * (await sizeOf(path))) {
    throw refusal(path, `claims to unpack to ${formatBytes(size)}, which no sound archive of its size can`);
  }
  checkNames(path, entries);
  const projects = entries.filter(({ name }) => PROJECT_ENDING.test(name));
  if (projects.length !== 1 || projects[0].name.includes('/')) {
    throw refusal(path, 'is not a pack, which holds one .freshet file, outside any folder');
  }
  const pack = { path, project: projects[0], inputs: entries.filter((entry) => entry !== projects[0]), size };
  await checkProject(pack);
  return pack;
}
