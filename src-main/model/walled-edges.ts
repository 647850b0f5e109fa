import type { Project } from '../../src-common/project/schema.ts';
import type { Ground } from './ground.ts';

/** Warns of edges that should pass water but are mostly nodata, as those of a projected terrain often are. */
export function describeWalledEdges({ grid: { columns, rows }, bed }: Ground, edges: Project['edges']): string[] {
  const sides = [
    ['west', 0, columns, rows],
    ['east', columns - 1, columns, rows],
    ['south', 0, 1, columns],
    ['north', (rows - 1) * columns, 1, columns],
  ] as const;
  const walled = sides.filter(([side, first, step, count]) => {
    let solid = 0;
    for (let index = 0; index < count; index++) if (Number.isNaN(bed[first + index * step])) solid++;
    return edges[side] !== 'wall' && 2 * solid > count;
  });
  if (walled.length === 0) return [];
  return [
    `Most of the grid's edge is nodata on the ${walled.map(([side]) => side).join(', ')}, and nodata is solid wall ` +
      'whatever "edges" says. Water that reaches it will pond. Where the flood should leave, add an outflow.',
  ];
}
