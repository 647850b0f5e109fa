import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { InputError } from '../../../src-common/input-error.ts';
import { projectJsonSchema } from '../../../src-common/project/schema.ts';
import { validateProject } from '../../../src-common/project/validate.ts';
import { loadProject } from '../../../src-main/project/load-project.ts';
import { refusal, writeFiles } from '../model/support.ts';

const least = { format: 1, name: 'Fréjus', terrain: [{ file: 'dem.tif' }], duration: 60 };
const text = JSON.stringify(least);
const load = (content) => loadProject(join(writeFiles({ 'p.freshet': content }), 'p.freshet'));

it('has a current published schema (npx tsx scripts/write-schema.ts writes it)', () => {
  const published = readFileSync(new URL('../../../docs/project.schema.json', import.meta.url), 'utf8');
  expect(JSON.parse(published)).toEqual(projectJsonSchema());
});

it("accepts the manual's example", async () => {
  const manual = readFileSync(new URL('../../../docs/project-file.md', import.meta.url), 'utf8');
  expect((await load(/```jsonc([^`]*)```/.exec(manual)[1])).project.dams).toHaveLength(1);
});

it("accepts the manual's regions", async () => {
  const manual = readFileSync(new URL('../../../docs/project-file.md', import.meta.url), 'utf8');
  const regions = /```jsonc\n("regions"[^`]*)```/.exec(manual)[1];
  const { project } = await load(`${text.slice(0, -1)}, "grid": { "levels": 3 }, ${regions}}`);
  expect(project.regions).toHaveLength(2);
});

it.each([
  ['a byte-order mark', `\uFEFF${text}`],
  ['UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['big-endian UTF-16 without a mark', Buffer.from(text, 'utf16le').swap16()],
  ['a Windows code page', Buffer.from(text, 'latin1')],
  ['comments and a trailing comma', `// a\r\n${text.slice(0, -1)}, /* b */ }`],
])('reads a project with %s', async (_, content) => {
  expect((await load(content)).project).toMatchObject({
    ...least,
    roughness: { manning: 0.035 },
    edges: { west: 'wall' },
  });
});

it.each([
  ['{\n "format": 1\n "duration": 2 }', /line 3, column 2: a comma is missing/],
  ['{ "file": "C:\\data" }', /backslash/],
  [text.slice(0, -1), /cut short/],
  [text.replace('60', '1e999'), /duration: must be a finite number/],
  [text.replace('}]', ',"file":"b"}]'), /terrain\[0\].file: is given twice/],
  ['', /empty/],
  ['[]', /must be an object/],
  ['['.repeat(1e5), /nest too deeply/],
])('refuses bad JSON, case %#', async (content, message) => {
  expect((await refusal(load(content))).message).toMatch(message);
});

it.each([
  [{ format: 2, future: 1 }, /format: is 2.*newer Freshet/],
  [{ duraton: 1 }, /duraton: unknown key. Did you mean "duration"/],
  [{ cellSize: 1 }, /belongs inside "grid"/],
  [{ edges: { east: { levl: 1 } } }, /edges.east.levl: .*"level"/],
  [{ dams: [{ breach: { bottomwidth: 1 } }] }, /dams\[0\].breach.bottomwidth: .*"bottomWidth"/],
  [{ roughness: { manning: -0.1 } }, /roughness.manning: must be 0 or more/],
  [{ roughness: { manning: 30 } }, /Strickler/],
  [
    {
      rain: {
        intensity: [
          [5, 1],
          [5, 2],
        ],
      },
    },
    /rain.intensity\[1\]: times must rise/,
  ],
  [{ rain: { intensity: -1 } }, /rain.intensity: must be 0 or more/],
  [{ inflows: [{ discharge: 1 }] }, /"polygon" or a "line"/],
  [
    {
      water: [
        {
          level: 1,
          polygon: [
            [0, 0],
            [1, 1],
            [3, 3],
          ],
        },
      ],
    },
    /no area/,
  ],
  [
    {
      gauges: [
        { name: 'A', at: [0, 0] },
        { name: 'A', at: [1, 1] },
      ],
    },
    /gauges\[1\].name: "A" is used twice/,
  ],
  [{ output: { frameInterval: 1e-6 } }, /output.frameInterval: .*frames/],
  [{ output: { gaugeInterval: 1e-9 } }, /output.gaugeInterval: .*rows/],
  [{ grid: { levels: 9 } }, /grid.levels: must be 8 or less/],
])('names the field of %j', (change, message) => {
  expect(() => validateProject({ ...least, ...change })).toThrow(message);
});

it('lists all problems at once', async () => {
  const { problems } = await refusal(load('{ "format": 1, "grid": { "cellSize": 0 }, "x": 1 }'));
  expect(problems.map(({ field }) => field).sort()).toEqual(['duration', 'grid.cellSize', 'terrain', 'x']);
});

it('answers any value in any place with a project or an input error', () => {
  const wrap = fc.constantFrom<(value) => object>(
    ...['terrain', 'grid', 'regions', 'water', 'edges', 'inflows', 'dams', 'gauges', 'output', 'duration'].map(
      (key) => (value) => ({ [key]: value }),
    ),
    (value) => ({ water: [{ level: 1, polygon: value }] }),
    (value) => ({ water: [{ level: 1, polygon: [value, value, value] }] }),
    (value) => ({ dams: [{ crest: 1, line: [value, value], reservoir: value, breach: value }] }),
    (value) => ({
      grid: { levels: value },
      regions: [{ polygon: value, minLevel: 2, maxLevel: value, end: value }, value],
    }),
    (value) => ({ rain: { intensity: [value, value] }, edges: { west: value } }),
  );
  fc.assert(
    fc.property(wrap, fc.jsonValue(), (place, value) => {
      try {
        expect(validateProject({ ...least, ...place(value) }).format).toBe(1);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }),
    { seed: 1, numRuns: 1500 },
  );
});
