import { cellAt } from '../../src-common/geometry-grid.ts';
import { fieldError } from '../../src-common/input-error.ts';
import type { Gauge } from '../../src-common/model.ts';
import { MOST_GAUGE_ROWS, type Project } from '../../src-common/project/schema.ts';
import { isFromFile } from '../../src-common/project/shapes.ts';
import { groundCellAt, missesGround, type Ground } from './ground.ts';
import { listOf, textOf } from './pick-features.ts';
import type { Shapes } from './shapes.ts';
import type { Build } from './terrain.ts';

type Placed = { name: string; cell: number };

/** A file of gauges often covers more than the model, so its points that miss the ground are only warned of. */
async function cellsOf(
  ground: Ground,
  shapes: Shapes,
  { name, at }: Project['gauges'][number],
  field: string,
  warnings: string[],
): Promise<Placed[]> {
  if (!isFromFile(at)) return [{ name, cell: groundCellAt(ground, at, 'at', `gauge ${JSON.stringify(name)}`) }];
  const points = await shapes.points(at, field);
  const all = points.map((point, index) => ({
    name: at.nameField
      ? textOf(point, at.nameField, 'at.nameField')
      : points.length > 1
        ? `${name} ${index + 1}`
        : name,
    cell: cellAt(ground.grid, point.points[0]),
  }));
  const isPlaced = (gauge: (typeof all)[number]): gauge is Placed =>
    gauge.cell !== undefined && !Number.isNaN(ground.bed[gauge.cell]);
  const missing = all.filter((gauge) => !isPlaced(gauge));
  if (missing.length === all.length)
    throw missesGround(
      ground,
      'at',
      all.some(({ cell }) => cell !== undefined),
    );
  if (missing.length > 0) {
    warnings.push(`${field} leaves out gauges that are off the terrain: ${listOf(missing.map(({ name }) => name))}.`);
  }
  return all.filter(isPlaced);
}

export async function placeGauges(ground: Ground, shapes: Shapes, interval: number, build: Build): Promise<Gauge[]> {
  const { loaded, problems, warnings } = build;
  const gauges = new Map<string, Gauge>();
  const { columns } = ground.grid;
  for (const [index, entry] of loaded.project.gauges.entries()) {
    const field = `gauges[${index}]`;
    await problems.attempt(field, async () => {
      for (const { name, cell } of await cellsOf(ground, shapes, entry, field, warnings)) {
        if (gauges.has(name)) {
          throw fieldError('at', `two gauges are named ${JSON.stringify(name)}. Give each its own name.`);
        }
        gauges.set(name, { name, column: cell % columns, row: Math.floor(cell / columns) });
      }
      if (!isFromFile(entry.at) || (gauges.size * loaded.project.duration) / interval <= MOST_GAUGE_ROWS) return;
      const rows = `${gauges.size} gauges would give more than ${MOST_GAUGE_ROWS.toLocaleString('en')} rows`;
      throw fieldError('at', `${rows}. Keep fewer with "where", or raise output.gaugeInterval.`);
    });
  }
  return [...gauges.values()];
}
