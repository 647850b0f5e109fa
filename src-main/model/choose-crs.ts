import { isDeepStrictEqual } from 'node:util';
import { describeCrs, isLocal, type Crs } from '../../src-common/crs.ts';
import { fieldError } from '../../src-common/input-error.ts';
import { SPHERE_CRS } from '../../src-common/project/sphere.ts';
import { fileError } from '../import/files.ts';
import { projectionOf } from '../import/projection.ts';
import type { RasterFile } from '../import/raster.ts';
import { referenceFromEpsg, WGS84 } from '../import/reproject.ts';
import { displacementOf, isRotated, middleOf, placeRaster, transformOf, type Placement } from './placement.ts';
import { distortionOver, systemAround } from './true-metres.ts';

/** Relative errors of distance that get a warning, and that are refused. */
const DISTORTION = { noted: 0.01, refused: 0.1 };
/** m: how far apart two formulas for one datum put a point, and two datums. */
const DATUM_SHIFT = { variant: 10, largest: 1000 };

export const TRY_THE_SPHERE = `For a sea or an ocean, work on the sphere: "crs": "${SPHERE_CRS}".`;

/** The system of `"crs": "EPSG:…"`. */
export function declaredCrs(declared: string | undefined): Crs | undefined {
  if (declared === undefined || declared === 'local') return undefined;
  const reference = referenceFromEpsg(Number(declared.split(':')[1]));
  if (!reference)
    throw fieldError('crs', `${declared} is not a system that Freshet knows. Check the code, or use "local".`);
  if (reference.notMetres) {
    throw fieldError(
      'crs',
      `${declared} is in ${reference.notMetres}. A project works in true metres: name a system such as UTM, or ` +
        `leave "crs" out. Files in other systems are converted. For a grid on the sphere, use "${SPHERE_CRS}".`,
    );
  }
  return reference.crs;
}

/** The first system in true metres that a terrain names; else the UTM zone of the first that names any. */
export function systemOfTerrains(rasters: readonly RasterFile[]): Crs {
  const placed = rasters.filter(({ reference }) => !isLocal(reference.crs));
  if (placed.length === 0) return {};
  const inMetres = placed.find(({ reference }) => !reference.notMetres);
  if (inMetres) return inMetres.reference.crs;
  const [first] = placed;
  const middle = transformOf(first, WGS84.crs).forward(middleOf(first));
  if (Math.abs(middle[1]) <= 90) return systemAround(middle);
  throw fileError(
    first.path,
    `lies nowhere on earth. Check that its coordinates are really in ${describeCrs(first.reference.crs)}.`,
  );
}

/** Whether a system without a code is the declared one, spelled in a way that cannot be converted or without its datum. */
function isLooseSpelling(raster: RasterFile, declared: Crs): boolean {
  const { crs, notMetres } = raster.reference;
  if (isLocal(crs) || crs.epsg || notMetres) return false;
  const projection = projectionOf(crs);
  if (!projection || !projectionOf(declared)) return true;
  const moved = displacementOf(raster, transformOf(raster, declared));
  return moved < (projection.shift?.length ? DATUM_SHIFT.variant : DATUM_SHIFT.largest);
}

function distortionWarnings({ raster: { path }, extent }: Placement, system: Crs): string[] {
  const distortion = distortionOver(extent, system);
  const name = describeCrs(system);
  if (!(distortion < DISTORTION.refused)) {
    throw fileError(
      path,
      `reaches too far from where ${name} is in true metres. Crop it to the study area, or name a system that ` +
        `suits it in "crs". ${TRY_THE_SPHERE}`,
    );
  }
  if (distortion < DISTORTION.noted) return [];
  return [
    `In ${name}, distances on ${path} are off by up to ${(100 * distortion).toFixed(1)}%. Crop it, or change "crs": "${SPHERE_CRS}" is the sphere.`,
  ];
}

/** Puts a terrain in the project's system, and says what that took. */
export function placeTerrain(raster: RasterFile, system: Crs, isDeclared: boolean, warnings: string[]): Placement {
  const { path, reference } = raster;
  const [own, name] = [describeCrs(reference.crs), describeCrs(system)];
  if (isDeclared && isLooseSpelling(raster, system)) {
    warnings.push(`${path} is in ${own}, which was taken to be ${name}, as the project says.`);
    return placeRaster({ ...raster, reference: { ...reference, crs: system } }, system);
  }
  const placement = placeRaster(raster, system);
  if (!placement.toPixel) return placement;
  if (isLocal(reference.crs) && reference.notMetres) {
    warnings.push(
      `${path} is in ${reference.notMetres}, in no system that is known. Its coordinates were turned into metres.`,
    );
  } else if (isRotated(raster) && (isLocal(reference.crs) || isDeepStrictEqual(reference.crs, system))) {
    warnings.push(`${path} is rotated, and was resampled to run east and north.`);
  } else {
    const kind = reference.notMetres ? ` (${reference.notMetres.replace(/,.*/, '')})` : '';
    const note = `${path} was projected from ${own}${kind} to ${name}, in which the project's coordinates are given.`;
    warnings.push([note, placement.caveat].join(' ').trim(), ...distortionWarnings(placement, system));
  }
  return placement;
}
