import type { BackendName, Outcome, Phases } from '../../src-common/results.ts';
import type { BufferName, Buffers } from '../passes/buffers.ts';
import type { TilePass } from '../passes/entry-points.ts';

/** The most elements that each buffer may ever hold in a run. */
export type Capacities = Record<BufferName, number>;

/** Elements `start` to `start + length` of the pool. */
export interface Span {
  start: number;
  length: number;
}

/** What comes back after a batch. The arrays hold until the back end next runs a pass or grows. */
export type Report = Pick<Buffers, 'clock' | 'tally' | 'marks'>;

/** Of the batches so far. */
export type Timing = Pick<Phases, 'step' | 'ghosts' | 'reflux'> & Pick<Outcome, 'imbalance'>;

/** Holds the buffers and runs the passes. It knows nothing of water. */
export interface Backend {
  readonly name: BackendName;
  readonly device: string;
  /** Bytes in each real. */
  readonly precision: 4 | 8;
  /** The most elements that the pool can hold. */
  readonly poolLimit: number;
  /** Takes its memory now, if it would otherwise have to while stepping. */
  expect?(capacities: Capacities): void;
  /** Makes a buffer at least this long, keeping its contents. New elements are zero. */
  reserve(buffer: BufferName, length: number): void;
  write(buffer: BufferName, start: number, values: Buffers[BufferName]): void;
  /** Runs a pass over `count` tiles of the list, from `first` on. */
  runPass(pass: TilePass, first: number, count: number): void;
  /** Ticks, and runs the pass that each tick asks for, until the clock stops. */
  runBatch(): Promise<Report>;
  report(): Promise<Report>;
  timing(): Timing;
  /** Gives each span's contents in turn, valid until the back end next runs a pass, is written to or grows. */
  readPool(spans: Span[], visit: (values: Buffers['pool'], index: number) => void): Promise<void>;
  close(): void;
}

export const BUFFER_NAMES = ['tally', 'clock', 'given', 'marks', 'links', 'pool'] as const satisfies BufferName[];

export const holdsIntegers = (buffer: BufferName): boolean => buffer === 'marks' || buffer === 'links';

/** A length with room to spare, so that growing buffers are seldom copied. */
export const withHeadroom = (length: number, most: number): number => Math.min(Math.ceil(1.25 * length), most);
