import { cellAt } from '../../../src-common/geometry-grid.ts';
import type { GroundMotion } from '../../../src-common/ground-motion.ts';
import type { Model } from '../../../src-common/model.ts';
import type { Motion } from '../../../src-common/project/ground.ts';
import type { Addition } from '../addition.ts';
import { nodeAt } from './lattices.ts';
import type { LaidMotion, MotionSite } from './source.ts';

type Site = Parameters<Addition>[1];

/** Single-precision values in the lattices: of one entry, and of all together. */
const MOST_VALUES = { each: 8e6, all: 24e6 };
/** A smaller lift raises no wave to speak of, m; unless the model is so small that it counts as wet. */
const SLIGHT = 0.01;

async function lay(entry: Motion, site: MotionSite): Promise<LaidMotion> {
  switch (entry.kind) {
    case 'fault':
      return (await import('./lay-fault.ts')).layFault(entry, site);
    case 'subfaults':
      return (await import('./lay-subfaults.ts')).laySubfaults(entry, site);
    case 'dtopo':
      return (await import('./lay-dtopo.ts')).layDtopo(entry, site);
    case 'slide':
      return (await import('./lay-slide.ts')).laySlide(entry, site);
  }
}

/** Undefined if the entry has a problem, which is then on the build's list. */
export function layMotion(
  { grid, bed }: Model,
  site: Site,
  index: number,
  isDraft: boolean,
): Promise<LaidMotion | undefined> {
  const { loaded, problems, warnings } = site.build;
  const entries = loaded.project.motions!;
  const field = `motions[${index}]`;
  const values = Math.min(MOST_VALUES.each, MOST_VALUES.all / entries.length);
  const warn = (text: string): void => void warnings.push(`${field} ${text}`);
  return problems.attempt(field, () => lay(entries[index], { ...site, grid, bed, field, values, isDraft, warn }));
}

function movesWater({ grid, initial, numerics }: Model, part: GroundMotion): boolean {
  const least = Math.min(SLIGHT, numerics.wetDepth);
  const isWet = (node: number): boolean => initial.depth[cellAt(grid, nodeAt(part, node)) ?? -1] > 0;
  return part.lifts.some((lifts) => lifts.some((lift, node) => Math.abs(lift) > least && isWet(node)));
}

/** Puts the laid entries in the model, with warnings of those that will do little. */
export function withMotions(model: Model, all: (LaidMotion | undefined)[], warnings: string[]): Partial<Model> {
  all.forEach((laid, index) => {
    if (laid && !laid.parts.some((part) => movesWater(model, part))) {
      warnings.push(
        `motions[${index}] hardly moves the ground under the water at the start. Check its place and units, and "water".`,
      );
    } else if (laid && laid.end > model.duration) {
      warnings.push(
        `motions[${index}] lasts until ${Number(laid.end.toPrecision(4))} s, but the run ends at ${model.duration} s.`,
      );
    }
  });
  const motions = all.flatMap((laid) => laid?.parts ?? []);
  return motions.length > 0 ? { motions } : {};
}

export const addMotions: Addition = async (model, site) => {
  const { loaded, warnings } = site.build;
  const all = [];
  for (const index of loaded.project.motions?.keys() ?? []) all.push(await layMotion(model, site, index, false));
  return withMotions(model, all, warnings);
};
