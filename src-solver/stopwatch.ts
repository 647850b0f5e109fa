import type { Phases } from '../src-common/results.ts';
import type { Backend } from './backends/backend.ts';

export const wallClock = (): number => performance.now() / 1000;

const NO_TIME: Phases = { step: 0, ghosts: 0, reflux: 0, regrid: 0, other: 0 };

/** Where the solver's time goes, from when this is made. `earlier` is that of the run before it was resumed. */
export class Stopwatch {
  private readonly seconds = { regrid: 0, advance: 0 };
  private readonly startUp: number;

  constructor(
    private readonly backend: Backend,
    private readonly earlier = NO_TIME,
  ) {
    this.startUp = backend.timing().step;
  }

  async time<Result>(phase: keyof typeof this.seconds, work: () => Promise<Result>): Promise<Result> {
    const start = wallClock();
    const result = await work();
    this.seconds[phase] += wallClock() - start;
    return result;
  }

  get phases(): Phases {
    const { earlier, seconds } = this;
    const { ghosts, reflux, ...timing } = this.backend.timing();
    const step = timing.step - this.startUp;
    return {
      step: earlier.step + step,
      ghosts: earlier.ghosts + ghosts,
      reflux: earlier.reflux + reflux,
      regrid: earlier.regrid + seconds.regrid,
      other: earlier.other + Math.max(seconds.advance - step - ghosts - reflux, 0),
    };
  }

  get total(): number {
    const earlier = Object.values(this.earlier).reduce((sum, part) => sum + part);
    return earlier + this.seconds.advance + this.seconds.regrid;
  }
}
