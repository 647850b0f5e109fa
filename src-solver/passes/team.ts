import type { Int } from '../kernels/numbers.ts';

// A pass is written for a team that works on one tile. Run as it is, the team has one member. On `cpu` it is one thread
// with four SIMD lanes, and on `gpu` a workgroup. The compiler gives each back end its own meaning of these names.

/** In `for (let i = member(); i < n; i += TEAM)`, the members share the items. */
export const TEAM = 1;

/**
 * Like TEAM, but `cpu` takes four items at once: each access to a buffer of reals in the loop then covers four
 * neighbouring elements. Read what all items share before the loop.
 */
export const LANES = 1;

/** A variable that gathers values from a LANES loop, for `teamMax` or `teamSum`. */
export type Lanes = number;

export const member = (): Int => 0;

/** The members beside the first. */
export const helpers = (): Int => 0;

/** 0 in the shader for a model without extras, which thus leaves out their code and their part of `scratch`. */
export const extras = (): Int => 1;

/** Waits until the members see each other's writes to `scratch`. All of them must reach it, as with `team…` below. */
export const barrier = (): void => {};

/** Whether the test holds for any of the items being done at once. */
export const anyLane = (test: boolean): boolean => test;

/** Marks an index that moves on by two from item to item. It can only be read through. */
export const everyOther = (index: Int): Int => index;

/** Of values that are not negative. Like `teamSum` and `teamOr`, it is a barrier too. */
export const teamMax = (value: Lanes): number => value;

/** Overwrites the start of `scratch`. */
export const teamSum = (value: Lanes): number => value;

export const teamOr = (bits: Int): Int => bits;

/** Passes on a value that all members read alike, so that WGSL lets it decide which barriers are reached. */
export const teamAgree = (value: Int): Int => value;

export const toInt = (value: number): Int => value | 0;
export const toFloat = (value: Int): number => value;
