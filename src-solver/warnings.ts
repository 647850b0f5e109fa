import type { Model } from '../src-common/model.ts';
import type { VolumeAccount } from '../src-common/results.ts';

/** Water entering by open edges is worth a warning above this share of all the water. */
const NOTABLE_INTAKE = 0.01;

export function intakeWarning({ edges }: Model, { initial, inflow, terms }: VolumeAccount): string | undefined {
  const imposed = Object.values(edges).some((edge) => typeof edge === 'object');
  if (imposed || terms.edgesIn <= NOTABLE_INTAKE * (initial + inflow)) return undefined;
  return (
    `${terms.edgesIn.toPrecision(3)} m³ came in through open edges that began under water, because the water is ` +
    'taken to go on beyond them. If it does not, make those edges walls.'
  );
}

export function memoryWarning(time: number): string {
  return (
    `The solver reached its memory limit at ${Number(time.toPrecision(4))} s, and refined less than the flood needed ` +
    'from then on. Fronts may be smeared and narrow levees may leak. Allow more memory, or use a larger cell size.'
  );
}

export function cpuInsteadWarning(failure: Error): string {
  return `The GPU could not be used, so the run was made on the CPU. ${failure.message}`;
}
