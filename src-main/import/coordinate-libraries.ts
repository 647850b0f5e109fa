// The libraries of coordinate systems are slow to load, and most runs convert nothing, so each loads when first used.
import { createRequire } from 'node:module';
import type * as GeoKeys from 'geotiff-geokeys-to-proj4';
import type Proj4 from 'proj4';

const require = createRequire(import.meta.url);
let projections: typeof Proj4 | undefined;

export const proj4 = (): typeof Proj4 => (projections ??= require('proj4') as typeof Proj4);

export const toProj4: typeof GeoKeys.toProj4 = (...args) =>
  (require('geotiff-geokeys-to-proj4') as typeof GeoKeys).toProj4(...args);
