import type { ReactNode } from 'react';
import { useField } from '../document.ts';
import { NumberField } from '../fields/inputs.tsx';

/** Of the tracer in some water. It stays out of the way in a project that has no tracer. */
export function ConcentrationField({ field, label = 'Concentration' }: { field: string; label?: string }): ReactNode {
  const [tracer, value] = [useField('tracer'), useField(field)];
  if (!tracer && value === undefined) return null;
  return <NumberField field={field} label={label} measure="concentration" optional placeholder="Clean" />;
}
