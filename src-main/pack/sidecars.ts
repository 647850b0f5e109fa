import { readdir, stat } from 'node:fs/promises';
import { join, parse } from 'node:path';
import { folded } from '../../src-common/file-name.ts';

/** In place of the file's ending: systems, world files, headers, and the parts of Shapefiles. */
const BESIDE_STEM = ['.prj', '.qpj', '.wld', '.tfw', '.hdr', '.dbf', '.shx', '.cpg'];
/** After the whole name: a world file, GDAL's notes, and SQLite's log. */
const AFTER_NAME = ['w', '.aux.xml', '-wal'];

/** The files beside this one that tell how it is read, in any letter case or coding of accents. */
export async function sidecarsOf(path: string): Promise<string[]> {
  const { dir, base, name: stem, ext } = parse(path);
  const worldFile = `${stem}${ext.slice(0, 2)}${ext.slice(-1)}w`;
  const wanted = [...BESIDE_STEM.map((end) => stem + end), ...AFTER_NAME.map((end) => base + end), worldFile];
  const lowered = new Set(wanted.map(folded));
  const found = [];
  for (const name of await readdir(dir)) {
    if (name === base || !lowered.has(folded(name))) continue;
    if ((await stat(join(dir, name)).catch(() => undefined))?.isFile()) found.push(join(dir, name));
  }
  return found;
}
