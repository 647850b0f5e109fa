import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { runEnsemble } from '../../../src-main/ensemble/run-ensemble.ts';
import { nodePlatform } from '../../../src-main/solver/node-platform.ts';
import { breachProject, digestsOf, writeBreachStudy } from '../../support/breach-study.ts';

export const platform = nodePlatform();
export const [DAM] = breachProject().dams;

/** 50 × 16 cells, which a member solves in a few hundredths of a second. */
export const SMALL = {
  grid: { cellSize: 20 },
  duration: 400,
  output: { gaugeInterval: 10, frameInterval: 400 },
  dams: [{ ...DAM, breach: { ...DAM.breach, formationTime: 100 } }],
};

export const writeStudy = (changes = {}) => writeBreachStudy({ ...SMALL, ...changes });

export const run = ({ projectFile, folder }, more = {}) =>
  runEnsemble({ projectFile, folder, members: 6, seed: 7, platform, backend: 'cpu', threads: 1, ...more });

export const resultsOf = (folder) => digestsOf(folder, (name) => /\.(tif|csv)$/.test(name));
export const summaryOf = (folder) => JSON.parse(readFileSync(join(folder, 'ensemble.json'), 'utf8'));
export const tableOf = (folder, name) => parse(readFileSync(join(folder, name)), { columns: true });
