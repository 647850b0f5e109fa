import { expect, it } from 'vitest';
import { parseSeries } from '../../../src-main/import/series-file.ts';

it.each([
  '0,1.5\n1800,20',
  't_s,discharge_m3s\r\n0, 1.5\r\n\r\n1800, 20\r\n,\r\n',
  'Design flood\n\nTime (h);Q (m³/s)\n0;1,5\n0,5;20',
  '100-year flood\ntime [min]\tflow [l/s]\n0\t1500\n30\t20000',
  '# time flow\n 0   1.5\n# peak\n1.8e3  20',
  '"Time, hours","Flow, cms"\n"0","1,5"\n"0,5","20"',
  'time,flow\nmin,m3/s\n0,1.5\n30,20',
  'time (min) flow (m3/s)\n0 1,5\n30 20',
  'sep=;\n0;1.5;\n1800;20;',
])('reads %j', (text) => {
  expect(parseSeries(text, 'discharge')).toEqual([
    [0, 1.5],
    [1800, 20],
  ]);
});

it.each([
  ['discharge', 'flow_cfs', 0.028316846592],
  ['discharge', 'Q m3/h', 1 / 3600],
  ['level', 'Stage (ft)', 0.3048],
  ['level', 'h', 1],
  ['rain', 'rain (in/hr)', 25.4],
] as const)('converts %s headed %s', (quantity, heading, size) => {
  expect(parseSeries(`t,${heading}\n0,1`, quantity)[0][1]).toBeCloseTo(size, 12);
});

it.each([
  ['t,flow (mgd)\n0,1', /line 1.*no unit/],
  ['t,flow 1000 cfs\n0,1', /no unit/],
  ['flow,time\n0,1', /no unit of time/],
  ['Flows in cfs\ntime,flow\n0,1', /mentions "cfs"/],
  ['Flows in cfs\ntime,peak_flow\n0,1', /unit/],
  ['time (h),flow (cfs),note\n0,1,\n1,2,', /line 1/],
  ['0;1,250\n60;2,500', /decimal or thousands/],
  ['0,1,5\n60,2,5', /3 columns/],
  ['0,1O\n60,2', /line 1: "1O"/],
  ['O,1\n60,2', /line 1: "O"/],
  ['0,1\n60,\n120,3', /line 2/],
  ['2020-01-01 00:00,1', /date/],
  ['60,1\n0,1', /line 2: times must rise/],
  ['t,flow\nNaN,1\n60,2', /line 2: "NaN" is not a plain number/],
  ['0,1\n60,9.97e36', /line 2.*impossibly large/],
  ['0,-1', /0 or more/],
  ['time,flow', /no rows/],
])('refuses %j', (text, message) => {
  expect(() => parseSeries(text, 'discharge')).toThrow(message);
});

it('does not take a rainfall depth for an intensity', () => {
  expect(() => parseSeries('t,rain_mm\n0,1', 'rain')).toThrow(/mm\/h/);
});
