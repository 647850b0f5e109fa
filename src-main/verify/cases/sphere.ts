/** The sphere: a wave that crosses the date line, and a current that the metric terms must hold. */
import type { Grid, Model } from '../../../src-common/model.ts';
import type { GaugeReading } from '../../../src-common/results.ts';
import { RADIANS } from '../../../src-common/sphere.ts';
import { centreOf, formulaModel, gaugeAt, GRAVITY } from '../formula-model.ts';
import { differences, largest } from '../measures.ts';
import { defineCase, errorBelow } from '../verify-case.ts';

const RADIUS = 6_371_000;
const DEPTH = 4000;
const CELERITY = Math.sqrt(GRAVITY * DEPTH);
const SOURCE = [180, 40] as const;
/** Of the hump: its height, m, and the arc at which it has fallen to 1/e. */
const [HEIGHT, WIDTH] = [1, 2.5 * RADIANS];
/** The arcs to the two gauges on each bearing. */
const ARCS = [10 * RADIANS, 24 * RADIANS];

function arcFromSource(longitude: number, latitude: number): number {
  const [from, to] = [SOURCE[1] * RADIANS, latitude * RADIANS];
  const apart = Math.cos((longitude - SOURCE[0]) * RADIANS);
  return Math.acos(Math.min(Math.sin(from) * Math.sin(to) + Math.cos(from) * Math.cos(to) * apart, 1));
}

function alongGreatCircle(bearing: number, arc: number): [number, number] {
  const from = SOURCE[1] * RADIANS;
  const sine = Math.sin(from) * Math.cos(arc) + Math.cos(from) * Math.sin(arc) * Math.cos(bearing);
  const east = Math.atan2(Math.sin(bearing) * Math.sin(arc) * Math.cos(from), Math.cos(arc) - Math.sin(from) * sine);
  return [SOURCE[0] + east / RADIANS, Math.asin(sine) / RADIANS];
}

const humpAt = (arc: number): number => HEIGHT * Math.exp(-((arc / WIDTH) ** 2));

function legendre(cosine: number): number[] {
  const values = [1, cosine];
  for (let n = 2; n < 200; n++) values.push(((2 * n - 1) * cosine * values[n - 1] - (n - 1) * values[n - 2]) / n);
  return values;
}

/** The linear wave at an arc from the source, as a sum of the sphere's zonal modes (Lamb 1932, art. 199). */
function exactWave(arc: number): (time: number) => number {
  const [atGauge, step] = [legendre(Math.cos(arc)), WIDTH / 100];
  const weights = atGauge.map(() => 0);
  for (let at = step / 2; at < 5 * WIDTH; at += step) {
    legendre(Math.cos(at)).forEach((value, n) => (weights[n] += (n + 0.5) * humpAt(at) * value * Math.sin(at) * step));
  }
  const phase = (n: number, time: number): number => (Math.sqrt(n * (n + 1)) * CELERITY * time) / RADIUS;
  return (time) => weights.reduce((sum, weight, n) => sum + weight * atGauge[n] * Math.cos(phase(n, time)), 0);
}

/** When the front passed half the crest's height. */
function frontTime(readings: GaugeReading[], crest: number): number {
  const after = readings.findIndex(({ level }) => level > crest / 2);
  const [first, second] = [readings[after - 1], readings[after]];
  return first.time + ((crest / 2 - first.level) * (second.time - first.time)) / (second.level - first.level);
}

export function humpOnSphere(cellsPerDegree: number): Model {
  const grid: Grid = {
    west: 140,
    south: 8,
    cellSize: 1 / cellsPerDegree,
    columns: 80 * cellsPerDegree,
    rows: 64 * cellsPerDegree,
    radius: RADIUS,
  };
  const bearings = Array.from({ length: 8 }, (_, index) => 45 * index * RADIANS);
  return formulaModel({
    grid,
    duration: ((ARCS[1] + 0.5 * WIDTH) * RADIUS) / CELERITY,
    gaugeInterval: 20,
    bed: () => -DEPTH,
    level: (longitude, latitude) => humpAt(arcFromSource(longitude, latitude)),
    gauges: bearings.flatMap((bearing) => ARCS.map((arc) => gaugeAt(grid, ...alongGreatCircle(bearing, arc)))),
  });
}

export function measureHump({ grid, gauges }: Model, readings: GaugeReading[][]): Record<'' | 'height', number> {
  const seen = gauges.map(({ column, row }, gauge) => {
    const arc = arcFromSource(...centreOf(grid, row * grid.columns + column));
    const crest = Math.max(...readings[gauge].map(({ level }) => level));
    const exact = exactWave(arc);
    const exactCrest = Math.max(...readings[gauge].map(({ time }) => exact(time)));
    return { arc, time: frontTime(readings[gauge], crest), height: crest / exactCrest - 1 };
  });
  // Between two gauges, since the front of a hump starts some way from its middle.
  const delays = seen
    .filter((_, gauge) => gauge % 2 === 1)
    .map(({ arc, time }, bearing) => {
      const near = seen[2 * bearing];
      return ((time - near.time) * CELERITY) / ((arc - near.arc) * RADIUS) - 1;
    });
  return { '': largest(delays), height: largest(seen.map(({ height }) => height)) };
}

export const sphereTravelTime = defineCase({
  name: 'sphere-travel-time',
  title: 'A wave from 40° N on the date line follows great circles',
  checks: {
    '': errorBelow(0.01, '', 'Largest relative error of the time from 10° to 24° of arc, in eight directions'),
    height: errorBelow(0.03, '', "Largest relative error of the crest's height"),
  },
  async measure({ solve }) {
    const model = humpOnSphere(6);
    return measureHump(model, (await solve(model)).gauges);
  },
});

/** Test 2 of Williamson et al. (1992), between walls at 60° S and 60° N. */
export const zonalFlow = defineCase({
  name: 'zonal-flow',
  title: 'A current of 39 m/s round the whole turning earth stays as it is',
  checks: { depth: errorBelow(0.002, '', 'Largest change of the depth in a day, over its range') },
  async measure({ solve }) {
    const [rotation, speed] = [7.292e-5, (2 * Math.PI * RADIUS) / (12 * 86_400)];
    const fall = (RADIUS * rotation * speed + speed ** 2 / 2) / GRAVITY;
    const model = formulaModel({
      grid: { west: 0, south: -60, cellSize: 3, columns: 120, rows: 40, radius: RADIUS },
      duration: 86_400,
      coriolis: 2 * rotation,
      edges: { west: 'periodic', east: 'periodic' },
      level: (_, latitude) => 2.94e4 / GRAVITY - fall * Math.sin(latitude * RADIANS) ** 2,
      velocityX: (_, latitude) => speed * Math.cos(latitude * RADIANS),
    });
    return { depth: largest(differences((await solve(model)).depth, model.initial.depth)) / (0.75 * fall) };
  },
});
