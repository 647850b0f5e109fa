import { describeCrs, isLocal } from '../../src-common/crs.ts';
import type { Span } from '../../src-common/date-line.ts';
import { MOST_LATITUDE } from '../../src-common/globe.ts';
import type { Project } from '../../src-common/project/schema.ts';
import { fileError } from '../import/files.ts';
import type { Extent, RasterFile } from '../import/raster.ts';
import { extentInDegrees, placeOnSphere } from './place-on-sphere.ts';
import type { Placement } from './placement.ts';
import type { Build } from './terrain.ts';

/** Degrees. Files whose headers are rounded may overlap or part by this much where they meet. */
const SEAM = 1e-6;

/** The narrowest that holds them all. If they go right round, it starts where the first does. */
export function spanAround(spans: readonly Span[]): Span {
  const around = spans.map(({ west }) => {
    const easts = spans.map((other) => other.east + 360 * Math.ceil((west - other.west - SEAM) / 360));
    return { west, east: Math.min(Math.max(...easts), west + 360) };
  });
  return around.reduce((best, span) => (span.east - span.west < best.east - best.west - SEAM ? span : best));
}

function windowOf(wanted: Project['grid']['extent'], extents: Extent[], warnings: string[]): Extent {
  if (wanted) return { ...wanted, east: wanted.east + (wanted.east > wanted.west ? 0 : 360) };
  if (extents.some(({ south, north }) => Math.max(-south, north) > MOST_LATITUDE + SEAM)) {
    warnings.push(
      `The terrain was cut off at ${MOST_LATITUDE}° of latitude, where narrow cells already make the run slow. ` +
        'Choose the part that you need with grid.extent.',
    );
  }
  return { ...spanAround(extents), south: -MOST_LATITUDE, north: MOST_LATITUDE };
}

/** From a west side that a GIS has on its map of the world. A global raster of nodes starts a little before -180°. */
function inUsualLongitudes(window: Extent): Extent {
  const turn = window.west >= 180 ? -360 : window.west < -181 ? 360 : 0;
  return { ...window, west: window.west + turn, east: window.east + turn };
}

function placeTerrain(raster: RasterFile, window: Extent, warnings: string[]): Placement {
  const { path, reference } = raster;
  const placement = placeOnSphere(raster, window);
  if (!placement) {
    const cure = 'Change grid.extent, or leave the file out.';
    throw fileError(path, `lies outside grid.extent, or beyond ${MOST_LATITUDE}° of latitude. ${cure}`);
  }
  if (isLocal(reference.crs)) {
    warnings.push(`${path} names no coordinate system, and was taken to be in longitude and latitude.`);
  } else if (placement.toPixel) {
    const note = `${path} was converted from ${describeCrs(reference.crs)} to longitude and latitude in WGS 84.`;
    warnings.push([note, placement.caveat].join(' ').trim());
  }
  return placement;
}

/** Puts the terrains side by side on the sphere. Those with a problem are left out. */
export async function placeTerrainsOnSphere(
  rasters: readonly RasterFile[],
  { loaded, problems, warnings }: Build,
): Promise<Placement[]> {
  async function forEach<Result>(step: (raster: RasterFile) => Result): Promise<Result[]> {
    const results: Result[] = [];
    for (const [index, raster] of rasters.entries()) {
      await problems.attempt(`terrain[${index}].file`, () => results.push(step(raster)));
    }
    return results;
  }
  const extents = await forEach(extentInDegrees);
  if (extents.length < rasters.length) return [];
  const window = inUsualLongitudes(windowOf(loaded.project.grid.extent, extents, warnings));
  return forEach((raster) => placeTerrain(raster, window, warnings));
}
