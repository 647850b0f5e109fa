import { forEachCellInPolygon } from '../../src-common/geometry-grid.ts';
import { fieldError } from '../../src-common/input-error.ts';
import { SIDES, type Model, type Side } from '../../src-common/model.ts';
import type { Project } from '../../src-common/project/schema.ts';
import { decayOf, type SpillSettings } from '../../src-common/project/tracer.ts';
import { integralTo, type Series } from '../../src-common/series.ts';
import type { Spill, Tracer } from '../../src-common/tracer.ts';
import type { Addition } from './addition.ts';
import { seriesOf } from './forcing.ts';
import { groundCellAt } from './ground.ts';
import { isPool, poolsByCell, type HeldDam } from './place-reservoirs.ts';
import type { Shapes } from './shapes.ts';
import type { Build } from './terrain.ts';

/** A series cannot jump, so a spill of a given mass rises and falls over this share of its duration. */
const RAMP = 0.01;
const MOST_SPILL_POINTS = 1000;

function rateOfMass({ mass = 0, start = 0, duration = 1 }: SpillSettings): Series {
  const [ramp, end] = [RAMP * duration, start + duration];
  const rate = mass / (duration - ramp);
  return [
    [start, 0],
    [start + ramp, rate],
    [end - ramp, rate],
    [end, 0],
  ];
}

async function placeSpills(model: Model, dams: readonly HeldDam[], shapes: Shapes, build: Build): Promise<Spill[]> {
  const { loaded, problems, warnings } = build;
  const pools = poolsByCell(dams);
  const spills: Spill[] = [];
  for (const [index, spill] of loaded.project.tracer?.spills?.entries() ?? []) {
    const [field, name] = [`tracer.spills[${index}]`, spill.name ?? `Spill ${index + 1}`];
    const whole =
      spill.rate === undefined ? rateOfMass(spill) : await seriesOf(build, `${field}.rate`, spill.rate, 'load');
    await problems.attempt(field, async () => {
      const points = await shapes.points(spill.at, field);
      if (spills.length + points.length > MOST_SPILL_POINTS)
        throw fieldError('at', `makes more than ${MOST_SPILL_POINTS} points of spill. Keep those that matter.`);
      const cells = points.map(({ points: [at] }) => groundCellAt(model, at, 'at', 'the spill'));
      const pool = cells.map((cell) => pools.get(cell)).find(Boolean);
      if (pool) {
        const cure = 'Give that reservoir a "concentration", or solve it in 2D.';
        throw fieldError('at', `is in the level pool of dams[${pool.index}], where no flow is solved. ${cure}`);
      }
      const rate: Series = whole.map(([time, value]) => [time, value / cells.length]);
      spills.push(...cells.map((cell) => ({ name, cell, rate })));
      if (integralTo(rate, model.duration) === 0) warnings.push(`${field} releases nothing before the run ends.`);
    });
  }
  return spills;
}

/** As the water is laid: the project's entries in order, and then the reservoirs. */
function initialConcentration(
  { grid, initial }: Model,
  { water }: Project,
  dams: readonly HeldDam[],
): Tracer['initial'] {
  const filled = dams.filter((dam) => dam.held && !isPool(dam));
  if (![...water, ...filled.map(({ reservoir }) => reservoir!)].some(({ concentration }) => concentration)) return 0;
  const values = new Float32Array(initial.depth.length);
  for (const { polygon, concentration = 0 } of water) {
    if (polygon) forEachCellInPolygon(grid, polygon, (cell) => (values[cell] = concentration));
    else values.fill(concentration);
  }
  for (const { held, reservoir } of filled)
    for (const cell of held!.cells) values[cell] = reservoir!.concentration ?? 0;
  return values.map((value, cell) => (initial.depth[cell] > 0 ? value : 0));
}

function fieldsWithConcentration({ water, inflows, dams }: Project): string[] {
  const among = (list: string, entries: ({ concentration?: number } | undefined)[], key = ''): string[] =>
    entries.flatMap((entry, index) => (entry?.concentration ? `${list}[${index}]${key}.concentration` : []));
  const reservoirs = dams.map(({ reservoir }) => reservoir);
  return [...among('water', water), ...among('inflows', inflows), ...among('dams', reservoirs, '.reservoir')];
}

/** The model's inflows are the project's, then those of the edges, and then those of reservoirs in 2D. */
function inflowConcentrations(project: Project, edges: Tracer['edges'], dams: readonly HeldDam[]): number[] {
  const fedSides = SIDES.filter((side) => Object.hasOwn(Object(project.edges[side]), 'discharge'));
  const fedDams = dams.filter((dam) => dam.reservoir?.inflow !== undefined && !isPool(dam));
  return [
    ...project.inflows.map(({ concentration = 0 }) => concentration),
    ...fedSides.map((side) => edges[side]),
    ...fedDams.map(({ reservoir }) => reservoir!.concentration ?? 0),
  ];
}

export const tracerAddition =
  (dams: readonly HeldDam[]): Addition =>
  async (model, { shapes, build }) => {
    const { loaded, warnings } = build;
    const { project } = loaded;
    const [settings, sources] = [project.tracer, fieldsWithConcentration(project)];
    if (!settings) {
      warnings.push(...sources.map((field) => `${field} has no effect, as the project has no "tracer". Add one.`));
      return {};
    }
    const edges = Object.fromEntries(SIDES.map((side) => [side, settings.edges?.[side] ?? 0])) as Record<Side, number>;
    for (const side of SIDES.filter((each) => edges[each] > 0)) {
      const edge = project.edges[side];
      const isShut = typeof edge === 'object' ? 'paddle' in edge : edge !== 'open';
      if (isShut) warnings.push(`tracer.edges.${side} has no effect: no water comes from outside by that edge.`);
      else sources.push(side);
    }
    if (sources.length === 0 && !settings.spills?.length)
      warnings.push(
        'The tracer has no source. Add a spill, or give some water, a reservoir or an inflow a "concentration".',
      );
    const tracer: Tracer = {
      initial: initialConcentration(model, project, dams),
      inflows: inflowConcentrations(project, edges, dams),
      edges,
      // The dams are the first barriers.
      pools: (model.structures?.barriers ?? []).map(({ pool }, index) =>
        pool ? (dams[index].reservoir!.concentration ?? 0) : 0,
      ),
      spills: await placeSpills(model, dams, shapes, build),
      decay: decayOf(settings),
      diffusion: settings.diffusion ?? 0,
    };
    return { tracer };
  };
