import type { ReservoirView } from '../../../src-common/api/views.ts';
import { InputError, ProblemList } from '../../../src-common/input-error.ts';
import { FORMAT, type ProjectFile } from '../../../src-common/project/schema.ts';
import { validateShape } from '../../../src-common/project/validate.ts';
import { line } from '../../../src-common/project/values.ts';
import { barriersBeside } from '../../model/dams.ts';
import { fillReservoir } from '../../model/fill-reservoir.ts';
import { groundCellAt } from '../../model/ground.ts';
import { groundOnly } from '../terrain/terrain-source.ts';
import { cachedGround } from './cached-ground.ts';
import { outlineOf } from './outline.ts';

const EMPTY = { outline: [], volume: 0, area: 0 };

/** If the water spills, the outline and the volume are of all that it reaches, below the dam too. */
export async function viewReservoir(path: string, document: ProjectFile, index: number): Promise<ReservoirView> {
  const { terrain, crs, grid } = document;
  const { dams = [] } = validateShape({ format: FORMAT, terrain, duration: 1, dams: document.dams });
  const dam = dams[index];
  const drawn = dams.filter((each) => line.safeParse(each.line).success);
  if (!dam?.reservoir || !drawn.includes(dam)) throw new InputError('Draw the dam, and then click in its reservoir.');
  const { at, level } = dam.reservoir;
  const settings = { cellSize: grid?.cellSize, levels: Number(grid?.levels) > 1 ? 2 : 1 };
  const { terrain: ground } = await cachedGround(groundOnly(path, { terrain, crs, grid: settings }));

  const problems = new ProblemList();
  const start = await problems.attempt(`dams[${index}]`, () => groundCellAt(ground, at, 'reservoir.at', 'the point'));
  if (start === undefined) throw problems.toError();
  if (ground.bed[start] >= level) return EMPTY;
  const site = { start, level, dam: dam.line, barriers: barriersBeside(dam, drawn, level) };
  const { cells, volume, spill } = fillReservoir(ground, site);
  return { outline: outlineOf(ground.grid, cells), volume, area: cells.length * ground.grid.cellSize ** 2, spill };
}
