import type { Crs } from '../../src-common/crs.ts';
import type { Model } from '../../src-common/model.ts';
import type { Shapes } from './shapes.ts';
import type { startBuild } from './terrain.ts';

/** Builds an optional part onto a model that is otherwise whole. It throws an InputError for what it cannot take. */
export type Addition = (
  model: Model,
  site: { crs: Crs; shapes: Shapes; build: ReturnType<typeof startBuild> },
) => Partial<Model> | Promise<Partial<Model>>;
