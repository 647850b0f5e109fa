import { areaOfCell } from '../../../src-common/geometry-grid.ts';
import type { Edit, EditReport } from '../../../src-common/project/edits.ts';
import { cellLength } from '../../../src-common/sphere.ts';
import type { Dam } from '../dams.ts';
import type { Ground } from '../ground.ts';
import { maskOf } from '../outline.ts';
import type { Shapes } from '../shapes.ts';
import type { Build } from '../terrain.ts';
import { cutPits } from './cut-pits.ts';
import { raise, shapeAlongLines } from './earthworks.ts';
import { fillHoles } from './fill-holes.ts';
import { floorsForDams } from './spare-dams.ts';
import { stripAlong } from './strip.ts';

export interface Site {
  ground: Ground;
  shapes: Shapes;
  dams: readonly Dam[];
  /** 1 inside the model's outline, if it has one. */
  outline?: Uint8Array;
}

/** The width of a cut's strip, unless one is given. */
const STRIP_CELLS = 3;

const WHY_NOTHING: Record<Edit['kind'], string> = {
  raise: "no cell's centre is inside it. It is smaller than a cell, or off the terrain.",
  levee: 'it is off the terrain, or nowhere above the ground. A crest is a level, not a height above the ground.',
  channel: 'it is off the terrain, or nowhere below the ground. A bottom is a level, not a depth.',
  cut: 'it finds no pit that a cut of that depth can drain.',
  'fill-holes': 'it finds no hole. Nodata that reaches the edge of the model is filled only inside a "polygon".',
};

async function areaOf(
  { ground, shapes }: Site,
  { polygon, line, width }: Pick<Extract<Edit, { kind: 'cut' }>, 'polygon' | 'line' | 'width'>,
  field: string,
): Promise<Uint8Array | undefined> {
  if (polygon) return maskOf(ground, await shapes.polygons(polygon, field));
  if (!line) return undefined;
  const { grid, bed } = ground;
  const strips = new Uint8Array(bed.length);
  for (const { points } of await shapes.lines(line, field)) {
    for (const cell of stripAlong(grid, points, width ?? STRIP_CELLS * cellLength(grid)).keys()) strips[cell] = 1;
  }
  return strips;
}

type Remarks = Pick<EditReport, 'pitsLeft' | 'polygonsMissed'>;

async function apply(site: Site, before: Float64Array, edit: Edit, field: string): Promise<Remarks> {
  const { ground, shapes, dams, outline } = site;
  switch (edit.kind) {
    case 'raise':
      return { polygonsMissed: raise(ground, before, edit, await shapes.polygons(edit.polygon, field)) };
    case 'levee':
    case 'channel':
      shapeAlongLines(ground, before, edit, await shapes.lines(edit.line, field));
      return {};
    case 'cut': {
      const area = await areaOf(site, edit, field);
      const limits = { maxDepth: edit.maxDepth, floors: floorsForDams(ground, dams), area, isStrip: !!edit.line };
      return { pitsLeft: cutPits(ground, before, limits) };
    }
    case 'fill-holes':
      fillHoles(ground, await areaOf(site, edit, field), outline);
      return {};
  }
}

/** Measures the change, and notes in `built` the cells that rose. `undone` counts those that fell again. */
function measure(
  { grid, bed }: Ground,
  before: Float64Array,
  built: Uint8Array,
): Pick<EditReport, 'cells' | 'added' | 'removed' | 'largest'> & { undone: number } {
  const change = { cells: 0, added: 0, removed: 0, largest: 0, undone: 0 };
  for (let cell = 0; cell < bed.length; cell++) {
    if (bed[cell] === before[cell] || Number.isNaN(bed[cell])) continue;
    change.cells++;
    const rise = bed[cell] - before[cell];
    if (Number.isNaN(rise)) continue;
    change[rise > 0 ? 'added' : 'removed'] += Math.abs(rise) * areaOfCell(grid, cell);
    change.largest = Math.max(change.largest, Math.abs(rise));
    if (rise > 0) built[cell] = 1;
    else change.undone += built[cell];
  }
  return change;
}

/** Applies the project's edits to the bed, in order. */
export async function applyEdits(site: Site, { loaded, problems, warnings }: Build): Promise<EditReport[]> {
  const { edits } = loaded.project;
  const reports: EditReport[] = [];
  if (edits.length === 0) return reports;
  const { bed } = site.ground;
  const [before, built] = [new Float64Array(bed.length), new Uint8Array(bed.length)];
  for (const [index, edit] of edits.entries()) {
    const field = `edits[${index}]`;
    before.set(bed);
    const remarks = await problems.attempt(field, () => apply(site, before, edit, field));
    if (!remarks) continue;
    const { undone, ...change } = measure(site.ground, before, built);
    reports.push({ kind: edit.kind, name: edit.name, ...change, ...remarks });
    if (change.cells === 0) warnings.push(`${field} changes nothing: ${WHY_NOTHING[edit.kind]}`);
    else if (remarks.polygonsMissed) {
      warnings.push(
        `${field} misses ${remarks.polygonsMissed} of its polygons, which hold no cell's centre. Use smaller cells.`,
      );
    }
    if (edit.kind === 'cut' && undone > 0) {
      warnings.push(
        `${field} cuts through ${undone} of the cells that earlier edits raised. To keep them, put the cut first.`,
      );
    }
  }
  return reports;
}
