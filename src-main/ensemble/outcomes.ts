// The figures by which members are compared and inputs ranked.
import type { EnsembleOutcome, EnsembleSummary } from '../../src-common/ensemble.ts';
import { areaOfCells } from '../../src-common/geometry-grid.ts';
import type { Model } from '../../src-common/model.ts';
import type { Outcome } from '../../src-common/results.ts';

export function listOutcomes({ dams, gauges }: Pick<EnsembleSummary, 'dams' | 'gauges'>): EnsembleOutcome[] {
  return [
    { kind: 'floodedArea', label: 'Flooded area', unit: 'm²' },
    ...dams.map((of): EnsembleOutcome => ({ kind: 'peakOutflow', of, label: `Peak outflow of ${of}`, unit: 'm³/s' })),
    ...gauges.flatMap(({ name: of }): EnsembleOutcome[] => [
      { kind: 'peakDepth', of, label: `Peak depth at ${of}`, unit: 'm' },
      { kind: 'arrival', of, label: `Arrival at ${of}`, unit: 's' },
    ]),
  ];
}

/** Without the reservoirs and other water of the start, which would make their level seem to matter more. */
function floodedArea({ grid, initial, numerics, structures }: Model, maxDepth: Float32Array): number {
  const isFlooded = (cell: number): boolean =>
    !Number.isNaN(maxDepth[cell]) && initial.depth[cell] <= numerics.wetDepth;
  const pooled = new Set(structures?.barriers.flatMap(({ pool }) => [...(pool?.cells.filter(isFlooded) ?? [])]));
  return areaOfCells(grid, (cell) => isFlooded(cell) && !pooled.has(cell));
}

/** In the order of `listOutcomes`. `deepest` is what each gauge read, which counts in a level pool: no map has that. */
export function measureOutcomes(
  model: Model,
  dams: number,
  { maps, structures }: Outcome,
  deepest: number[],
): (number | null)[] {
  return [
    floodedArea(model, maps.maxDepth),
    ...structures.barriers.slice(0, dams).map(({ peak }) => peak),
    ...model.gauges.flatMap(({ column, row }, gauge) => {
      const cell = row * model.grid.columns + column;
      const read = deepest[gauge] > model.numerics.wetDepth ? deepest[gauge] : 0;
      return [maps.maxDepth[cell] || read, Number.isNaN(maps.floodArrival[cell]) ? null : maps.floodArrival[cell]];
    }),
  ];
}
