/**
 * A dam break against a building, in a flume: S. Soares-Frazão and Y. Zech, "Experimental study of dam-break flow
 * against an isolated obstacle", Journal of Hydraulic Research 45 (extra issue), 27–36, 2007.
 */
import { z } from 'zod';
import { valueAt } from '../../../src-common/series.ts';
import { mean } from '../measures.ts';
import { defineCase, errorBelow } from '../verify-case.ts';
import { casePath, modelOfProject, numberCell, placeRow, readTable } from './case-files.ts';

const FOLDER = 'dambreak-building';
const GAUGES = ['G1', 'G2', 'G3', 'G4', 'G5', 'G6'] as const;
const GATE_X = 7.55;

/**
 * Below the gate the water is about 0.1 m deep and broken by standing jumps, which depth-averaged equations place only
 * roughly: allow a quarter of that. G6 lies in the smoothly draining reservoir: allow 2.5% of its depth.
 */
const TOLERANCES = { G1: 0.025, G2: 0.025, G3: 0.025, G4: 0.025, G5: 0.025, G6: 0.01 };

const depthRow = z.record(z.enum(['t_s', ...GAUGES.map((gauge) => `${gauge}_m` as const)]), numberCell);

export const flume = defineCase({
  name: 'flume',
  title: 'Dam break against a building, in a flume',
  dataFolder: FOLDER,
  checks: Object.fromEntries(
    GAUGES.map((gauge) => [gauge, errorBelow(TOLERANCES[gauge], 'm', `Mean error of the depth at gauge ${gauge}`)]),
  ),
  async measure({ solve, casesFolder }) {
    const places = await readTable(casePath(casesFolder, FOLDER, 'gauges.csv'), placeRow);
    const observed = await readTable(casePath(casesFolder, FOLDER, 'depth_observed.csv'), depthRow);
    const reservoir = [
      [0, 0],
      [GATE_X, 0],
      [GATE_X, 3.6],
      [0, 3.6],
    ];
    const model = await modelOfProject({
      format: 1,
      terrain: [{ file: casePath(casesFolder, FOLDER, 'terrain_5cm.asc') }],
      grid: { cellSize: 0.05, levels: 1 },
      roughness: { manning: 0.01 },
      water: [{ level: 0.02 }, { level: 0.4, polygon: reservoir }],
      gauges: places.map((place) => ({ name: place.id, at: [place.x_m, place.y_m] })),
      duration: 30,
      output: { gaugeInterval: 0.1, frameInterval: 30 },
    });
    const { gauges } = await solve(model);

    const errorAt = (gauge: (typeof GAUGES)[number]): number => {
      const record = observed.map((row) => [row.t_s, row[`${gauge}_m`]] as const);
      // The instruments read 0, not the 0.02 m that is there, until the wave arrives.
      const start = record.find(([, depth]) => depth > 0)?.[0] ?? Infinity;
      const readings = gauges[places.findIndex(({ id }) => id === gauge)] ?? [];
      const scored = readings.filter(({ time }) => time >= start);
      return mean(scored.map(({ time, depth }) => Math.abs(depth - valueAt(record, time))));
    };
    return Object.fromEntries(GAUGES.map((gauge) => [gauge, errorAt(gauge)]));
  },
});
