import { treatmentOf, type Scheme } from '../../src-common/channel/scheme.ts';
import { integralTo, type Series } from '../../src-common/series.ts';
import { mix } from '../kernels/numbers.ts';
import { MethodFailure, type Run } from './cells.ts';
import { fillEnds } from './ends.ts';
import { Waves, type Law, type Sample, type Stride } from './law.ts';
import { borrowGhosts, type Level, type Levels } from './levels.ts';
import type { Problem } from './problem.ts';
import { applyFluctuations, findFluctuations } from './step.ts';
import { averageDown, parentOf } from './transfer.ts';

/** With rain or a series at an end, a run has at least this many steps, so that a dry start cannot skip them. */
const LEAST_FORCED_STEPS = 200;

/** Berger and Oliger's recursion, with refluxing in wave-propagation form (Berger and LeVeque 1998). */
export class Stepper {
  /** Of the first value: what has passed each end towards the right, and what has rained. */
  readonly passed = [0, 0];
  rained = 0;
  cellSteps = 0;
  private readonly waves: Waves;
  private readonly rain?: Series;
  private readonly longest: number;
  private readonly courant: number;

  constructor(
    private readonly problem: Problem,
    private readonly scheme: Scheme,
    private readonly law: Law,
    private readonly levels: Levels,
  ) {
    this.waves = new Waves(levels.all[levels.all.length - 1].bed.length, law.size);
    this.rain = 'rain' in problem ? problem.rain : undefined;
    const isForced = this.rain || problem.ends.some((end) => typeof end === 'object');
    this.longest = problem.times[problem.times.length - 1] / (isForced ? LEAST_FORCED_STEPS : 1);
    this.courant = Math.min(scheme.courant, law.mostCourant ?? 1);
  }

  private rainIn({ time, length }: Stride): number {
    return this.rain ? integralTo(this.rain, time + length) - integralTo(this.rain, time) : 0;
  }

  /** The time in which the fastest wave crosses a cell. */
  private crossingTime(level: Level, runs: Run[], rained: number): number {
    let fastest = 0;
    for (const [from, to] of runs) {
      for (let border = from; border <= to; border++) {
        const width = Math.min(level.width[border - 1], level.width[border]);
        fastest = Math.max(fastest, this.law.speedAt(level, border, rained) / width);
      }
    }
    return 1 / fastest;
  }

  /** The next step of the coarsest level. All ends must be filled. */
  stepFrom(time: number): number {
    const { scheme, law, levels, longest } = this;
    const shortest = (rained: number): number =>
      Math.min(...levels.all.map((level) => 2 ** level.index * this.crossingTime(level, level.runs, rained)));
    if (scheme.timeStep !== undefined) {
      const most = shortest(0);
      if (scheme.timeStep <= most * (1 + 1e-9)) return scheme.timeStep;
      throw new MethodFailure(
        'A wave would cross more than a cell in the fixed step',
        `Use ${(0.9 * most).toPrecision(2)} s or less.`,
      );
    }
    let length = Math.min(this.courant * shortest(0), longest);
    if (this.rain) length = Math.min(length, this.courant * shortest(this.rainIn({ time, length })));
    // What an end brings by the end of the step counts too.
    const [base] = levels.all;
    fillEnds(base, law, time + length);
    return Math.min(
      length,
      this.courant *
        this.crossingTime(
          base,
          [
            [base.from, base.from],
            [base.to, base.to],
          ],
          0,
        ),
    );
  }

  private addSources(level: Level, stride: Stride): void {
    const rained = this.rainIn(stride);
    for (const run of level.runs) {
      for (let cell = run[0]; cell < run[1] && rained !== 0; cell++) level.values[0][cell] += rained;
      this.passed[0] += this.law.source?.(level, run, stride) ?? 0;
    }
    if (level.index === 0) this.rained += rained * (this.problem.to - this.problem.from);
  }

  /** Notes, for the cells beside finer runs, what this level's own step did to them from that side. */
  private registerCoarse(level: Level, [from, to]: Run, length: number): void {
    const { intoLeft, intoRight } = this.waves;
    for (let cell = from; cell < to; cell++) {
      if (level.meetsFiner(cell, -1))
        level.owed.forEach((owed, index) => (owed[cell] += length * intoRight[index][cell]));
      if (level.meetsFiner(cell, 1))
        level.owed.forEach((owed, index) => (owed[cell] += length * intoLeft[index][cell + 1]));
    }
  }

  /** Notes what a run sent into its ghosts, and the jump from each ghost to the coarse cell that it stands for. */
  private registerFine(level: Level, run: Run, length: number): void {
    const coarser = level.coarser!;
    run.forEach((border, side) => {
      const ghost = border - 1 + side;
      if (level.within(ghost) < 0 || level.active[level.within(ghost)]) return;
      const [image, cell] = [parentOf(ghost), parentOf(level.within(ghost))];
      const fine: Sample = {
        x: level.middleOf(ghost),
        bed: level.bed[ghost],
        values: level.values.map((each) => each[ghost]),
      };
      const coarse: Sample = {
        x: coarser.middleOf(image),
        bed: coarser.bed[image],
        values: coarser.solved.map((each) => each[cell]),
      };
      const jumps = side === 0 ? this.law.jump(coarse, fine) : this.law.jump(fine, coarse);
      const sent = side === 0 ? this.waves.intoLeft : this.waves.intoRight;
      coarser.owed.forEach((owed, index) => (owed[cell] -= length * (sent[index][border] + jumps[index])));
    });
  }

  /** `weight` is this stage's share in the step. */
  private propagate(level: Level, stride: Stride, weight: number): void {
    const { law, scheme, waves } = this;
    fillEnds(level, law, stride.time + stride.length / 2);
    if (level.finer) level.values.forEach((values, index) => level.solved[index].set(values));
    for (const run of level.runs) {
      findFluctuations(level, run, stride, law, scheme, waves);
      if (scheme.reflux && level.finer) this.registerCoarse(level, run, stride.length);
      if (scheme.reflux && level.coarser) this.registerFine(level, run, stride.length);
      [level.from, level.to].forEach((border, side) => {
        if (run[side] !== border || level.isCovered(border - side)) return;
        this.passed[side] += weight * stride.length * law.fluxAt(level, border, waves);
      });
      applyFluctuations(level, run, stride.length, law, waves);
    }
  }

  private step(level: Level, stride: Stride): void {
    const { law, scheme, problem } = this;
    const isStrang = (problem.law === 'shallow-water' ? treatmentOf(scheme) : scheme.treatment) === 'strang';
    const first = isStrang ? stride.length / 2 : 0;
    if (isStrang) this.addSources(level, { time: stride.time, length: first });
    if (law.isSemiDiscrete) {
      const start = level.values.map((values) => values.slice());
      for (let stage = 0; stage < 2; stage++) this.propagate(level, stride, 0.5);
      level.values.forEach((values, index) =>
        values.forEach((value, cell) => (values[cell] = 0.5 * (value + start[index][cell]))),
      );
    } else this.propagate(level, stride, 1);
    this.addSources(level, { time: stride.time + first, length: stride.length - first });
    this.cellSteps += level.runs.reduce((sum, [from, to]) => sum + to - from, 0);
  }

  private synchronise(level: Level, finer: Level): void {
    for (const [from, to] of level.runs) {
      for (let cell = from; cell < to; cell++) {
        if (level.isCovered(cell)) averageDown(level, cell, finer, finer.values, level.values);
        if (!level.meetsFiner(cell, -1) && !level.meetsFiner(cell, 1)) continue;
        level.owed.forEach((owed, index) => {
          level.values[index][cell] += owed[cell] / level.width[cell];
          owed[cell] = 0;
        });
        if (this.law.liesLevel) level.values[0][cell] = Math.max(level.values[0][cell], 0);
      }
    }
  }

  /** Advances a level, and all finer ones with it. */
  advance(level: Level, stride: Stride): void {
    const { finer } = level;
    if (!finer?.runs.length) return this.step(level, stride);
    fillEnds(level, this.law, stride.time);
    level.values.forEach((values, index) => level.before[index].set(values));
    this.step(level, stride);
    fillEnds(level, this.law, stride.time + stride.length);
    // A level that speeds up within its parent's step takes more than two.
    for (let done = 0, count = 2; count > 0; count--) {
      const share = done / stride.length;
      borrowGhosts(finer, this.law, (index, cell) => mix(level.before[index][cell], level.values[index][cell], share));
      fillEnds(finer, this.law, stride.time + done);
      const most = Math.min(1.1 * this.courant, this.law.mostCourant ?? 1) * this.crossingTime(finer, finer.runs, 0);
      count = Math.max(count, Math.ceil((stride.length - done) / most - 1e-9));
      const length = (stride.length - done) / count;
      this.advance(finer, { time: stride.time + done, length });
      done += length;
    }
    this.synchronise(level, finer);
  }
}
