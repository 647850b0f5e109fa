import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { checkProject } from '../../../src-main/services/check/check-project.ts';
import { viewReservoir } from '../../../src-main/services/check/view-reservoir.ts';
import { asciiGrid, box, build, geojson, refusal, ring, sum, valueAt, volumeOf, writeFiles } from './support.ts';

const MIXED = geojson([
  [
    'LineString',
    [
      [50, -10],
      [50, 70],
    ],
    { name: 'dam' },
  ],
  [
    'LineString',
    [
      [5, 0],
      [5, 60],
    ],
    { name: 'river' },
  ],
  ['Polygon', [ring(0, 0, 80, 60), ring(60, 20, 70, 30)], { name: 'site' }],
  ['Point', [15, 15], { name: '=A', kind: 1 }],
  ['Point', [25, 45], { name: 'B', kind: 1 }],
  ['Point', [900, 900], { name: 'Far', kind: 2 }],
]);
const files = { 'm.geojson': MIXED };
const named = (name) => ({ file: 'm.geojson', where: { name } });
const dam = { line: named('dam'), crest: 3, reservoir: { at: [45, 35], level: 2 }, breach: 'instant' };

describe('shapes from a file', () => {
  it('give the model that the same shapes give inline', async () => {
    const project = (site, river, line) => ({
      grid: { levels: 2 },
      regions: [{ polygon: site, minLevel: 2 }],
      inflows: [{ line: river, discharge: 2 }],
      outflows: [{ polygon: site, discharge: 1 }],
      dams: [{ ...dam, line }],
    });
    const simple = { 'm.geojson': MIXED.replace(`,${JSON.stringify(ring(60, 20, 70, 30))}`, '') };
    const filed = await build(project(named('site'), named('river'), named('dam')), simple);
    const inline = await build(
      project(
        ring(0, 0, 80, 60),
        [
          [5, 0],
          [5, 60],
        ],
        [
          [50, -10],
          [50, 70],
        ],
      ),
    );
    expect(filed.model).toEqual(inline.model);
    expect(volumeOf(filed.model)).toBe(6000);
    expect(filed.model.outflows[0].cells).toHaveLength(48);
  });

  it('make all outside the outline solid, islands too', async () => {
    const { model, warnings } = await build({ outline: named('site'), edges: { east: 'open' } }, files);
    expect(model.bed.filter(Number.isNaN)).toHaveLength(13);
    expect(valueAt(model, model.bed, 65, 25)).toBeNaN();
    expect(warnings).toContainEqual(expect.stringContaining('edges.east has no effect'));
  });

  it('give many gauges, named by a field or numbered', async () => {
    const gauges = [
      { name: 'All', at: { file: 'm.geojson', nameField: 'name' } },
      { name: 'Well', at: { file: 'm.geojson', where: { kind: ['1'] } } },
    ];
    const { model, warnings } = await build({ gauges }, files);
    expect(model.gauges.map(Object.values)).toEqual([
      ['=A', 1, 1],
      ['B', 2, 4],
      ['Well 1', 1, 1],
      ['Well 2', 2, 4],
    ]);
    expect(warnings).toContain('gauges[0] leaves out gauges that are off the terrain: "Far".');
    expect(warnings).toContain('gauges[0].at leaves out 3 of 6 features of m.geojson, which are not points.');
  });

  it("are brought from longitude and latitude to the project's system", async () => {
    // Zone 11's central meridian is at 500 km east, and on it 34° N is 3,762,155.98 m north.
    const dem = asciiGrid(10, 10, () => 0, { size: 1, west: 499_995.5, south: 3_762_150.5 });
    const project = { crs: 'EPSG:32611', gauges: [{ name: 'G', at: { file: 'g.geojson' } }] };
    const { model } = await build(project, { 'dem.asc': dem, 'g.geojson': geojson([['Point', [-117, 34]]]) });
    expect(model.gauges).toEqual([{ name: 'G', column: 4, row: 5 }]);
  });

  it.each([
    [{ dams: [{ ...dam, line: { file: 'm.geojson' } }] }, 'dams[0].line', 'gives 2 lines'],
    [{ dams: [{ ...dam, line: named('Dam') }] }, 'dams[0].line.where', 'Its values are "dam", "river"'],
    [{ outline: named('dam') }, 'outline.file', 'has no polygon among'],
    [{ outline: box(500, 0, 600, 50) }, 'outline', 'outside the terrain'],
    [{ outline: { file: 'm.geojson', were: {} } }, 'outline.were', 'Did you mean "where"?'],
    [{ gauges: [{ name: 'G', at: named('Far') }] }, 'gauges[0].at', 'outside the terrain'],
    [
      { gauges: [{ name: 'G', at: { ...named(['=A', 'B']), nameField: 'kind' } }] },
      'gauges[0].at',
      'two gauges are named "1"',
    ],
    [{ edges: { west: { slope: -1 } } }, 'edges.west.slope', 'more than 0'],
    [{ edges: { west: { level: 1, slope: 0.1 } } }, 'edges.west.slope', 'cannot be given together'],
    [{ outline: named('site'), edges: { east: { discharge: 1 } } }, 'edges.east', 'all solid'],
    [{ baseMaps: [{ url: 'https://example.org/{z}/{x}/{y}?access_token=pk.1' }] }, 'baseMaps[0].url', 'holds a token'],
  ])('%j is refused', async (project, field, message) => {
    expect((await refusal(build(project, files))).problems).toEqual([
      { field, message: expect.stringContaining(message) },
    ]);
  });
});

describe('edges and points that carry water', () => {
  it.each([
    ['west', (cell) => cell % 10 === 0],
    ['east', (cell) => cell % 10 === 9],
    ['south', (cell) => cell < 10],
    ['north', (cell) => cell >= 50],
  ])('a discharge enters at the low cells of the %s side', async (side, isOnSide) => {
    const dem = asciiGrid(10, 6, (x, y) => (x === 45 || y === 25 ? 0 : 9));
    const edges = { west: { slope: 0.01 }, [side]: { discharge: 'q.csv' } };
    const { model } = await build({ edges }, { 'dem.asc': dem, 'q.csv': 'time,flow\n0,1\n60,5\n' });
    const [{ cells, shares, discharge }] = model.inflows;
    expect([cells.length, isOnSide(cells[0]), model.bed[cells[0]], sum(shares)]).toEqual([1, true, 0, 1]);
    expect(discharge).toEqual([
      [0, 1],
      [60, 5],
    ]);
    expect(model.edges).toMatchObject({ west: { slope: 0.01 }, [side]: 'wall' });
  });

  it('a circle feeds the cells whose centre is in it, and a point its own', async () => {
    const inflows = [
      { at: [45, 35], radius: 12, discharge: 1 },
      { at: [45, 35], discharge: 1 },
    ];
    const { model } = await build({ inflows });
    expect(model.inflows.map(({ cells }) => [...cells])).toEqual([[24, 33, 34, 35, 44], [34]]);
  });
});

it("the window's check and reservoir see the edits, and a file that changes", async () => {
  const house = (east) => geojson([['Polygon', [ring(0, 0, east, 60)]]]);
  const folder = writeFiles({ 'dem.asc': asciiGrid(10, 6, () => 0), ...files, 'h.geojson': house(20) });
  const path = join(folder, 'p.freshet');
  const edits = [{ kind: 'raise', polygon: { file: 'h.geojson' }, height: 4 }];
  const document = { format: 1, terrain: [{ file: 'dem.asc' }], duration: 1, dams: [dam], edits };
  expect((await checkProject(path, document, [])).edits).toMatchObject([{ cells: 12, added: 4800 }]);
  expect((await viewReservoir(path, document, 0)).volume).toBe(3600);
  const unfinished = { ...document, edits: [...edits, { kind: 'levee', line: [], crest: 1 }] };
  expect((await viewReservoir(path, unfinished, 0)).volume).toBe(3600);
  writeFileSync(join(folder, 'h.geojson'), house(100));
  expect((await checkProject(path, document, [])).problems).toMatchObject([{ field: 'dams[0].crest' }]);
  expect((await viewReservoir(path, { ...document, edits: [] }, 0)).volume).toBe(6000);
});
