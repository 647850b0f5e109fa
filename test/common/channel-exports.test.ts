import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { unfinishedFlow } from '../../src-common/channel/hydrograph.ts';
import { plotSvg } from '../../src-common/channel/plot-svg.ts';
import { convergencePlot, profilePlot } from '../../src-common/channel/plots.ts';
import { schemeLabels } from '../../src-common/channel/scheme-label.ts';
import { scheme } from '../../src-common/channel/scheme.ts';
import { outflowCsv, profilesCsv } from '../../src-common/channel/tables.ts';
import { parseSeries } from '../../src-main/import/series-file.ts';

const array = (...values) => Float64Array.from(values);
const values = [array(3.048, 0), array(6.096, 0), array(0, 0), array(1.524, 0)];
const profile = { time: 0, borders: array(0, 6.096, 12.192), bed: array(0, 6.096), values };
const study = {
  title: '<script> & "more"',
  law: 'shallow-water',
  times: [0],
  results: [
    { label: 'Büttner, order 2', run: { profiles: [profile] } },
    { label: 'Roe', run: { profiles: [], failure: 'No.' } },
  ],
};

it("writes profiles in the user's units", () => {
  const [wet, dry] = parse(profilesCsv(study, 'us'), { columns: true, cast: true });
  expect(wet).toMatchObject({
    scheme: 'Buttner, order 2',
    'x (ft)': 10,
    'depth (ft)': 10,
    'concentration (mg/L)': 500,
  });
  expect(wet['velocity (ft/s)']).toBeCloseTo(2 / 0.3048, 8);
  expect(dry).toMatchObject({ 'water level (ft)': 20, 'velocity (ft/s)': 0 });
});

it.each(['si', 'us'])('writes a hydrograph in %s units that reads back', (system) => {
  const points = [
    [0, 0],
    [1e-7, 1e-12],
    [1500.125, 12.345],
  ];
  const read = parseSeries(outflowCsv(points, system), 'discharge');
  expect(read.flat()).toEqual(points.flat().map((value) => expect.closeTo(value, 7)));
  expect(unfinishedFlow(points)).toContain('still 100% of its peak');
  expect(unfinishedFlow([...points, [2000, 0.1]])).toBeUndefined();
});

it('draws a title as text, and names a scheme that failed', () => {
  const svg = plotSvg(profilePlot(study, 'level'));
  expect(svg).not.toMatch(/<script|NaN/);
  expect(svg).toContain('>Roe: failed<');
  expect(svg).toContain('<polygon');
});

it('leaves the bed out where it would hide slight waves', () => {
  const drawn = (y) =>
    plotSvg({
      title: '',
      xLabel: '',
      yLabel: '',
      curves: [
        { label: 'Bed', x: [0, 1], y: [0, 0.5], style: 'ground' },
        { label: 'Water', x: [0, 1], y },
      ],
    });
  expect(
    [
      [1, 1],
      [1, 1.001],
      [1, 1.2],
    ].map((y) => drawn(y).includes('<polygon')),
  ).toEqual([true, false, true]);
});

it('draws a constant order as even steps, and leaves out errors of zero', () => {
  const points = [1, 0.25, 0.0625, 0].map((l1, grid) => ({ cells: 50 * 2 ** grid, errors: { l1 } }));
  const svg = plotSvg(convergencePlot({ title: 'A', law: 'burgers', curves: [{ label: 'B', points }] }));
  const dots = [...svg.matchAll(/cx="(.*?)" cy="(.*?)"/g)].map(([, x, y]) => [+x, +y]);
  expect(dots).toHaveLength(3);
  for (const axis of [0, 1]) expect(dots[1][axis]).toBeCloseTo((dots[0][axis] + dots[2][axis]) / 2, 0);
  expect(dots[2][1]).toBeGreaterThan(dots[0][1]);
});

it('labels schemes by what sets them apart', () => {
  const schemes = [{}, { limiter: 'minmod' }, { order: 1, levels: 2, reflux: false }, {}].map((one) =>
    scheme.parse(one),
  );
  expect(schemeLabels(schemes, 'shallow-water')).toEqual([
    'Freshet, order 2, mc',
    'Freshet, order 2, minmod',
    'Freshet, order 1, 2 levels, no refluxing',
    'Freshet, order 2, mc (4)',
  ]);
});
