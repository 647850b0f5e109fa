import type { Point } from '../../../src-common/geometry.ts';
import { crestFor } from '../features/dam.tsx';
import { USUAL } from '../features/terrain-edit.tsx';
import { groundAlong } from '../ground.ts';
import type { EntryOf } from '../registry-types.ts';

export type Structure = EntryOf<'structures'>;
export type StructureKind = Structure['kind'];

/** First values, m. */
export const FIRST = { weirHeight: 1, deckThickness: 1, culvertSize: 1 };

const toCentimetre = (height: number): number => Number(height.toFixed(2));

/** A structure on a line, with sizes that suit the ground, for the user to type over. */
export async function newStructure(kind: StructureKind, points: readonly Point[]): Promise<Structure> {
  const line = points.map(([x, y]): [number, number] => [x, y]);
  if (kind === 'culvert') return { kind, line, diameter: FIRST.culvertSize };
  const ground = (await groundAlong(line)).map(({ height }) => height);
  const [lowest, highest] = ground.length > 0 ? [Math.min(...ground), Math.max(...ground)] : [0, 0];
  if (kind === 'weir') return { kind, line, crest: toCentimetre(lowest + FIRST.weirHeight) };
  if (kind === 'levee') return { kind, line, crest: toCentimetre(highest + USUAL.levee) };
  const deck = await crestFor(line);
  return { kind, line, soffit: toCentimetre(deck - Math.min(FIRST.deckThickness, (deck - lowest) / 4)), deck };
}
