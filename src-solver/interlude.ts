import type { Model } from '../src-common/model.ts';
import type { Backend } from './backends/backend.ts';
import type { Mesh } from './mesh/mesh.ts';

/** Work that the host does on the water between two batches of steps, when all levels stand at one time. */
export interface Interlude {
  /** The furthest that a batch from `start` may go towards `goal`. */
  reach(start: number, goal: number): number | Promise<number>;
  /** After the batch from `start` to `end`. The first is from 0 to 0. It keeps nothing that a checkpoint would need. */
  follow(start: number, end: number): Promise<void>;
}

/** Gives nothing for a model that has no use for it. */
export type OpenInterlude = (model: Model, mesh: Mesh, backend: Backend) => Interlude | undefined;
