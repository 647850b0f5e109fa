import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { safeFileName } from '../../src-main/services/projects/file-names.ts';
import { channel, damBreak, gridText } from '../main/services/support.ts';
import { summaryOf } from '../support/breach-study.ts';
import { startServer } from '../support/browser.ts';
import { freshet } from '../support/command-line.ts';
import { scratchFolder } from '../support/scratch-folder.ts';
import { clientOf } from '../support/server-client.ts';

// All that a URL, a shell or a pattern would take for its own. On Windows the backslash makes one folder more.
const AWKWARD = "Río Ñ 川 #1 100%20 & [a] (b) 'c' $d\\e";
const [composed, decomposed] = ['NFC', 'NFD'].map((form) => (name) => name.normalize(form));

/** As from a Mac by way of Windows: the disk has decomposed accents, and the project composed ones and backslashes. */
function writeStudy() {
  const cwd = join(scratchFolder(), AWKWARD);
  const data = join(cwd, decomposed('données é'));
  for (const folder of [data, join(cwd, 'mon étude')]) mkdirSync(folder, { recursive: true });
  writeFileSync(join(data, decomposed('vallée.asc')), gridText(40, 20, 10, channel));
  writeFileSync(join(data, composed('vallée.prj')), 'Projection UTM\r\nZone 31\r\nDatum WGS84\r\nUnits METERS\r\n');
  writeFileSync(join(data, decomposed('pluie d’été.csv')), '0,50\r\n20,10\r\n');
  const document = {
    ...damBreak(),
    terrain: [{ file: composed('..\\données é\\vallée.asc') }],
    rain: { intensity: composed('..\\données é\\pluie d’été.csv') },
    ensemble: { roughness: { factor: [0.5, 1.5] } },
    scenarios: [{ name: 'Été: 1/100?', set: { 'roughness.manning': 0.05 } }],
  };
  const project = join('mon étude', 'crue é.freshet');
  const save = (changes) => writeFileSync(join(cwd, project), JSON.stringify({ ...document, ...changes }));
  save({});
  async function command(...words) {
    const { status, stdout, stderr } = await freshet(words, { cwd });
    expect(status, `${words.join(' ')}\n${stderr}`).toBe(0);
    return stdout;
  }
  return { cwd, project, document, save, command, read: (...parts) => readFileSync(join(cwd, ...parts)) };
}

const CPU = ['--backend', 'cpu', '--threads', '1'];

it('runs, resumes, reports, exports and packs', async () => {
  const { cwd, project, document, save, command, read } = writeStudy();
  save({ duration: document.duration / 2 });
  await command('run', project, '--out', 'résultat 1', ...CPU);
  save({});
  await command('run', project, '--out', 'résultat 1', '--resume', ...CPU);
  const summary = summaryOf(join(cwd, 'résultat 1'));
  expect(summary).toMatchObject({ status: 'finished', time: document.duration, resumptions: [{ to: 'cpu' }] });
  expect(JSON.stringify(summary.crs)).toMatch(/32631|zone.31/i);
  expect(summary.volume.terms.rain).toBeGreaterThan(0);

  // The run's own copy of the project names its files by their full paths.
  await command('run', join('résultat 1', 'project.json'), '--out', 'résultat 2', ...CPU);
  await command('report', 'résultat 1', '--out', 'rapport é.pdf');
  expect(read('rapport é.pdf').toString('latin1', 0, 5)).toBe('%PDF-');
  await command('export', 'résultat 1', 'outline', '--out', 'étendue é.geojson');
  expect(JSON.parse(read('étendue é.geojson')).features.length).toBeGreaterThan(0);

  await command('pack', project, '--out', 'à envoyer.zip');
  renameSync(join(cwd, decomposed('données é')), join(cwd, 'gone'));
  const unpacked = (await command('unpack', 'à envoyer.zip', '--out', 'reçu ici')).trim();
  await command('run', unpacked, '--out', 'résultat 3', ...CPU);
  expect(read('résultat 3', 'max_depth.tif')).toEqual(read('résultat 2', 'max_depth.tif'));
});

it('writes the example, and an ensemble and scenarios whose names any system can hold', async () => {
  const { cwd, project, command, read } = writeStudy();
  await command('example', 'l’exemple é');
  const { terrain } = JSON.parse(
    read('l’exemple é', 'example.freshet')
      .toString()
      .replace(/^\s*\/\/.*$/gm, ''),
  );
  expect(JSON.parse(await command('inspect', join('l’exemple é', terrain[0].file), '--json')).rows).toBeGreaterThan(0);
  await command('ensemble', project, '--members', '2', '--seed', '1', '--out', 'tirés é', ...CPU);
  expect(read('tirés é', 'flood_probability.tif').length).toBeGreaterThan(0);
  await command('scenarios', project, '--out', 'scénarios', ...CPU);
  const names = readdirSync(cwd, { recursive: true, withFileTypes: true }).map(({ name }) => name);
  expect(names.map(safeFileName)).toEqual(names);
});

it('serves it, with a home as awkward', async () => {
  const { cwd, project, document } = writeStudy();
  const server = await startServer({ project: join(cwd, project), home: join(cwd, 'chez moi') });
  onTestFinished(server.close);
  const { send } = clientOf(server.url);
  const path = (await send('app.welcome', {})).value.initialProject;
  expect((await send('project.open', { path })).value.document).toEqual(document);
  expect((await send('project.check', { path, document })).value.problems).toEqual([]);
  await send('app.setPreferences', { backend: 'cpu' });
  const { folder } = (await send('run.start', { path, document })).value;
  const status = async () => (await send('run.list', { path })).value[0].status;
  await expect.poll(status, { timeout: 120_000, interval: 200 }).toBe('finished');
  expect(await send('run.raster', { folder, name: 'maxDepth' })).toMatchObject({ value: { length: 800 } });
  expect(await send('pack.make', { path, document })).toHaveProperty('value');
});
