import fc from 'fast-check';
import { expect, it } from 'vitest';
import { InputError } from '../../../src-common/input-error.ts';
import { examineSeries, parseSeries } from '../../../src-main/import/series-file.ts';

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
  'flow,time\n1.5,0\n20,1800',
  'time (h),flow (cms),note\n0,1.5,\n0.5,20,peak',
  ',time,flow\n0,0,1.5\n1,1800,20',
  'Station,1234\nLat,45.2,Lon,7.1\ntime,stage (ft),flow (m3/s)\n0,7,1.5\n1800,8,20\nTotal,,21.5',
  '"time\n(min)","flow\n(l/s)"\n0,"1,500.0"\n30,"20,000.0"',
  "Zeit [min];Abfluss [l/s]\n0;1'500\n30;20 000,0",
  'time (min);Q (l/s)\n0;1.500,0\n30;20.000',
  '2020-01-01T23:45:00Z,1.5\n2020-01-02T01:15:00+01:00,20',
  '31/01/2020 11:45 PM,1.5\n1/2/2020 12:15 AM,20',
  '1/31/20 23:45\t1.5\n2/1/20 0:15\t20',
  'Datum;Uhrzeit;Q\n01.02.2020;23:45;1,5\n02.02.2020;00:15;20',
  '01Jan2020 2400,1.5\n02Jan2020 0030,20',
  '31DEC1999 2330 1.5\n31DEC1999 2400 20',
  'Ordinate\tDate / Time\tFLOW\nUnits\t\tCMS\nType\t\tINST-VAL\n1\t01 Jan 2020, 24:00\t1.5\n2\t02 Jan 2020, 00:30\t20',
  'Date,Time,Flow\n01Jan2020,2400,1.5\n02Jan2020,30,20',
  'Date,Time,Flow\n29-Feb-20,10:00,1.5\n,10:30,20',
  '"Wed, Jan 1, 2020 9:00 AM",1.5\n"Wed, Jan 1, 2020 9:30 AM",20',
  'Date Time Flow\n1 März 2020 09:00 1.5\n1 März 2020 09:30 20',
  'Year,Month,Day,Hour,Minute,Q\n2020,2,29,23,45,1.5\n2020,3,1,0,15,20',
  '202002292345,1.5\n202003010015,20',
  'Date,Flow\n43831.98958,1.5\n43832.01042,20',
  '1577836800,1.5\n1577838600,20',
  'Flow,Time,Date\n1.5,23:45,2020-01-02\n20,00:15,2020-01-03',
  'Time,Flow,Date\n2345,1.5,2020-01-02\n0015,20,2020-01-03',
  '20200102 2345 1.5\n20200103 0015 20',
  'Elapsed time (hours)   River flow (l/s)\n0   1500\n0.5   20000',
  '8:00,1.5\n8:30,20',
  '01/02/2020 00:00,1.5\n01/02/2020 00:30,20',
  '0 1.5\n1800 2.0D+01',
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
  ['Flows in cfs\ntime,flow\n0,1', /mentions "cfs"/],
  ['Flows in cfs\ntime,peak_flow\n0,1', /unit/],
  ['0;1,250\n60;2,500', /decimal or thousands/],
  ['0,1,5\n60,2,5', /3 columns/],
  ['0,1O\n60,2', /line 1: "1O"/],
  ['O,1\n60,2', /line 1: "O"/],
  ['0,1\n60,\n120,3', /line 2/],
  ['60,1\n0,1', /line 2: times must rise/],
  ['t,flow\nNaN,1\n60,2', /line 2: "NaN" is not a plain number/],
  ['0,1\n60,9.97e36', /line 2.*impossibly large/],
  ['0,-1', /0 or more/],
  ['time,flow', /no rows/],
  ['Gauge,Mill\nUnit,cfs\ntime,flow (mgd)\n0,1', /line 3.*no unit/],
  ['Elapsed time   River flow (mgd)\n0 1', /line 1.*no unit/],
  ['time,flow\n0,800\n60,1,200', /line 3.*split a number/],
  ['0,800\n60,1,200', /line 2.*split a number/],
  ['time,flow,note\n0,800,\n60,1,200,', /line 3.*split a number/],
  ['0.5;1,5\n1.5;2', /decimal comma.*decimal point/],
  ['2021-02-28,1\n2021-02-29,2', /line 2.*no day of the calendar/],
  ['13/01/2020,1\n01/14/2020,2', /line 2.*no day of the calendar/],
  ['2020-01-01 25:00,1\n2020-01-02 02:00,2\n2020-01-02 03:00,2', /line 1.*not a date/],
  ['2020-01-01 01:00,1\n2020-01-01 02:00Z,2', /time zone/],
  ['23:00,1\n00:00,2', /times must rise.*dates/],
  ['2020-01-01,Ice\n2020-01-02,2', /line 1: "Ice"/],
  ['2020-01-01,1\n2020-01-02,2\nJan 32,3', /line 3/],
  ['0,1\n60,2\n120', /line 3.*missing/],
])('refuses %j', (text, message) => {
  expect(() => parseSeries(text, 'discharge')).toThrow(message);
});

it('does not take a rainfall depth for an intensity', () => {
  expect(() => parseSeries('t,rain_mm\n0,1', 'rain')).toThrow(/mm\/h/);
});

it.each([
  ['01/02/2020,1\n01/03/2020,2', 'dateOrder', 'day-month', [29 * 86400, 2]],
  ['01/02/2020,1\n01/03/2020,2', 'dateOrder', 'month-day', [86400, 2]],
  ['20/01/13,1\n20/01/14,2', 'dateOrder', 'year-month-day', [86400, 2]],
  ['0,"950"\n60,"1,234"', 'decimalMark', 'point', [60, 1234]],
  ['0;950\n60;1,234', 'decimalMark', 'comma', [60, 1.234]],
  ['0\t950\n60\t1.234', 'decimalMark', 'comma', [60, 1234]],
  ['time,North flow,South flow\n0,1,2\n60,3,4', 'column', 'South flow', [60, 4]],
  ['time,flow (cms),Mill Creek\n0,1,2\n60,3,4', 'column', 'flow (cms)', [60, 3]],
  ['0;1;2\n60;3;4', 'column', 3, [60, 4]],
  ['time,10,100\n0,1,2\n60,3,4', 'column', 3, undefined],
  ['from,to,flow\n2020-01-01,2020-01-02,1\n2020-01-02,2020-01-04,2', 'timeColumn', 'to', [2 * 86400, 2]],
  ['Date,Time (h),Q\n2020-01-01,18,1\n2020-01-02,30,2', 'timeColumn', 'Time (h)', [108_000, 2]],
  ['43831,1\n43831.5,2', 'timeUnit', 'excel-date', [43200, 2]],
  ['t,Mill Creek\n0,1\n60,2000', 'unit', 'l/s', [60, 2]],
] as const)('asks about %j: %s is %s', async (text, key, value, last) => {
  expect(() => parseSeries(text, 'discharge')).toThrow(`"${key}": `);
  const { question } = await examineSeries({ text }, { quantity: 'discharge' });
  expect(question.key).toBe(key);
  expect(question.choices.map((choice) => choice.value)).toContain(value);
  expect((await examineSeries({ text }, { quantity: 'discharge', [key]: value })).points?.at(-1)).toEqual(last);
});

it('reads a gauge record of the US Geological Survey across the end of summer time', () => {
  const text = [
    '# Data provided for site 01646500',
    'agency_cd\tsite_no\tdatetime\ttz_cd\t69928_00060\t69928_00060_cd\t69929_00065\t69929_00065_cd',
    '5s\t15s\t20d\t6s\t14n\t10s\t14n\t10s',
    'USGS\t01646500\t2020-11-01 01:45\tEDT\t1000\tA\t10\tA',
    'USGS\t01646500\t2020-11-01 01:00\tEST\t2000\tA\t20\tA',
  ].join('\n');
  expect(parseSeries(text, 'discharge')[1]).toEqual([900, expect.closeTo(56.633693184, 9)]);
  expect(parseSeries(text, 'level')[1]).toEqual([900, 6.096]);
});

it.each([
  ['Flow (cfs)', 0.028316846592],
  ['Stage, feet', 0.3048],
  ['Rainfall (inches)', 0.0254],
  ['Rain (in/hr)', 25.4],
  ['Value', 1],
])('tells from the heading %s what a series of no stated purpose holds', (heading, size) => {
  expect(parseSeries(`Time (hours);${heading}\n2;1`)).toEqual([[7200, expect.closeTo(size, 12)]]);
});

it.each([
  ['ending', '0,0\n1,1\n2,3', 4, 1],
  ['ending', '0,2\n1,1\n2,3', 6, 2],
  ['starting', '0,2\n1,1\n2,3', 6, 2],
  ['cumulative', '0,0\n1,1\n2,3', 3, 1],
] as const)('keeps all of the rain given as %s depths', (rainDepths, rows, inches, first) => {
  const points = parseSeries(`time (h),rain (in)\n${rows}`, 'rain', 1, { rainDepths });
  const fallen = points.slice(1).map(([time, rate], row) => ((time - points[row][0]) * (rate + points[row][1])) / 7200);
  expect(fallen.reduce((sum, depth) => sum + depth)).toBeCloseTo(25.4 * inches, 9);
  expect(points[0]).toEqual([0, expect.closeTo(25.4 * first, 9)]);
  expect(points.at(-1)![1]).toBe(0);
});

it('reads what Intl writes in any of these countries rightly, or asks', async () => {
  const locales = fc.constantFrom(
    'en-US',
    'en-GB',
    'de-DE',
    'de-CH',
    'fr-FR',
    'sv-SE',
    'en-IN',
    'nl-NL',
    'ja-JP',
    'pt-BR',
  );
  const rows = fc.array(fc.tuple(fc.integer({ min: 1, max: 3000 }), fc.nat(5e6)), { minLength: 2, maxLength: 6 });
  const property = fc.asyncProperty(
    locales,
    fc.constantFrom(',', ';', '\t'),
    fc.nat(2e7),
    rows,
    async (locale, separator, start, rows) => {
      let minutes = 0;
      const points = rows.map(([step, value], row) => [60 * (minutes += row && step), value / 100]);
      const dates = new Intl.DateTimeFormat(locale, { dateStyle: 'short', timeStyle: 'short', timeZone: 'UTC' });
      const lines = points.map(
        ([time, value]) => `"${dates.format(6e4 * start + 1e3 * time)}"${separator}"${value.toLocaleString(locale)}"`,
      );
      const { question, points: read } = await examineSeries({ text: lines.join('\n') }, { quantity: 'discharge' });
      if (question) expect(['dateOrder', 'decimalMark']).toContain(question.key);
      else expect(read).toEqual(points);
    },
  );
  await fc.assert(property, { seed: 4, numRuns: 150 });
});

it('gives rising, finite points or a message, whatever the text', () => {
  const pieces = [
    '0',
    '12',
    '1.5',
    ',',
    ';',
    '\t',
    ' ',
    '\n',
    '\n',
    '"',
    '#',
    '2020-01-02',
    '1/2/20',
    '2400',
    '3:00',
    'time',
    'year',
    'EST',
    '(h)',
    '1e999',
  ];
  const property = fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 30, size: 'max' }), (parts) => {
    let points;
    try {
      points = parseSeries(parts.join(''));
    } catch (error) {
      return void expect(error).toBeInstanceOf(InputError);
    }
    expect(points.flat().every(Number.isFinite)).toBe(true);
    expect(points.every(([time], row) => row === 0 || time > points[row - 1][0])).toBe(true);
  });
  fc.assert(property, { seed: 5, numRuns: 1000 });
});

it('refuses more lines than the limit', () => {
  expect(() => parseSeries('0,1\n'.repeat(1e6 + 1))).toThrow(/more than a million lines/);
});
