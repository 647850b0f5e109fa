import { formatPoint, type Point } from '../../../src-common/geometry.ts';
import { fieldError, InputError } from '../../../src-common/input-error.ts';
import { POSITIONS, type MotionOf } from '../../../src-common/project/ground.ts';
import { fileError } from '../../import/files.ts';
import { readSubfaults } from '../../import/motion/subfault-table.ts';
import { IDENTITY, type Transform } from '../../import/reproject.ts';
import { resolveInput } from '../../project/load-project.ts';
import { fromDegrees, NO_PLACE } from './geographic.ts';
import { layRupture } from './lay-rupture.ts';
import type { LaidMotion, MotionSite } from './source.ts';
import { anchored, bearingOf } from './subfault.ts';

const STEP_DEGREES = 1e-4;

/** The bearing on the grid of true north at one of its points. */
function trueNorthAt({ forward, inverse }: Transform, at: Point): number {
  const [longitude, latitude] = inverse(at);
  const [from, to] = [-1, 1].map((side) => forward([longitude, latitude + side * STEP_DEGREES]));
  return bearingOf([to[0] - from[0], to[1] - from[1]]);
}

export async function laySubfaults(entry: MotionOf<'subfaults'>, site: MotionSite): Promise<LaidMotion> {
  const { grid, build, warn } = site;
  const path = resolveInput(build.loaded, entry.file);
  build.inputs.add(path);
  const { rows, isInDegrees, depthOf, warnings } = await readSubfaults(path, entry);
  warnings.forEach(warn);
  const { position, north = isInDegrees ? 'true' : 'grid' } = entry;
  if (!position) {
    const choices = POSITIONS.map((each) => `"${each}"`).join(', ');
    throw fieldError(
      'position',
      `is missing. Say which point of a subfault the table gives, as its source does: ${choices}.`,
    );
  }
  const transform = isInDegrees || north === 'true' ? fromDegrees(site) : IDENTITY;
  if (!transform) {
    throw isInDegrees
      ? fileError(path, `has longitudes and latitudes, ${NO_PLACE}, or give x and y.`)
      : fieldError('north', `is "true", ${NO_PLACE}, or remove this.`);
  }
  const subfaults = rows.map(
    ({ line, place, start = 0, riseTime = entry.riseTime, rigidity = entry.rigidity, ...row }) => {
      const at = isInDegrees ? transform.forward(place) : place;
      const strike = row.strike + (north === 'true' ? trueNorthAt(transform, at) : 0);
      try {
        if (Number.isNaN(at[0] + strike) || (grid.radius !== undefined && Math.abs(at[1]) > 90)) {
          throw new InputError(`${formatPoint(place)} has no place in the project's coordinates. Check the columns.`);
        }
        return anchored({ ...row, at, strike, start: entry.start + start, riseTime, rigidity }, position, depthOf);
      } catch (error) {
        throw error instanceof InputError ? fileError(path, `line ${line}: ${error.message}`) : error;
      }
    },
  );
  const alone: LaidMotion['alone'] = (index, values) =>
    layRupture([subfaults[index]], entry.poisson, { ...site, values });
  return { ...layRupture(subfaults, entry.poisson, site), subfaults: rows.length, alone };
}
