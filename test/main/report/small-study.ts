import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeReport } from '../../../src-main/report/make-report.ts';
import type { ReportOptions } from '../../../src-main/report/printing.ts';
import { readStudy } from '../../../src-main/report/study.ts';
import { runProject, type RunRequest } from '../../../src-main/run/run-project.ts';
import { nodePlatform } from '../../../src-main/solver/node-platform.ts';
import { pdfPages, pdfProse } from '../../support/poppler.ts';
import { asciiGrid, geojson } from '../model/support.ts';

export const [WEST, SOUTH] = [400_000, 5_200_000];
const at = (x: number, y: number) => [WEST + x, SOUTH + y];
const across = (x: number) => [at(x, 20), at(x, 180)];
const place = { west: WEST, south: SOUTH };

export const DAM = 'Φράγμα Mühle';
/** What would end a string, start a command or be markup in a PDF, a page or a spreadsheet. */
export const MARKUP = '=1) Tj \\( <b>&amp; $& /JS';
export const NOTE = 'Hypothetical (test)';
export const SOLVER = { platform: nodePlatform(), backend: 'cpu', threads: 1 } as const;

/** A channel 600 m long and exactly 100 m wide, between banks that no water tops. */
const FILES = {
  'relief é.asc': asciiGrid(
    60,
    20,
    (x, y) => 106 - (x - WEST) / 100 + (Math.abs(y - SOUTH - 100) > 50 ? 20 : 0),
    place,
  ),
  'people.asc': asciiGrid(6, 2, (x) => (x > WEST + 300 ? 10 : 0), { ...place, size: 100 }),
  'houses.geojson': geojson(
    [at(255, 75), at(455, 125), at(555, 75), at(455, 195)].map((point) => ['Point', point]),
    32632,
  ),
  'roads.geojson': geojson([['LineString', across(425), { name: 'Rue de l’Été' }]], 32632),
  'schools.geojson': geojson([['Point', at(485, 75), { name: 'Szkoła Łąkowa' }]], 32632),
};

export const PROJECT = {
  format: 1,
  crs: 'EPSG:32632',
  terrain: [{ file: 'relief é.asc', verticalUnit: 'm' }],
  dams: [
    {
      name: DAM,
      line: across(150),
      crest: 116,
      reservoir: { at: at(50, 100), level: 115, declaredVolume: 150_000 },
      breach: { start: 20, formationTime: 60, bottomLevel: 105, bottomWidth: 30, sideSlope: 1 },
    },
  ],
  flowLines: [{ name: MARKUP, line: across(350) }],
  gauges: [
    { name: 'Žďár', at: at(525, 105) },
    { name: 'Нижний Брод', at: at(275, 105) },
    { name: 'Hilltop', at: at(305, 185) },
  ],
  exposure: {
    population: { file: 'people.asc' },
    buildings: { file: 'houses.geojson' },
    roads: { file: 'roads.geojson' },
    facilities: { file: 'schools.geojson' },
  },
  hazard: { arrivalBands: [60, 120] },
  edges: { east: 'open' },
  duration: 240,
  output: { gaugeInterval: 1 },
  report: { title: `Étude ${MARKUP}`, author: 'Инженеры', note: NOTE, verticalDatum: 'DHHN2016' },
};

/** Gives the project's file. */
export function writeStudy(home: string, changes = {}) {
  mkdirSync(home, { recursive: true });
  const files = { ...FILES, 'study.freshet': JSON.stringify({ ...PROJECT, ...changes }) };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(home, name), text);
  return join(home, 'study.freshet');
}

export async function runStudy(home: string, changes = {}, request: Partial<RunRequest> = {}) {
  const folder = join(home, 'run');
  const summary = await runProject({ ...SOLVER, projectFile: writeStudy(home, changes), folder, ...request });
  return { folder, summary };
}

let made = 0;

/** Makes a folder's report, and reads it with Poppler. */
export async function reportOf(folder: string, options?: ReportOptions) {
  const { bytes, warnings } = await makeReport(await readStudy(folder), options);
  const path = join(folder, '..', `report-${++made}.pdf`);
  writeFileSync(path, bytes);
  const pages = pdfPages(path);
  const lines = pages.join('\n').split('\n');
  /** The rest of the first line that starts with `start`, below the one that holds `caption`. */
  const row = (caption: string, start: string) =>
    lines
      .slice(lines.findIndex((line) => line.includes(caption)) + 1)
      .find((line) => line.startsWith(`${start} `))
      ?.slice(start.length + 1);
  const sheets = pages.flatMap((text, index) => (text.includes('Sheet index') ? [{ text, page: index + 1 }] : []));
  return { path, warnings, pages, prose: pdfProse(path), row, sheets };
}
