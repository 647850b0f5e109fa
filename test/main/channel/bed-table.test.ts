import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readBedTable } from '../../../src-main/channel/bed-table.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';

function read(text) {
  const path = join(scratchFolder(), 'bed.csv');
  writeFileSync(path, text);
  return readBedTable(path);
}

it.each([
  '0,30.48\n1524,-3.048\n',
  '\ufeffMill Creek\r\n\r\nChainage (km);Bed level (m)\r\n0;30,48\r\n1,524;-3,048\r\n',
  'Station [ft]\tElevation [ft]\n0\t100\n5000\t-10\n',
  'bed,distance\n30.48,0\n-3.048,1524\n',
  'distance_ft,ground_ft,water_level_ft,max_level_ft,x,y\n0,100,101,102,7,8\n5000,-10,1,2,9,10\n',
  '# survey\nx z\n0 30.48\n1524 -3.048\n',
])('reads %j', async (text) => {
  expect((await read(text)).flat()).toEqual([0, 30.48, 1524, -3.048].map((value) => expect.closeTo(value, 9)));
});

it.each([
  ['', 'needs at least two rows'],
  ['0,1\n', 'needs at least two rows'],
  ['0,1\n5,2\n5,3\n', 'line 3: distances must rise'],
  ['0,1\n5,n/a\n9,3\n', 'line 2: "n/a" is not a plain number'],
  ['0,1\n5,-9999\n', 'line 2: -9999 is not a bed level'],
  ['0,1,2\n5,2,3\n', 'has 3 columns of numbers'],
  ['x,y,z\n0,1,2\n5,2,3\n', 'has 3 columns of numbers'],
  ['distance (chains),bed (m)\n0,1\n5,2\n', 'gives no length that Freshet knows'],
  ['distance (ft),bed\n0,1\n5,2\n', 'a column has no unit'],
  ['All in feet\n0,1\n5,2\n', 'a column has no unit'],
  ['0;12\n1,500;11\n', 'may be a decimal or thousands'],
])('refuses %j', async (text, words) => {
  await expect(read(text)).rejects.toThrow(new RegExp(`bed\\.csv: .*${words}`));
});
