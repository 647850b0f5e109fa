/** Doubles on `reference`, singles elsewhere. */
export type Reals = Float64Array | Float32Array;

/** The buffers that outlive a pass. `layout.ts` says what lies where. */
export interface Buffers {
  pool: Reals;
  tally: Reals;
  clock: Reals;
  given: Reals;
  marks: Int32Array;
  links: Int32Array;
}

export type BufferName = keyof Buffers;

/** The cells of each tile. */
export let pool: Reals;
/** Each tile's wave speed and volumes. */
export let tally: Reals;
/** The schedule, and what the gauges read. */
export let clock: Reals;
/** Settings and series, which only the host writes. */
export let given: Reals;
/** Each tile's flags and counts. */
export let marks: Int32Array;
/** How the tiles connect, which only the host writes. */
export let links: Int32Array;
/** The team's own memory: the processor's cache, or the workgroup's. */
export let scratch: Reals;

/** Points the passes at a run's buffers, when they run as plain TypeScript. */
export function bindBuffers(buffers: Buffers, teamMemory: Reals): void {
  ({ pool, tally, clock, given, marks, links } = buffers);
  scratch = teamMemory;
}
