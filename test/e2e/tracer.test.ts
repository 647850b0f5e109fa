import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { NetCDFReader } from 'netcdfjs';
import { expect, it } from 'vitest';
import { readRunRaster } from '../../src-main/services/runs/read-results.ts';
import { asciiGrid, box } from '../main/model/support.ts';
import { hasPoppler, pdfProse } from '../support/poppler.ts';
import { studyOn } from '../support/small-run.ts';

const CHANNEL = asciiGrid(64, 12, (_, y) => (Math.abs(y - 60) < 30 ? 0 : 30));
const line = box(0, 0, 200, 120).slice(1, 3);
const gauges = [{ name: 'Town', at: [405, 55] }];
const reservoir = { at: [100, 60], level: 10, concentration: 2 };
const TAILINGS = {
  grid: { levels: 2 },
  tracer: { name: 'Cyanide', halfLife: 60 },
  dams: [{ name: 'Pond', line, crest: 12, reservoir, breach: 'instant' }],
  gauges,
  duration: 60,
  output: { gaugeInterval: 5, frameInterval: 30 },
};

it('follows tailings water as it decays, into every result', async () => {
  const { cwd, read, command, run } = studyOn(CHANNEL);
  const { summary, rowsAt, printed } = await run(TAILINGS);
  const { name, mass, massError, maxConcentration } = summary.tracer;
  expect([name, maxConcentration]).toEqual(['Cyanide', expect.closeTo(2, 4)]);
  expect([mass.initial, mass.decayed, mass.final].map((term) => term / 120_000)).toEqual(
    [2, 1, 1].map((share) => expect.closeTo(share, 3)),
  );
  expect(Math.abs(massError)).toBeLessThan(1e-5);
  expect(printed).toMatch(/Tracer +Cyanide, up to 2 kg\/m³/);

  expect(read('run/gauges.csv').toString()).toMatch(/^gauge,.*,velocity_y_ms,concentration_kgm3\n/);
  const wet = rowsAt('Town').filter(({ depth_m }) => depth_m > 0.1);
  expect(wet.length).toBeGreaterThan(5);
  for (const row of wet) expect(row.concentration_kgm3).toBeCloseTo(2 * 0.5 ** (row.time_s / 60), 2);
  const [greatest, arrival] = await Promise.all(
    ['maxConcentration', 'arrivalTime'].map((map) => readRunRaster(join(cwd, 'run'), map)),
  );
  expect(greatest.map((value) => value * 0)).toEqual(arrival.map((time) => time * 0));
  expect(greatest[5 * 64 + 40]).toBeCloseTo(2 * 0.5 ** (arrival[5 * 64 + 40] / 60), 1);

  await command('export run frames --out a.nc');
  const last = new NetCDFReader(read('a.nc')).getDataVariable('concentration').at(-1);
  expect([last[0], last[5 * 64 + 40]]).toEqual([-9999, expect.closeTo(1, 3)]);
  await command('report run --out a.pdf');
  if (hasPoppler) {
    const prose = pdfProse(join(cwd, 'a.pdf'));
    expect(prose).toMatch(/half-life of 1 min and no diffusion. There is 2 kg\/m³ in the reservoir of Pond/);
    expect(prose).toMatch(/Cyanide reached 2 kg\/m³.*240,000 0 0 120,000 120,000.*1 or more/);
  }

  const clean = await run({ ...TAILINGS, tracer: undefined }, '--out run --overwrite');
  expect([clean.summary.tracer, existsSync(join(cwd, 'run/max_concentration.tif'))]).toEqual([undefined, false]);
  expect(clean.rowsAt('Town').at(-1)).not.toHaveProperty('concentration_kgm3');
});

it('carries a level pool, an inflow and a spill on through a resumed run', async () => {
  const { run, read } = studyOn(CHANNEL);
  const breach = { formationTime: 10, bottomLevel: 2, bottomWidth: 20 };
  const project = {
    ...TAILINGS,
    tracer: { diffusion: 1, spills: [{ at: [505, 55], mass: 700, start: 10, duration: 40 }] },
    water: [{ level: 1 }],
    dams: [
      {
        line,
        crest: 12,
        breach,
        reservoir: {
          ...reservoir,
          storage: [
            [0, 0],
            [12, 1e6],
          ],
        },
      },
    ],
    inflows: [{ at: [605, 55], discharge: 5, concentration: 3 }],
  };
  await run({ ...project, duration: 30 });
  const { summary, rowsAt } = await run(project, '--out run --resume');
  const { mass, massError } = summary.tracer;
  expect(mass.added / (2 * summary.dams[0].volume + 3 * 5 * 60 + 700)).toBeCloseTo(1, 3);
  expect(Math.abs(massError)).toBeLessThan(1e-5);
  const whole = await run(project, '--out whole');
  expect(rowsAt('Town').at(-1).concentration_kgm3).toBeCloseTo(whole.rowsAt('Town').at(-1).concentration_kgm3, 2);
  expect(read('run/frames/000002.frame').readUInt32LE(4)).toBe(2);
});
