import type { Scheme } from '../../src-common/channel/scheme.ts';
import { LIMITERS } from '../../src-common/model.ts';
import { waveCorrection } from '../kernels/corrections.ts';
import type { Cells, Run } from './cells.ts';
import type { Law, Stride, Waves } from './law.ts';

// Wave propagation on cells of any width (LeVeque 2002, chapter 6).

/** How much of a wave its correction is, limited by the part of the upwind wave that lies along it. */
function correctionOf(limiter: number, speed: number, ratio: number, size: number, overlap: number): number {
  return size > 1e-280 ? waveCorrection(limiter, 1, overlap / size, ratio * speed, Math.sign(speed)) : 0;
}

function correct(cells: Cells, [from, to]: Run, length: number, law: Law, limiter: number, waves: Waves): void {
  const { fans } = waves;
  const [firsts, seconds] = waves.corrections;
  for (let border = from - 1; border <= to + 1; border++) {
    const { slowSpeed, slowFirst, slowSecond, fastSpeed, fastFirst, fastSecond } = fans[border];
    const ratio = length / cells.spacingAt(border);
    const slowUpwind = fans[slowSpeed > 0 ? border - 1 : border + 1];
    const fastUpwind = fans[fastSpeed > 0 ? border - 1 : border + 1];
    let slowOverlap = slowFirst * slowUpwind.slowFirst + slowSecond * slowUpwind.slowSecond;
    let fastOverlap = fastFirst * fastUpwind.fastFirst + fastSecond * fastUpwind.fastSecond;
    if (law.hasFluxWaves) {
      // An f-wave changes sign with its speed, so one that runs the other way says nothing of smoothness.
      if (slowSpeed * slowUpwind.slowSpeed <= 0) slowOverlap = 0;
      if (fastSpeed * fastUpwind.fastSpeed <= 0) fastOverlap = 0;
    }
    const slowSize = slowFirst * slowFirst + slowSecond * slowSecond;
    const fastSize = fastFirst * fastFirst + fastSecond * fastSecond;
    const slow = (law.hasFluxWaves ? 1 : slowSpeed) * correctionOf(limiter, slowSpeed, ratio, slowSize, slowOverlap);
    const fast = (law.hasFluxWaves ? 1 : fastSpeed) * correctionOf(limiter, fastSpeed, ratio, fastSize, fastOverlap);
    firsts[border] = slow * slowFirst + fast * fastFirst;
    seconds[border] = slow * slowSecond + fast * fastSecond;
  }
}

/** Scales each correction to what the first-order update leaves in the cell that it drains (George 2004). */
function protectDepth(cells: Cells, [from, to]: Run, length: number, { fans, corrections }: Waves): void {
  const [firsts, seconds] = corrections;
  const allowed = (cell: number): number => {
    const ratio = length / cells.width[cell];
    const left = cells.values[0][cell] - ratio * (fans[cell].rightFirst + fans[cell + 1].leftFirst);
    const drained = ratio * (Math.max(firsts[cell + 1], 0) - Math.min(firsts[cell], 0));
    return drained > 0 && drained > left ? Math.max(left, 0) / drained : 1;
  };
  let before = allowed(from - 1);
  for (let border = from; border <= to; border++) {
    const after = allowed(border);
    const share = firsts[border] > 0 ? before : after;
    firsts[border] *= share;
    seconds[border] *= share;
    before = after;
  }
}

/** Finds the fluctuations of a run whose ghosts are filled. */
export function findFluctuations(cells: Cells, run: Run, stride: Stride, law: Law, scheme: Scheme, waves: Waves): void {
  const { fans, intoLeft, intoRight, corrections } = waves;
  law.solve(cells, run, stride, waves);
  if (scheme.order === 2 && !law.isSemiDiscrete) {
    correct(cells, run, stride.length, law, LIMITERS.indexOf(scheme.limiter), waves);
    if (law.staysPositive) protectDepth(cells, run, stride.length, waves);
  }
  for (let border = run[0]; border <= run[1]; border++) {
    intoLeft[0][border] = fans[border].leftFirst + corrections[0][border];
    intoRight[0][border] = fans[border].rightFirst - corrections[0][border];
  }
  for (let border = run[0]; border <= run[1] && law.size > 1; border++) {
    intoLeft[1][border] = fans[border].leftSecond + corrections[1][border];
    intoRight[1][border] = fans[border].rightSecond - corrections[1][border];
  }
  law.complete?.(cells, run, stride, waves);
}

export function applyFluctuations(cells: Cells, run: Run, length: number, law: Law, waves: Waves): void {
  const { width } = cells;
  cells.values.forEach((values, index) => {
    const [intoLeft, intoRight, inside] = [waves.intoLeft[index], waves.intoRight[index], waves.inside[index]];
    for (let cell = run[0]; cell < run[1]; cell++) {
      values[cell] -= (length / width[cell]) * (intoRight[cell] + intoLeft[cell + 1] + inside[cell]);
    }
  });
  law.settle?.(cells, run, waves);
}
