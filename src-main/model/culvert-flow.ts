// One barrel's flow by FHWA's Hydraulic Design of Highway Culverts (HDS-5). docs/structures.md has the formulas.
import type { CULVERT_INLETS } from '../../src-common/project/structures.ts';
import { leastThat } from './bisect.ts';

export interface Barrel {
  shape: 'pipe' | 'box';
  /** Its width and height, m. */
  span: number;
  rise: number;
  length: number;
  manning: number;
  inlet: (typeof CULVERT_INLETS)[number];
  /** The inverts where the water enters and leaves, m. */
  entry: number;
  exit: number;
  gravity: number;
}

/** Table A.1's form of the unsubmerged equation and its constants, and Table C.2's entrance loss. */
type Inlet = readonly [form: 1 | 2, K: number, M: number, c: number, Y: number, entranceLoss: number];

const INLETS: Record<Barrel['shape'], Record<Barrel['inlet'], Inlet>> = {
  pipe: {
    headwall: [1, 0.0098, 2, 0.0398, 0.67, 0.5],
    mitred: [1, 0.021, 1.33, 0.0463, 0.75, 0.7],
    projecting: [1, 0.034, 1.5, 0.0553, 0.54, 0.9],
    bevelled: [1, 0.0018, 2.5, 0.03, 0.74, 0.2],
  },
  box: {
    headwall: [1, 0.061, 0.75, 0.04, 0.8, 0.5],
    mitred: [1, 0.061, 0.75, 0.0423, 0.82, 0.7],
    projecting: [1, 0.034, 1.5, 0.0496, 0.57, 0.9],
    bevelled: [2, 0.495, 0.667, 0.0314, 0.82, 0.2],
  },
};

/** Turns Q / (A √D) into the US units that the constants were fitted in, at the earth's gravity. */
const TO_US_UNITS = 1.811;
const EARTH_GRAVITY = 9.81;
/** The values of that ratio up to which the inlet is unsubmerged, and from which it is submerged. */
const [UNSUBMERGED, SUBMERGED] = [3.5, 4];
/** The slope's term was fitted on mild slopes. */
const STEEPEST = 0.3;

/** Of water `depth` deep. A box's walls go on above its roof, so that every discharge has a critical depth. */
function sectionOf({ shape, span, rise }: Barrel, depth: number): { area: number; top: number; wetted: number } {
  if (shape === 'box') return { area: span * depth, top: span, wetted: span + 2 * depth };
  const angle = Math.acos(1 - (2 * depth) / rise);
  const area = (rise ** 2 / 4) * (angle - Math.sin(2 * angle) / 2);
  return { area, top: rise * Math.sin(angle), wetted: rise * angle };
}

export const fullArea = (barrel: Barrel): number => sectionOf(barrel, barrel.rise).area;

function criticalFlow(barrel: Barrel, depth: number): number {
  const { area, top } = sectionOf(barrel, depth);
  return area * Math.sqrt((barrel.gravity * area) / top);
}

/** The critical depth of the least flow that `needs` a headwater of `head` or more. */
function criticalDepthFor(barrel: Barrel, head: number, needs: (critical: number) => number): number {
  const deepest = barrel.shape === 'pipe' ? barrel.rise : barrel.rise + head;
  return leastThat((critical) => needs(critical) >= head, 0, deepest);
}

/** Inlet control: the discharge under a headwater `head` above the entry's invert, m³/s. */
function inletFlow(barrel: Barrel, head: number): number {
  const { rise, entry, exit, length, gravity } = barrel;
  const [form, K, M, c, Y] = INLETS[barrel.shape][barrel.inlet];
  const slope = Math.max(-STEEPEST, Math.min(STEEPEST, (entry - exit) / length));
  const slopeTerm = (barrel.inlet === 'mitred' && barrel.shape === 'pipe' ? 0.7 : -0.5) * slope;
  const scale = TO_US_UNITS / (fullArea(barrel) * Math.sqrt((rise * gravity) / EARTH_GRAVITY));
  const ratioAt = (critical: number): number => scale * criticalFlow(barrel, critical);
  const unsubmerged = (critical: number): number => {
    const loss = K * ratioAt(critical) ** M;
    if (form === 2) return rise * loss;
    const { area, top } = sectionOf(barrel, critical);
    // At a trickle the slope's term would let water in from below its own surface.
    return Math.max(critical, critical + area / (2 * top) + rise * (loss + slopeTerm));
  };

  const high = rise * (c * SUBMERGED ** 2 + Y + slopeTerm);
  if (head >= high) return Math.sqrt((head / rise - Y - slopeTerm) / c) / scale;
  const last = leastThat((critical) => ratioAt(critical) >= UNSUBMERGED, 0, rise);
  const low = unsubmerged(last);
  if (head >= low) return (UNSUBMERGED + ((SUBMERGED - UNSUBMERGED) * (head - low)) / (high - low)) / scale;
  return criticalFlow(
    barrel,
    leastThat((critical) => unsubmerged(critical) >= head, 0, last),
  );
}

/** The depth that the barrel is taken to run at. */
const depthIn = ({ rise, entry, exit }: Barrel, level: number): number => Math.min(rise, level - Math.max(entry, exit));

/** Outlet control: K of Q = K √(loss of head), with the entrance's, the barrel's and the exit's losses. */
export function conveyance(barrel: Barrel, level: number): number {
  const { shape, span, rise, length, manning, gravity } = barrel;
  const entranceLoss = INLETS[shape][barrel.inlet][5];
  const of = (area: number, wetted: number): number => {
    const friction = (2 * gravity * manning ** 2 * length) / (area / wetted) ** (4 / 3);
    return area * Math.sqrt((2 * gravity) / (1 + entranceLoss + friction));
  };
  const depth = depthIn(barrel, level);
  if (depth <= 0) return 0;
  const { area, wetted } = sectionOf(barrel, depth);
  // Just short of full, a barrel would carry more than when its roof is wet too.
  return Math.min(of(area, wetted), of(fullArea(barrel), shape === 'box' ? 2 * (span + rise) : Math.PI * rise));
}

/** With a free outlet, where the hydraulic grade line lies halfway from critical depth to the barrel's depth. */
function outletFlow(barrel: Barrel, level: number): number {
  const [depth, K] = [depthIn(barrel, level), conveyance(barrel, level)];
  const head = level - barrel.exit;
  const gradeAt = (critical: number): number => (Math.min(critical, depth) + depth) / 2;
  const critical = criticalDepthFor(barrel, head, (each) => gradeAt(each) + (criticalFlow(barrel, each) / K) ** 2);
  return K * Math.sqrt(Math.max(0, head - gradeAt(critical)));
}

/** The discharge with a free outlet when the headwater stands at `level`, m³/s. */
export function freeFlow(barrel: Barrel, level: number): number {
  if (depthIn(barrel, level) <= 0) return 0;
  return Math.min(inletFlow(barrel, level - barrel.entry), outletFlow(barrel, level));
}
