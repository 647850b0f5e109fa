import { FAN_QUANTITIES, type Fan } from '../../src-common/ensemble.ts';
import type { Model } from '../../src-common/model.ts';
import type { GaugeReading } from '../../src-common/results.ts';
import type { StructureReading } from '../../src-common/structures.ts';
import { outputsBefore, outputTime } from '../../src-solver/output/output-times.ts';

const MOST_INTERVALS = 2000;

export type CurveName = Pick<Fan, 'list' | 'name' | 'quantity'>;

/** The curves that a member keeps, in the order in which they are stored. */
export function listCurves(names: { gauges: { name: string }[]; dams: string[] }): CurveName[] {
  return (['gauges', 'dams'] as const).flatMap((list) =>
    (list === 'dams' ? names.dams : names.gauges.map(({ name }) => name)).flatMap((name) =>
      FAN_QUANTITIES[list].map((quantity) => ({ list, name, quantity })),
    ),
  );
}

type Clock = Pick<Model, 'duration' | 'gaugeInterval'>;

/** The gauge rows that fans keep: all, or every so many, and always the last. */
function keptRows({ duration, gaugeInterval }: Clock): number[] {
  const last = outputsBefore(duration, gaugeInterval, duration);
  const stride = Math.ceil(last / MOST_INTERVALS);
  return Array.from({ length: Math.ceil(last / stride) + 1 }, (_, index) => Math.min(last, index * stride));
}

export const fanTimes = (clock: Clock): number[] =>
  keptRows(clock).map((row) => outputTime(row, clock.gaugeInterval, clock.duration));

/** Collects one member's curves as the solver gives their rows. */
export class CurveLog {
  readonly values: Float32Array;
  /** Each gauge's, of all its rows. */
  readonly deepest: number[];
  private readonly places: Map<number, number>;
  private readonly rowsSeen = new Map<number, number>();
  private readonly firstOfDams: number;

  constructor(
    model: Model,
    private readonly dams: number,
  ) {
    this.deepest = model.gauges.map(() => 0);
    this.places = new Map(keptRows(model).map((row, place) => [row, place]));
    this.firstOfDams = model.gauges.length * FAN_QUANTITIES.gauges.length;
    const curves = this.firstOfDams + dams * FAN_QUANTITIES.dams.length;
    this.values = new Float32Array(curves * this.places.size).fill(NaN);
  }

  private add(firstCurve: number, values: number[]): void {
    const row = this.rowsSeen.get(firstCurve) ?? 0;
    this.rowsSeen.set(firstCurve, row + 1);
    const place = this.places.get(row);
    if (place === undefined) return;
    values.forEach((value, index) => (this.values[(firstCurve + index) * this.places.size + place] = value));
  }

  addGauges(readings: GaugeReading[]): void {
    for (const { gauge, depth, level, velocityX, velocityY } of readings) {
      this.deepest[gauge] = Math.max(this.deepest[gauge], depth);
      this.add(gauge * FAN_QUANTITIES.gauges.length, [depth, level, Math.hypot(velocityX, velocityY)]);
    }
  }

  /** The dams are the first barriers. */
  addStructures(readings: StructureReading[]): void {
    for (const { list, index, discharge, level } of readings) {
      if (list !== 'barriers' || index >= this.dams) continue;
      this.add(this.firstOfDams + index * FAN_QUANTITIES.dams.length, [discharge, level]);
    }
  }
}
