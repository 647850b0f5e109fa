// Dams, levees, weirs, bridges, culverts and flow lines as the solver takes them: plain data in SI units.
import type { Point } from './geometry.ts';
import type { Series } from './series.ts';

/** `[level, value]` pairs whose levels rise. Linear between them. */
export type LevelTable = readonly (readonly [level: number, value: number])[];

/** A trapezoid whose floor falls and widens at an even rate to these values. Its sides keep their slope. */
export interface Breach {
  /** It starts at this time, s, or at the first time after it that the water at the barrier reaches `startLevel`. */
  start: number;
  startLevel?: number;
  formationTime: number;
  /** How far along the line its middle is, m. */
  station: number;
  bottomLevel: number;
  bottomWidth: number;
  /** Horizontal to vertical. */
  sideSlope: number;
  /** m^(1/2)/s. */
  weirCoefficient: number;
  /** Makes it a pipe that starts at this level. Its roof reaches the crest at half the formation time. */
  pipeLevel?: number;
}

/** A reservoir whose surface is level, on the left of its barrier's line. */
export interface LevelPool {
  level: number;
  /** m³, rising. Beyond the last level, the last slope goes on. */
  storage: LevelTable;
  /** m³/s. */
  inflow?: Series;
  /** The ground that it covers, which starts dry. Water that reaches these cells joins the pool. */
  cells: Int32Array;
}

export interface Spillway {
  /** m³/s: none below the first level, and the last slope goes on beyond the last. */
  rating: LevelTable;
  /** Its middle along the line, and the width over which its water enters the valley, m. */
  station: number;
  width: number;
}

/**
 * A wall thinner than a cell, along the faces that its line cuts. Water passes over its crest and through its
 * openings. Discharge is positive from the left of the line to its right, so a dam has its reservoir on the left.
 */
export interface Barrier {
  name: string;
  kind: 'dam' | 'weir' | 'levee' | 'bridge';
  line: readonly Point[];
  /** Its height at each point of the line, m. For a bridge, the top of the deck. */
  crest: readonly number[];
  /** Of flow over the crest, m^(1/2)/s. */
  weirCoefficient: number;
  /** `instant` leaves no wall: the flow across the line is only measured. */
  breach?: Breach | 'instant';
  /** A bridge's opening, from the ground to the soffit. The coefficient, m^(1/2)/s, allows for piers. */
  opening?: { soffit: number; coefficient: number };
  spillway?: Spillway;
  pool?: LevelPool;
  /** The cell whose water level is logged, where there is no pool. Default: the left one at the lowest face. */
  probe?: number;
}

/** What a culvert passes one way, against the level of the water that enters. Nothing below the first level. */
export interface CulvertRating {
  /** Rising, m. */
  levels: readonly number[];
  /** With a free outlet, m³/s: the lesser of inlet and outlet control. */
  free: readonly number[];
  /** K of Q = K √(headwater − tailwater), m^(5/2)/s, which holds where it gives less than `free`. */
  conveyance: readonly number[];
}

export interface Culvert {
  name: string;
  /** The cells at its first end and at its second; none is solid. The first of each is where the level is read. */
  ends: readonly [Int32Array, Int32Array];
  /** From the first end to the second, which is positive, and back. */
  ratings: readonly [CulvertRating, CulvertRating];
  /** Of all barrels, m². It gives the water in them its inertia. */
  area: number;
}

/** Discharge is positive from the left of the line to its right. */
export interface FlowLine {
  name: string;
  line: readonly Point[];
}

export interface Structures {
  barriers: Barrier[];
  culverts: Culvert[];
  flowLines: FlowLine[];
}
export type StructureList = keyof Structures;

/** A row for one of `Model.structures[list]`, at the times of the gauges' rows. */
export interface StructureReading {
  list: StructureList;
  index: number;
  time: number;
  /** The water on the left or at the first end, and on the right or at the second; the ground where it is dry. */
  level: number;
  tailwater: number;
  /** m³/s. */
  discharge: number;
  /** The net volume that has passed since t = 0, m³. */
  volume: number;
}

export interface StructureTotals {
  /** The discharge of the greatest size, with its sign, m³/s, and its time. */
  peak: number;
  peakTime: number;
  volume: number;
  /** When the discharge had moved from that at the first breach by 1% of the most that it did, s from t = 0. */
  arrival?: number;
  /** The highest `level`. */
  peakLevel: number;
  /** When its breach started, if it did. */
  breachStart?: number;
}

export const DEBRIS_FACTORS = ['by-depth', 'constant'] as const;

export interface HazardSettings {
  /** The flood has arrived once the water is this much above where it stood at the first breach, m. */
  arrivalRise: number;
  /** FD2320's debris factor: 0, 0.5 and 1, changing at depths of 0.25 and 0.75 m; or always 1. */
  debris: (typeof DEBRIS_FACTORS)[number];
}

export const DEFAULT_HAZARD: HazardSettings = { arrivalRise: 0.3, debris: 'by-depth' };
