import { isForced, type Model } from '../src-common/model.ts';
import type { VolumeAccount } from '../src-common/results.ts';
import { integralTo } from '../src-common/series.ts';

/** Water entering by open edges is worth a warning above this share of all the water. */
const NOTABLE_INTAKE = 0.01;

export function intakeWarning({ edges }: Model, { initial, inflow, terms }: VolumeAccount): string | undefined {
  const imposed = Object.values(edges).some(isForced);
  if (imposed || terms.edgesIn <= NOTABLE_INTAKE * (initial + inflow)) return undefined;
  return (
    `${terms.edgesIn.toPrecision(3)} m³ came in through open edges that began under water, because the water is ` +
    'taken to go on beyond them. If it does not, make those edges walls.'
  );
}

/** Outflows are worth a warning if they got less than this share of what they were to take. */
const ENOUGH_DRAWN = 0.99;

export function shortfallWarning({ outflows = [] }: Model, { terms }: VolumeAccount, time: number): string | undefined {
  const wanted = outflows.reduce((sum, { discharge }) => sum + integralTo(discharge, time), 0);
  if (terms.outflows >= ENOUGH_DRAWN * wanted) return undefined;
  return (
    `The outflows took ${terms.outflows.toPrecision(3)} m³ of the ${wanted.toPrecision(3)} m³ that they were given, ` +
    'because some of their cells were dry. Draw each one where the water is deepest.'
  );
}

export function spillWarning({ tracer }: Model, spilled: number, time: number): string | undefined {
  const wanted = tracer?.spills.reduce((sum, { rate }) => sum + integralTo(rate, time), 0) ?? 0;
  if (spilled >= ENOUGH_DRAWN * wanted) return undefined;
  return (
    `Only ${spilled.toPrecision(3)} kg of the ${wanted.toPrecision(3)} kg that were spilled entered the water, ` +
    'because a spill was on dry ground. Move it into the water, or start it later.'
  );
}

export function memoryWarning(time: number): string {
  return (
    `The solver reached its memory limit at ${Number(time.toPrecision(4))} s, and refined less than the flood needed ` +
    'from then on. Fronts may be smeared and narrow levees may leak. Allow more memory, or use a larger cell size.'
  );
}

export function cpuInsteadWarning(failure: Error): string {
  return `The run was made on the CPU, and not on the GPU. ${failure.message}`;
}
