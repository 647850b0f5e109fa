import type { CutCells, Inflow } from '../../../src-common/model.ts';

/** Weighs each cut cell's share of a flow by its open faces. A full share would pile up in a sliver. */
export function weighedByOpenFaces(flows: Inflow[], cut?: CutCells): Inflow[] {
  if (!cut || flows.length === 0) return flows;
  const places = new Map(Array.from(cut.cells, (cell, index) => [cell, 4 * index]));
  const opennessOf = (cell: number): number => {
    const place = places.get(cell);
    return place === undefined ? 1 : cut.open.subarray(place, place + 4).reduce((sum, share) => sum + share) / 4;
  };
  return flows.map((flow) => {
    const weights = flow.shares.map((share, index) => share * opennessOf(flow.cells[index]));
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    return { ...flow, shares: weights.map((weight) => weight / total) };
  });
}
