import type { Model } from '../../src-common/model.ts';
import type { LevelTable } from '../../src-common/structures.ts';
import { mix } from '../kernels/numbers.ts';
import type { Reals } from '../passes/buffers.ts';
import * as S from '../passes/structure-layout.ts';
import type { Settings } from '../settings.ts';
import type { Structure, Term } from './network.ts';
import { StructureReader, type Sample } from './structure-reader.ts';

/** What the host carries from batch to batch for one structure, in double precision. */
interface Carried {
  passed: number;
  poolVolume: number;
  culvertFlow: number;
  breachStart?: number;
  /** Its last two samples, and the highest water of the last batch. */
  recent: Sample[];
  highest: number;
}

/** A jet and its waves run at up to this many times the celerity of its head. */
const JET_CELERITIES = 1.7;
/** The fewest steps in which a breach forms, and in which a run with a pool passes, even while all is dry. */
const FORMATION_STEPS = 200;
const POOL_STEPS = 2000;
/** A batch is aimed this far, m, beyond the level that starts a breach, and lasts at least this share of the run. */
const LEVEL_OVERSHOOT = 1e-4;
const SHORTEST_BATCH = 1e-5;

/** Linear between its pairs, with the first and last slopes going on beyond them. */
function volumeAt(storage: LevelTable, level: number): number {
  if (storage.length === 1) return storage[0][1];
  const found = storage.findIndex(([each], index) => index > 0 && each >= level);
  const index = found < 0 ? storage.length - 1 : found;
  const [[lowLevel, low], [highLevel, high]] = [storage[index - 1], storage[index]];
  return Math.max(mix(low, high, (level - lowLevel) / (highLevel - lowLevel)), 0);
}

/** The host's part in the structures: it keeps the pools' water, starts breaches, and reads the logs. */
export class Hydraulics {
  readonly reader: StructureReader;
  readonly state: { carried: Carried[]; fed: number; timeZero?: number };
  private readonly structures: Structure[];

  constructor(
    private readonly model: Model,
    private readonly settings: Settings,
  ) {
    this.structures = settings.network.structures;
    this.reader = new StructureReader(model, settings.network);
    const carried = this.structures.map(({ barrier }) => ({
      passed: 0,
      poolVolume: barrier?.pool ? volumeAt(barrier.pool.storage, barrier.pool.level) : 0,
      culvertFlow: 0,
      recent: [],
      highest: -Infinity,
    }));
    this.state = { carried, fed: 0 };
  }

  /** In all pools, m³. */
  get volume(): number {
    return this.state.carried.reduce((sum, { poolVolume }) => sum + poolVolume, 0);
  }

  /** The level of each barrier's pool now, in the model's order; NaN where it has none. */
  get poolLevels(): number[] {
    const levels: number[] = [];
    for (const { list, index, number, barrier } of this.structures) {
      if (list === 'barriers') levels[index] = barrier?.pool ? this.state.carried[number].recent.at(-1)!.level : NaN;
    }
    return levels;
  }

  /** Starts the breaches that are due, and says whether the first of the run is among them. */
  startBreaches(time: number): boolean {
    const { state } = this;
    const started = this.structures.filter(({ list, index, breach, number }) => {
      const { breachStart, highest } = state.carried[number];
      const isInstant = list === 'barriers' && this.model.structures?.barriers[index].breach === 'instant';
      const isDue = breach ? time >= breach.start && highest >= (breach.startLevel ?? -Infinity) : isInstant;
      return breachStart === undefined && isDue;
    });
    for (const { number } of started) state.carried[number].breachStart = time;
    if (started.length === 0 || state.timeZero !== undefined) return false;
    state.timeZero = time;
    this.reader.rebase();
    return true;
  }

  /** The furthest that a batch can go before a breach starts. A level is foreseen from the rate at which it rises. */
  reach(time: number, goal: number): number {
    return this.structures.reduce((stop, { breach, number }) => {
      const { breachStart, recent } = this.state.carried[number];
      if (!breach || breachStart !== undefined) return stop;
      if (time < breach.start) return Math.min(stop, breach.start);
      if (breach.startLevel === undefined || recent.length < 2) return stop;
      const [before, now] = recent;
      const rate = (now.highest - before.highest) / (now.time - before.time);
      const wait = (breach.startLevel + LEVEL_OVERSHOOT - now.highest) / rate;
      return rate > 0 && rate < Infinity
        ? Math.min(stop, time + Math.max(wait, SHORTEST_BATCH * this.model.duration))
        : stop;
    }, goal);
  }

  /** The wave speed that the pools may bring to dry ground, and the longest step, as `given` holds them. */
  pace(time: number): [leastSpeed: number, longestStep: number] {
    let [head, longest] = [0, S.FAR];
    for (const { barrier, breach, walls, number } of this.structures) {
      const { breachStart, recent } = this.state.carried[number];
      const floor = breach && breachStart !== undefined ? breach.bottomLevel : S.FAR;
      if (breach && breachStart !== undefined && time < breachStart + breach.formationTime) {
        longest = Math.min(longest, breach.formationTime / FORMATION_STEPS);
      }
      if (!barrier?.pool) continue;
      longest = Math.min(longest, this.model.duration / POOL_STEPS);
      const lowest = Math.min(floor, barrier.spillway?.rating[0][0] ?? S.FAR);
      const sill = walls.reduce((low, { crest }) => Math.min(low, crest), lowest);
      head = Math.max(head, (recent.at(-1)?.level ?? barrier.pool.level) - sill);
    }
    return [JET_CELERITIES * Math.sqrt(this.model.numerics.gravity * head), longest];
  }

  /** Writes the structures' part of the clock for a batch that starts at `time`. */
  setClock(clock: Float64Array, time: number): void {
    for (const { number, barrier } of this.structures) {
      const { breachStart = S.FAR, poolVolume, culvertFlow } = this.state.carried[number];
      clock.set([barrier?.opening ? -S.FAR : breachStart - time, poolVolume, culvertFlow], this.clockOf(number));
    }
  }

  private clockOf(structure: number): number {
    return this.settings.structureClocks + structure * S.STRUCTURE_CLOCK_SIZE;
  }

  /** Takes in the batch from `start` to `end`. */
  collect(clock: Reals, start: number, end: number): void {
    const sum = (terms: Term[]): number =>
      terms.reduce((total, [counter, weight]) => total + weight * clock[this.settings.counters + counter], 0);
    const samples = this.structures.map((structure) => this.samplesOf(structure, clock, start, end));
    for (const { number, passed, gained } of this.structures) {
      const carried = this.state.carried[number];
      const at = this.clockOf(number);
      carried.passed += sum(passed);
      carried.poolVolume += clock[at + S.POOL_FED] + sum(gained);
      carried.culvertFlow = clock[at + S.CULVERT_FLOW];
      carried.recent = samples[number].slice(-2);
      carried.highest = Math.max(...samples[number].map(({ highest }) => highest));
      this.state.fed += clock[at + S.POOL_FED];
      for (const sample of samples[number]) this.reader.take(number, sample);
    }
  }

  private samplesOf({ number, probes, probedPools }: Structure, clock: Reals, start: number, end: number): Sample[] {
    const count = clock[this.clockOf(number) + S.SAMPLE_COUNT];
    return Array.from({ length: count }, (_, index) => {
      const offset = S.SAMPLES + index * S.STRUCTURE_SAMPLE_SIZE;
      const at = this.clockOf(number) + offset;
      const [left, right, probed] = probes.map((cell, probe) => {
        const pool = probedPools[probe];
        const depth = clock[at + S.SAMPLE_DEPTHS + probe];
        const level = pool
          ? pool.datum + clock[this.clockOf(pool.number) + offset + S.SAMPLE_POOL]
          : this.model.bed[cell] + depth;
        return { level, water: pool || depth > this.model.numerics.wetDepth ? level : -Infinity };
      });
      return {
        time: index === count - 1 ? end : Math.min(start + clock[at], end),
        volume: this.state.carried[number].passed + clock[at + S.SAMPLE_PASSED],
        level: probed.level,
        tailwater: right.level,
        highest: Math.max(left.water, right.water),
      };
    });
  }
}
