import { shownRun, useResults } from '../state/results.ts';
import { computeLayer, type LayerRequest } from './compute-layer.ts';
import { valuesOf } from './field.ts';
import { dataOf } from './run-data.ts';

/** What the results panel asks the map to show, if anything. */
export function shownRequest(): LayerRequest | undefined {
  const state = useResults.getState();
  const run = shownRun(state);
  const { frameIndex, quantity, threshold, runs, comparedWith } = state;
  return run && { run, frameIndex, quantity, threshold, other: runs.find(({ folder }) => folder === comparedWith) };
}

/** The layer on show, on the run's grid, row by row from the south, in SI units. NaN is nodata. */
export async function shownValues(): Promise<Float32Array> {
  const request = shownRequest();
  if (!request) throw new Error('No results are on show.');
  return valuesOf((await computeLayer(request, dataOf)).field);
}
