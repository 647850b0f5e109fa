import type { ReservoirView } from '../../../src-common/api/views.ts';
import { InputError } from '../../../src-common/input-error.ts';
import { FORMAT, type Project, type ProjectFile } from '../../../src-common/project/schema.ts';
import { lineShape } from '../../../src-common/project/shapes.ts';
import { validateShape } from '../../../src-common/project/validate.ts';
import { barriersBeside, readDams } from '../../model/dams.ts';
import { fillReservoir } from '../../model/fill-reservoir.ts';
import { groundCellAt } from '../../model/ground.ts';
import { readLined, wallsAmong } from '../../model/read-structures.ts';
import { Shapes } from '../../model/shapes.ts';
import { startBuild } from '../../model/terrain.ts';
import { placeWalls } from '../../model/walls/place-walls.ts';
import { groundOnly } from '../terrain/terrain-source.ts';
import { buildTerrainFromCache } from './cached-ground.ts';
import { editGroundFromCache } from './cached-steps.ts';
import { outlineOf } from './outline.ts';
import { soundPart } from './sound-part.ts';

const EMPTY = { outline: [], volume: 0, area: 0 };

/** If the water spills, the outline and the volume are of all that it reaches, below the dam too. */
export async function viewReservoir(path: string, document: ProjectFile, index: number): Promise<ReservoirView> {
  const { terrain, crs, grid, edits, outline, walls: polygons, structures } = document;
  const { dams: all = [] } = validateShape({ format: FORMAT, terrain, duration: 1, dams: document.dams });
  const isDrawn = all.map(({ line }) => lineShape.safeParse(line).success);
  if (!all[index]?.reservoir || !isDrawn[index]) throw new InputError('Draw the dam, and then click in its reservoir.');
  const { at, level } = all[index].reservoir;
  const settings = { cellSize: grid?.cellSize, levels: Number(grid?.levels) > 1 ? 2 : 1 };
  const { project: bare } = groundOnly(path, { terrain, crs, grid: settings });
  // An edit that is still being drawn is left out. A dam need not be sound yet to show its reservoir.
  const { project = bare } = soundPart({ ...bare, edits, outline, walls: polygons, structures }, []);
  const build = startBuild({ path, project: { ...project, dams: all as Project['dams'] } });
  const { problems } = build;
  const ground = await buildTerrainFromCache(build);
  const shapes = new Shapes(build, ground.crs);
  const drawn = (await readDams(shapes, build)).filter((each) => isDrawn[each.index]);
  await editGroundFromCache(ground, shapes, drawn, build);
  await placeWalls(ground, shapes, build);
  const dam = drawn.find((each) => each.index === index);
  if (!dam || !problems.isEmpty()) throw new InputError(problems.toError().problems);

  const start = await problems.attempt(`dams[${index}]`, () => groundCellAt(ground, at, 'reservoir.at', 'the point'));
  if (start === undefined) throw new InputError(problems.toError().problems);
  if (ground.bed[start] >= level) return EMPTY;
  const walls = [...drawn, ...wallsAmong(await readLined('structures', shapes, build))];
  const site = { start, level, dam: dam.line, barriers: barriersBeside(dam, walls, level) };
  const { cells, volume, spill } = fillReservoir(ground, site);
  return { outline: outlineOf(ground.grid, cells), volume, area: cells.length * ground.grid.cellSize ** 2, spill };
}
