import { closest } from 'fastest-levenshtein';
import { InputError } from '../../src-common/input-error.ts';
import { ADJOINT_CASES } from './cases/adjoint.ts';
import { bumpJump, bumpSubcritical } from './cases/bump.ts';
import { carrierGreenspan } from './cases/carrier-greenspan.ts';
import { CHANNEL_CASES } from './cases/channel.ts';
import { collidingStreams } from './cases/colliding-streams.ts';
import { convergence } from './cases/convergence.ts';
import { DISPERSION_CASES } from './cases/dispersion.ts';
import { EARTHQUAKE_CASES } from './cases/earthquakes.ts';
import { ellipticalHump } from './cases/elliptical-hump.ts';
import { humpPulse } from './cases/hump-pulse.ts';
import { lakeAtRest } from './cases/lake-at-rest.ts';
import { manningRiver, manningSheet } from './cases/manning.ts';
import { poolAgainst2d, poolDrain } from './cases/level-pool.ts';
import { radial } from './cases/radial.ts';
import { rainOnPlane } from './cases/rain-on-plane.ts';
import { refinedBarriers } from './cases/refined-barriers.ts';
import { refinedBasin } from './cases/refined-basin.ts';
import { refinedFront } from './cases/refined-front.ts';
import { refinedHump } from './cases/refined-hump.ts';
import { refinedLake } from './cases/refined-lake.ts';
import { ritter } from './cases/ritter.ts';
import { geostrophic, inertialCircle } from './cases/rotation.ts';
import { sphereTravelTime, zonalFlow } from './cases/sphere.ts';
import { stoker } from './cases/stoker.ts';
import { culvert, flowLine, stillStructures, weir } from './cases/structures.ts';
import { thacker } from './cases/thacker.ts';
import { advectedGaussian, tracerBudget } from './cases/tracer.ts';
import { slantedWalls, steadyVortex, wavemaker } from './cases/walls.ts';
import { waveEdge } from './cases/wave-edge.ts';
import { casePath } from './field/case-files.ts';
import { compositeBeach } from './field/composite-beach.ts';
import { flume } from './field/flume.ts';
import { malpasset } from './field/malpasset.ts';
import { merewether } from './field/merewether.ts';
import { monai } from './field/monai.ts';
import { solitaryBeach } from './field/solitary-beach.ts';
import type { VerifyCase } from './verify-case.ts';

export const CASES: readonly VerifyCase[] = [
  ritter,
  stoker,
  collidingStreams,
  thacker,
  carrierGreenspan,
  bumpSubcritical,
  bumpJump,
  manningRiver,
  manningSheet,
  rainOnPlane,
  lakeAtRest,
  humpPulse,
  ellipticalHump,
  convergence,
  radial,
  refinedLake,
  refinedBasin,
  refinedHump,
  refinedBarriers,
  refinedFront,
  poolDrain,
  poolAgainst2d,
  weir,
  culvert,
  stillStructures,
  flowLine,
  geostrophic,
  inertialCircle,
  waveEdge,
  wavemaker,
  slantedWalls,
  steadyVortex,
  sphereTravelTime,
  zonalFlow,
  tracerBudget,
  advectedGaussian,
  ...EARTHQUAKE_CASES,
  ...DISPERSION_CASES,
  ...ADJOINT_CASES,
  ...CHANNEL_CASES,
  malpasset,
  flume,
  merewether,
  monai,
  solitaryBeach,
  compositeBeach,
];

export function checkName(verifyCase: VerifyCase, key: string): string {
  return key ? `${verifyCase.name}/${key}` : verifyCase.name;
}

/**
 * The cases that the names ask for, each with only the checks asked for. A name is a case's or a check's. No names
 * means every case that can be run. Missing data is refused here, before any computing.
 */
export function selectCases(names: readonly string[], casesFolder?: string): VerifyCase[] {
  const known = CASES.flatMap((each) => [each.name, ...Object.keys(each.checks).map((key) => checkName(each, key))]);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    const suggestion = known.find((name) => name.includes(unknown)) ?? closest(unknown, known);
    throw new InputError(
      `There is no case "${unknown}". Did you mean "${suggestion}"? "freshet verify --list" names them all.`,
    );
  }
  const isWanted = (each: VerifyCase, key: string): boolean =>
    names.length === 0
      ? !each.dataFolder || casesFolder !== undefined
      : names.includes(each.name) || names.includes(checkName(each, key));
  return CASES.flatMap((each) => {
    const checks = Object.entries(each.checks).filter(([key]) => isWanted(each, key));
    if (checks.length === 0) return [];
    if (each.dataFolder) casePath(casesFolder, each.dataFolder);
    return [{ ...each, checks: Object.fromEntries(checks) }];
  });
}
