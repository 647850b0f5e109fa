import type { Fan, RiemannSolver, Side } from '../fan.ts';

export function roeVelocity(left: Side, right: Side): number {
  const leftRoot = Math.sqrt(left.depth);
  const rightRoot = Math.sqrt(right.depth);
  return (leftRoot * left.velocity + rightRoot * right.velocity) / (leftRoot + rightRoot);
}

export const roeCelerity = (left: Side, right: Side, gravity: number): number =>
  Math.sqrt(0.5 * gravity * (left.depth + right.depth));

/** Splits a jump along the eigenvectors (1, speed) of Roe's matrix (LeVeque 2002, chapter 15). */
export function splitByRoe(left: Side, right: Side, gravity: number, first: number, second: number, fan: Fan): void {
  const velocity = roeVelocity(left, right);
  const celerity = roeCelerity(left, right, gravity);
  const slow = ((velocity + celerity) * first - second) / (2 * celerity);
  const fast = (second - (velocity - celerity) * first) / (2 * celerity);
  fan.setSlow(velocity - celerity, slow, slow * (velocity - celerity));
  fan.setFast(velocity + celerity, fast, fast * (velocity + celerity));
}

/** The part of a wave's speed that goes left. `family` is −1 for the slow wave and +1 for the fast one. */
export type EntropyFix = (family: number, left: Side, right: Side, gravity: number, fan: Fan) => number;

export function roeWith(title: string, leftward: EntropyFix): RiemannSolver {
  return {
    title,
    givesDepth: true,
    takesDeviations: true,
    solve(left, right, { gravity }, fan) {
      const deepening = right.depth - right.resting - (left.depth - left.resting);
      splitByRoe(left, right, gravity, deepening, right.flow - left.flow, fan);
      const slow = leftward(-1, left, right, gravity, fan);
      const fast = leftward(1, left, right, gravity, fan);
      fan.sendLeft(slow, fast);
      fan.sendRight(fan.slowSpeed - slow, fan.fastSpeed - fast);
      fan.depth = left.depth + (fan.slowSpeed < 0 ? fan.slowFirst : 0) + (fan.fastSpeed < 0 ? fan.fastFirst : 0);
    },
  };
}

export const speedOf = (family: number, fan: Fan): number => (family < 0 ? fan.slowSpeed : fan.fastSpeed);

export const characteristic = (family: number, { depth, velocity }: Side, gravity: number): number =>
  velocity + family * Math.sqrt(gravity * depth);

export const roe = roeWith("Roe's solver", (family, _left, _right, _gravity, fan) => Math.min(speedOf(family, fan), 0));
