/** The numbers … 0.5, 1, 2, 5, 10 …, with 1 as rung 0. */
const rung = (index: number): number => Number(`${[1, 2, 5][((index % 3) + 3) % 3]}e${Math.floor(index / 3)}`);

/** The greatest of those numbers that does not exceed `most`, or the one `steps` rungs below it. */
export function roundDown(most: number, steps = 0): number {
  let top = 3 * Math.ceil(Math.log10(most));
  while (rung(top) > most) top--;
  return rung(top - steps);
}
