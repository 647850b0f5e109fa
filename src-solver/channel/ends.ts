import { GHOSTS, type Cells } from './cells.ts';
import type { Law } from './law.ts';

export function fillEnds(cells: Cells, law: Law, time: number): void {
  cells.problem.ends.forEach((end, side) => {
    for (let outward = 0; outward < GHOSTS; outward++) {
      const ghost = cells.atEnd(side, -1 - outward);
      const source = end === 'periodic' ? cells.within(ghost) : cells.atEnd(side, end === 'wall' ? outward : 0);
      cells.values.forEach(
        (values, index) => (values[ghost] = (end === 'wall' ? law.mirror[index] : 1) * values[source]),
      );
      if (end !== 'wall' && end !== 'periodic') law.fillGhost?.(cells, side, ghost, time);
    }
  });
}
