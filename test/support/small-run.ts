import { parse } from 'csv-parse/sync';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { freshet } from './command-line.ts';
import { scratchFolder } from './scratch-folder.ts';

/** A folder with a terrain, in which projects are run by the command line. */
export function studyOn(terrain: string) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'dem.asc'), terrain);
  const read = (name) => readFileSync(join(cwd, name));
  async function command(line: string) {
    const { status, stdout, stderr } = await freshet(line.split(' '), { cwd });
    expect(status, stderr).toBe(0);
    return stdout;
  }
  async function run(project, options = '--out run') {
    const whole = { format: 1, crs: 'local', terrain: [{ file: 'dem.asc', verticalUnit: 'm' }], ...project };
    writeFileSync(join(cwd, 'a.freshet'), JSON.stringify(whole));
    const printed = await command(`run a.freshet --backend cpu --threads 1 ${options}`);
    const folder = options.split(' ')[1];
    const rows = parse<Record<string, number>>(read(`${folder}/gauges.csv`), { columns: true, cast: true });
    const rowsAt = (name) => rows.filter(({ gauge }) => gauge === name);
    return { printed, summary: JSON.parse(read(`${folder}/summary.json`).toString()), rowsAt };
  }
  return { cwd, read, command, run };
}
