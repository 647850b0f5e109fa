import type { Point } from '../../src-common/geometry.ts';
import { edit } from '../state/project.ts';
import { getField } from './document.ts';
import { writeField } from './field-path.ts';
import { crestAlong } from './structures/crest-along.ts';

/** Reshapes a line or an area. A structure that has a crest for each point keeps one for each. */
export function setPoints(field: string, points: readonly Point[]): void {
  const entry = /^(structures\[\d+\])\.line$/.exec(field)?.[1];
  const [before, crest] = [getField<Point[]>(field), entry && getField<number | number[]>(`${entry}.crest`)];
  edit((draft) => {
    writeField(draft, field, points);
    if (Array.isArray(crest) && crest.length === before?.length && crest.length !== points.length)
      writeField(draft, `${entry}.crest`, crestAlong(before, crest, points));
  });
}
