import { centreOf, forEachNeighbour, sidesOf } from '../../../src-common/geometry-grid.ts';
import { formatPoint } from '../../../src-common/geometry.ts';
import { InputError } from '../../../src-common/input-error.ts';
import { floodFill } from '../flood-fill.ts';
import type { Ground } from '../ground.ts';

const LARGEST_HOLE = 250_000;
/** The most by which a filled cell may differ from the mean of its neighbours, m. */
const TOLERANCE = 1e-9;

function dot(one: Float64Array, other: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < one.length; index++) sum += one[index] * other[index];
  return sum;
}

/**
 * Makes each cell the mean of its neighbours: Laplace's equation, by conjugate gradients. That keeps a plane, and
 * makes no pit or peak. A patch that touches no ground is left.
 */
function interpolate({ grid, bed }: Ground, patch: readonly number[]): void {
  const count = patch.length;
  const places = new Map(patch.map((cell, place) => [cell, place]));
  // A link that is not used points at a spare last entry, which stays zero.
  const links = new Int32Array(4 * count).fill(count);
  const [degrees, residual, heights, image] = [0, 1, 2, 3].map(() => new Float64Array(count));
  let datum: number | undefined;
  patch.forEach((cell, place) =>
    forEachNeighbour(grid, cell, (neighbour) => {
      if (places.has(neighbour)) links[4 * place + degrees[place]++] = places.get(neighbour)!;
      else if (!Number.isNaN(bed[neighbour])) {
        datum ??= bed[neighbour];
        residual[place] += bed[neighbour] - datum;
        degrees[place]++;
      }
    }),
  );
  if (datum === undefined) return;
  const direction = new Float64Array(count + 1);
  direction.set(residual);
  for (let misfit = dot(residual, residual); misfit > TOLERANCE ** 2;) {
    for (let place = 0; place < count; place++) {
      image[place] = degrees[place] * direction[place];
      for (let link = 4 * place; link < 4 * place + 4; link++) image[place] -= direction[links[link]];
    }
    const stride = misfit / dot(image, direction);
    for (let place = 0; place < count; place++) {
      heights[place] += stride * direction[place];
      residual[place] -= stride * image[place];
    }
    const left = dot(residual, residual);
    for (let place = 0; place < count; place++) direction[place] = residual[place] + (left / misfit) * direction[place];
    misfit = left;
  }
  for (const [place, cell] of patch.entries()) bed[cell] = datum + heights[place];
}

/** Fills the nodata in `area`, or without one all that has ground all round it. Nothing outside `outline` is filled. */
export function fillHoles(ground: Ground, area?: Uint8Array, outline?: Uint8Array): void {
  const { grid, bed } = ground;
  const isOpen = (cell: number): boolean => Number.isNaN(bed[cell]) && area?.[cell] !== 0 && outline?.[cell] !== 0;
  const isAtMargin = (cell: number): boolean => {
    let touches = sidesOf(grid, cell).length > 0;
    forEachNeighbour(grid, cell, (neighbour) => (touches ||= outline?.[neighbour] === 0));
    return touches;
  };
  const reached = new Uint8Array(bed.length);
  for (let cell = 0; cell < bed.length; cell++) {
    if (reached[cell] || !isOpen(cell)) continue;
    const patch = floodFill(grid, cell, reached, (_, to) => isOpen(to));
    if (!area && patch.some(isAtMargin)) continue;
    if (patch.length > LARGEST_HOLE) {
      throw new InputError(
        `the hole at ${formatPoint(centreOf(grid, cell))} has ${patch.length} cells, and more than ${LARGEST_HOLE} ` +
          'are too many to guess. Lay a coarser terrain under this one.',
      );
    }
    interpolate(ground, patch);
  }
}
