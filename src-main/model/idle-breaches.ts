import { formatMetres } from '../../src-common/geometry.ts';
import { hasLevel, type Model } from '../../src-common/model.ts';
import type { Project } from '../../src-common/project/schema.ts';

/** The highest that water at rest can stand, m: without limit if any is added, or moves at the start. */
function highestWater({ bed, initial, inflows, rain, edges, structures }: Model): number {
  const pools = structures?.barriers.flatMap(({ pool }) => pool ?? []) ?? [];
  if (inflows.length > 0 || rain || initial.velocityX || pools.some(({ inflow }) => inflow)) return Infinity;
  const levels = Object.values(edges).flatMap((edge) => (hasLevel(edge) ? edge.level.map(([, level]) => level) : []));
  const given = [...levels, ...pools.map(({ level }) => level)].reduce((most, one) => Math.max(most, one), -Infinity);
  return initial.depth.reduce((most, depth, cell) => (depth > 0 ? Math.max(most, bed[cell] + depth) : most), given);
}

/** Warns of breaches that cannot be expected to start. */
export function describeIdleBreaches(project: Project, model: Model): string[] {
  let highest: number | undefined;
  return (['dams', 'structures'] as const).flatMap((list) =>
    project[list].flatMap((entry, index) => {
      if (!('breach' in entry) || typeof entry.breach !== 'object') return [];
      const [{ start, startLevel }, field] = [entry.breach, `${list}[${index}].breach`];
      if (start >= model.duration) {
        return [`${field}.start is ${start} s, and the run ends at ${model.duration} s, so there is no breach.`];
      }
      if (startLevel === undefined || startLevel <= (highest ??= highestWater(model)) + 1e-6) return [];
      const water = Number.isFinite(highest) ? `no water stands above ${formatMetres(highest)} m` : 'there is no water';
      return [`${field}.startLevel is out of reach: ${water}, and none flows in. Lower it, or add an inflow.`];
    }),
  );
}
