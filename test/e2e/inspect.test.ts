import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { freshet } from '../support/command-line.ts';
import { scratchFolder } from '../support/scratch-folder.ts';

function inspect(content: string, ...options: string[]) {
  const path = join(scratchFolder(), 'input.txt');
  writeFileSync(path, content);
  return freshet(['inspect', path, ...options]);
}

it.each([
  ['0 0 1\n10 0 2\n0 10 3\n10 10 6', { columns: 2, rows: 2, crs: 'local', min: 1, max: 6, mean: 3 }],
  ['{"type": "Point", "coordinates": [3, 4]}', { features: 1, crs: 'EPSG:4326' }],
  [
    'Step,Time (h),Stage (ft)\n1,0,10\n2,1,20',
    {
      points: [
        [0, 3.048],
        [3600, 6.096],
      ],
    },
  ],
])('tells the kind of %j by its content', async (content, facts) => {
  const { status, stdout } = await inspect(content, '--json');
  expect([status, JSON.parse(stdout)]).toMatchObject([0, facts]);
});

it('names the option that settles an ambiguous file, and then says what it assumed', async () => {
  const text = '01/02/2020,1\n01/03/2020,2';
  const refused = await inspect(text, '--json');
  expect(refused).toMatchObject({ status: 2, stdout: '' });
  expect(refused.stderr).toMatch(/input.txt: line 2.*1 March 2020 or 3 January 2020.*--date-order month-day/s);
  expect((await inspect(text, '--date-order', 'month-day')).stdout).toMatch(/0 to 86400 s.*month-day.*no unit/s);
});
