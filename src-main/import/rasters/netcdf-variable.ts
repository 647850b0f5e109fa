import type { PixelWindow } from '../raster.ts';
import type { SampleType } from './binary.ts';

/** What the two generations of NetCDF have in common. */
export interface NetcdfVariable {
  name: string;
  dimensions: string[];
  shape: number[];
  /** Undefined for text and compound types. */
  type?: SampleType;
  attributes: Map<string, string | number[]>;
  /** The height of its chunks, and the memory that reading them needs. */
  blockRows: number;
  bytes: number;
  /** Stored values over the last two dimensions, at the first step of any others. One dimension counts as one row. */
  read(window: PixelWindow): Promise<Float64Array>;
}

export function textOf(variable: NetcdfVariable | undefined, attribute: string): string {
  const value = variable?.attributes.get(attribute);
  return typeof value === 'string' ? value.replaceAll('\0', '').trim() : '';
}

export function numbersOf(variable: NetcdfVariable | undefined, attribute: string): number[] {
  const value = variable?.attributes.get(attribute) ?? [];
  return typeof value === 'string' ? (value.match(/[^\s,\0]+/g) ?? []).map(Number) : value;
}
