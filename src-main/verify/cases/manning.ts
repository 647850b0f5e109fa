/** A steady inflow runs down a dry plane and settles at the depth where friction balances the slope (Manning 1891). */
import { formulaModel, inflowAtHead, strip } from '../formula-model.ts';
import { between, mean } from '../measures.ts';
import { defineCase, withinPercent } from '../verify-case.ts';
import type { VerifyCase } from '../verify-case.ts';

export interface Plane {
  length: number;
  slope: number;
  manning: number;
}

/** The depth of uniform flow that carries a discharge in m²/s. */
export function normalDepth({ slope, manning }: Plane, discharge: number): number {
  return ((discharge * manning) / Math.sqrt(slope)) ** (3 / 5);
}

interface UniformFlow extends Plane {
  name: string;
  title: string;
  discharge: number;
  duration: number;
  percent: number;
}

function uniformFlowCase(flow: UniformFlow): VerifyCase {
  const { name, title, length, slope, manning, discharge, duration, percent } = flow;
  const grid = strip(0, length, 64);
  const normal = normalDepth(flow, discharge);
  return defineCase({
    name,
    title,
    checks: {
      depth: withinPercent(percent, normal, 'm', 'Depth in the middle of the reach'),
      velocity: withinPercent(percent, discharge / normal, 'm/s', 'Velocity in the middle of the reach'),
      outlet: withinPercent(2 * percent, normal, 'm', 'Depth beside the open edge'),
    },
    async measure({ solve }) {
      const { depth, velocityX } = await solve(
        formulaModel({
          grid,
          duration,
          manning,
          bed: (x) => slope * (length - x),
          inflows: [inflowAtHead(grid, 4, discharge)],
          edges: { east: 'open' },
        }),
      );
      const middle = (values: Float64Array): number => mean(between(grid, values, length / 4, (3 * length) / 4));
      return { depth: middle(depth), velocity: middle(velocityX), outlet: depth[grid.columns - 1] };
    },
  });
}

export const manningRiver = uniformFlowCase({
  name: 'manning-river',
  title: 'Uniform flow in a deep river',
  length: 1600,
  slope: 0.001,
  manning: 0.03,
  discharge: 5,
  duration: 5000,
  // Friction is split off, which is first order: a step's pull of gravity is 1.6% of the velocity, and half may show.
  percent: 1,
});

export const manningSheet = uniformFlowCase({
  name: 'manning-sheet',
  title: 'Uniform flow in a sheet a tenth as deep as the step between cells',
  length: 320,
  slope: 0.05,
  manning: 0.05,
  discharge: 0.01,
  duration: 2000,
  // A scheme that sees the slope as a staircase is wrong by a factor of two or more. 5% is less than n is ever known to.
  percent: 5,
});
