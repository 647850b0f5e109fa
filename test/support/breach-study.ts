import { hash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gridText } from '../main/services/support.ts';
import { scratchFolder } from './scratch-folder.ts';

const valley = (x, y) => (20 - 0.008 * x + 0.0008 * (y - 160 - 25 * Math.sin(x / 90)) ** 2).toFixed(3);

/** A reservoir in a winding valley on three levels, whose breach starts late and forms slowly. */
// prettier-ignore
export const breachProject = () => ({
  format: 1,
  terrain: [{ file: 'valley.asc' }],
  grid: { levels: 3 },
  edges: { east: 'open' },
  dams: [{
    name: 'Main', line: [[200, 10], [200, 310]], crest: 26, reservoir: { at: [150, 180], level: 25 },
    breach: { start: 30, formationTime: 200, bottomLevel: 19, bottomWidth: 15, sideSlope: 1 },
  }],
  flowLines: [{ name: 'Town', line: [[600, 10], [600, 310]] }],
  gauges: [{ name: 'Lake', at: [150, 180] }, { name: 'Town', at: [600, 170] }],
  duration: 600,
  output: { gaugeInterval: 2, frameInterval: 5 },
});

export function writeBreachStudy(changes = {}) {
  const home = scratchFolder();
  const projectFile = join(home, 'valley.freshet');
  const edit = (more) => writeFileSync(projectFile, JSON.stringify({ ...breachProject(), ...changes, ...more }));
  writeFileSync(join(home, 'valley.asc'), gridText(200, 64, 5, valley));
  edit({});
  return { home, projectFile, edit, folder: join(home, 'run') };
}

/** The checksum of each file in a folder and below it. */
export function digestsOf(folder, isWanted = (name) => name !== '') {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const names = entries.map(({ parentPath, name }) => join(parentPath, name).slice(folder.length + 1));
  return Object.fromEntries(
    names.filter(isWanted).map((name) => [name, hash('sha256', readFileSync(join(folder, name)))]),
  );
}

/** Of all but what records the run's own history. */
export const resultsOf = (folder) => digestsOf(folder, (name) => !/^(summary|project)\.json$|\.checkpoint$/.test(name));

export const summaryOf = (folder) => JSON.parse(readFileSync(join(folder, 'summary.json'), 'utf8'));
