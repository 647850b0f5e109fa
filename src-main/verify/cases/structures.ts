/** Weirs, culverts, bridges and flow lines, against their formulas and the water that they move. */
import { lengthOf, type Point } from '../../../src-common/geometry.ts';
import type { Model } from '../../../src-common/model.ts';
import { centreOf, formulaModel, gaugeAt, GRAVITY } from '../formula-model.ts';
import { largest, sum } from '../measures.ts';
import { refined } from '../refined-model.ts';
import {
  barrierAlong,
  boxCulvert,
  breachOf,
  BROAD_CREST,
  cellsInBox,
  inflowOver,
  structuresOf,
} from '../structure-parts.ts';
import { defineCase, errorBelow, happens, ROUND_OFF, withinPercent, type CaseContext } from '../verify-case.ts';

const channel = { west: 0, south: 0, cellSize: 2, columns: 24, rows: 8 };
const [LENGTH, WIDTH, CREST] = [48, 16, 3];

interface Trial {
  /** How far the line leans along the channel, m. */
  lean?: number;
  westward?: boolean;
  /** Above the crest, m. Without it the water falls freely. */
  tailwater?: number;
}

/** The weir's steady flow, as a share of what its formula gives for the energy upstream. */
async function weirShare({ solve }: CaseContext, { lean = 0, westward = false, tailwater }: Trial): Promise<number> {
  const line: Point[] = [
    [LENGTH / 2 - lean / 2, 0],
    [LENGTH / 2 + lean / 2, WIDTH],
  ];
  const upstream = (x: number): number => (westward ? LENGTH - x : x);
  const below = tailwater === undefined ? 1 : CREST + tailwater;
  const [source, outlet] = [upstream(1), { level: [[0, below]] as const }];
  const { structures, gauges } = await solve(
    formulaModel({
      grid: channel,
      duration: 120,
      manning: 0.01,
      level: (x, y) => (x < line[0][0] + (lean * y) / WIDTH !== westward ? Math.max(CREST + 0.6, below) : below),
      inflows: [
        inflowOver(cellsInBox(channel, source - 1, 0, source + 1, WIDTH), [
          [0, 0],
          [20, 16],
        ]),
      ],
      edges: westward ? { west: outlet } : { east: outlet },
      gauges: [9, 39].map((x) => gaugeAt(channel, upstream(x), WIDTH / 2)),
      gaugeInterval: 1,
      structures: structuresOf({ barriers: [barrierAlong(line, CREST)] }),
    }),
  );
  const late = <Row>(rows: Row[], value: (row: Row) => number): number => sum(rows.slice(-40).map(value)) / 40;
  const head = late(gauges[0], ({ level, velocityX }) => level + velocityX ** 2 / (2 * GRAVITY)) - CREST;
  const tail = late(gauges[1], ({ level }) => level) - CREST;
  const formula = tail > (2 / 3) * head ? tail * Math.sqrt(2 * GRAVITY * (head - tail)) : BROAD_CREST * head ** 1.5;
  return (
    ((westward ? -1 : 1) * late(structures.barriers[0], ({ discharge }) => discharge)) / (formula * lengthOf(line))
  );
}

const ofFormula = (what: string): ReturnType<typeof withinPercent> =>
  withinPercent(2, 1, '', `${what}, as a share of the formula`);

export const weir = defineCase({
  name: 'weir',
  title: 'Steady flow over a weir thinner than a cell',
  checks: {
    free: ofFormula('Free flow'),
    oblique: ofFormula('Free flow back over a weir at 37° to the grid'),
    drowned: ofFormula('Drowned flow'),
  },
  measure: async (context) => ({
    free: await weirShare(context, {}),
    oblique: await weirShare(context, { lean: 12, westward: true }),
    drowned: await weirShare(context, { tailwater: 0.65 }),
  }),
});

const BOX = { invert: 1.5, width: 2, height: 1, losses: 1.8 };

/** Between two basins whose levels are held. */
async function culvertFlow({ solve }: CaseContext, west: number, east: number): Promise<number> {
  const ends = [cellsInBox(channel, 16, 6, 18, 8), cellsInBox(channel, 30, 6, 32, 8)] as const;
  const { structures } = await solve(
    formulaModel({
      grid: channel,
      duration: 60,
      gaugeInterval: 1,
      bed: (x) => (x > 22 && x < 26 ? 9 : -2),
      level: (x) => (x < 24 ? west : east),
      edges: { west: { level: [[0, west]] }, east: { level: [[0, east]] } },
      structures: structuresOf({ culverts: [boxCulvert(ends, BOX.invert, BOX.width, BOX.height, BOX.losses)] }),
    }),
  );
  return sum(structures.culverts[0].slice(-30).map(({ discharge }) => discharge)) / 30;
}

export const culvert = defineCase({
  name: 'culvert',
  title: 'Steady flow through a culvert',
  checks: { inlet: ofFormula('Under inlet control'), outlet: ofFormula('Backwards, under outlet control') },
  async measure(context) {
    const { invert, width, height, losses } = BOX;
    return {
      inlet: (await culvertFlow(context, invert + 0.9, 0)) / (BROAD_CREST * width * 0.9 ** 1.5),
      outlet: (await culvertFlow(context, 4, 5)) / -(width * height * Math.sqrt((2 * GRAVITY) / losses)),
    };
  },
});

const valley = { west: 0, south: 0, cellSize: 2, columns: 90, rows: 21 };
const roughBed = (x: number, y: number): number => 500 + Math.sin(x / 5) * Math.cos(y / 7) + 0.004 * (y - 21) ** 2;

/** A drowned weir, a bridge, a breached levee and a culvert, none square to the grid. */
export function structuresInLake(level: (x: number) => number): Model {
  const across = (x: number): Point[] => [
    [x - 5, -1],
    [x + 2, 20],
    [x + 4, 43],
  ];
  const ends = [cellsInBox(valley, 62, 18, 64, 22), cellsInBox(valley, 80, 22, 82, 24)] as const;
  const barriers = [
    barrierAlong(across(30), 501),
    barrierAlong(across(50), 503, { kind: 'bridge', opening: { soffit: 501.5, coefficient: 1.3 } }),
    barrierAlong(across(70), 504, {
      kind: 'levee',
      breach: breachOf({ station: 15, bottomLevel: 500.5, bottomWidth: 5, sideSlope: 1 }),
    }),
  ];
  const flowLines = [70, 120].map((x) => ({ name: 'Line', line: across(x) }));
  const structures = structuresOf({ barriers, culverts: [boxCulvert(ends, 501, 2, 1, 2)], flowLines });
  return formulaModel({
    grid: valley,
    duration: 30,
    gaugeInterval: 0.25,
    manning: 0.02,
    bed: roughBed,
    level,
    structures,
  });
}

export const stillStructures = defineCase({
  name: 'still-structures',
  title: 'Structures leave a lake still, on three levels',
  checks: { speed: errorBelow({ ...ROUND_OFF, double: 1e-11 }, 'm/s', 'Greatest speed') },
  async measure({ solve }) {
    const { outcome } = await solve(
      refined(
        structuresInLake(() => 502),
        { levels: 3 },
      ),
    );
    return { speed: largest(outcome.maps.maxSpeed.filter((speed) => speed >= 0)) };
  },
});

export const flowLine = defineCase({
  name: 'flow-line',
  title: "A flow line's volume is what the ground beyond it gains",
  checks: {
    open: errorBelow({ double: 1e-12, single: 1e-5 }, '', 'On open ground, as a share'),
    levee: errorBelow({ double: 1e-12, single: 1e-5 }, '', 'Along a breached levee with a culvert, as a share'),
    rows: errorBelow(0.002, '', 'The integral of its rows against its volume, as a share'),
    reached: happens('The flood crosses both lines'),
  },
  async measure({ solve }) {
    const model = { ...structuresInLake((x) => (x < 24 ? 509 : x < 60 ? 502.5 : 0)), duration: 50 };
    const { outcome, depth, structures } = await solve(model);
    const [levee, open] = model.structures!.flowLines.map(({ line }, index) => {
      const isBeyond = (cell: number): boolean => {
        const [x, y] = centreOf(valley, cell);
        const [from, to] = y < line[1][1] ? line : line.slice(1);
        return x >= from[0] + ((to[0] - from[0]) * (y - from[1])) / (to[1] - from[1]) - 1e-9;
      };
      return (
        (sum(depth.filter((_, cell) => isBeyond(cell))) * valley.cellSize ** 2) /
          outcome.structures.flowLines[index].volume -
        1
      );
    });
    const rows = structures.flowLines[1];
    const integral = sum(
      rows.slice(1).map((row, at) => ((row.discharge + rows[at].discharge) / 2) * (row.time - rows[at].time)),
    );
    const { volume } = outcome.structures.flowLines[1];
    return { open, levee, rows: integral / volume - 1, reached: Number(volume > 10) };
  },
});
