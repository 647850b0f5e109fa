import type { BufferName } from '../../passes/buffers.ts';
import { TILE_PASSES } from '../../passes/entry-points.ts';
import { ACTION, STEPPING, SYNCING, WORK_COUNT } from '../../passes/layout.ts';
import { BAND_CELLS, SCRATCH_SIZE, WIDE_SCRATCH_SIZE } from '../../passes/patch.ts';
import { BUFFER_NAMES, holdsIntegers } from '../backend.ts';

/** A dispatch may have only 65,535 workgroups along an axis, so long lists are folded into rows of this many. */
export const DISPATCH_ROW = 32768;

/** The passes that a tick may ask for. Each has this many bytes of the launch buffer. */
export const BEAT_PASSES = ['stepTile', 'syncTile'] as const;
export const LAUNCH_BYTES = 16;

export const isReadOnly = (buffer: BufferName): boolean => buffer === 'given' || buffer === 'links';

const bindings = BUFFER_NAMES.map(
  (name, binding) =>
    `@group(0) @binding(${binding}) var<storage, ${isReadOnly(name) ? 'read' : 'read_write'}> ${name}: ` +
    `array<${holdsIntegers(name) ? 'i32' : 'f32'}>;`,
);

/**
 * On hardware a workgroup has one thread for each cell of a band. A software adapter runs four threads at a time and
 * walks every branch for each four, so it is quickest with just four.
 */
export const teamSize = (software: boolean): number => (software ? 4 : BAND_CELLS);

/** `passes/team.ts` for a workgroup. */
const team = /* wgsl */ `
var<private> memberIndex: i32;
var<workgroup> scratch: array<f32, SCRATCH>;
var<workgroup> pooled: atomic<i32>;
var<workgroup> agreed: i32;

fn join(thread: u32) {
  memberIndex = i32(thread);
  if (thread == 0) { atomicStore(&pooled, 0); }
  workgroupBarrier();
}

fn member() -> i32 { return memberIndex; }

fn helpers() -> i32 { return TEAM - 1; }

fn teamAgree(value: i32) -> i32 {
  if (memberIndex == 0) { agreed = value; }
  return workgroupUniformLoad(&agreed);
}

fn takePooled() -> i32 {
  workgroupBarrier();
  if (memberIndex == 0) { agreed = atomicExchange(&pooled, 0); }
  return workgroupUniformLoad(&agreed);
}

// Reals that are not negative are ordered as their bits are.
fn teamMax(value: f32) -> f32 {
  atomicMax(&pooled, bitcast<i32>(value));
  return bitcast<f32>(takePooled());
}

fn teamOr(bits: i32) -> i32 {
  atomicOr(&pooled, bits);
  return takePooled();
}

fn teamSum(value: f32) -> f32 {
  workgroupBarrier();
  scratch[memberIndex] = value;
  workgroupBarrier();
  var sum = 0.0f;
  if (memberIndex == 0) { for (var i = 0; i < TEAM; i++) { sum += scratch[i]; } }
  return bitcast<f32>(teamAgree(bitcast<i32>(sum)));
}`;

const tileEntry = (pass: string): string => /* wgsl */ `
@compute @workgroup_size(TEAM)
fn ${pass}(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) thread: u32) {
  join(thread);
  let index = i32(group.y * ${DISPATCH_ROW} + group.x);
  if (index < teamAgree(i32(clock[${WORK_COUNT}]))) { f_${pass}(index); }
}`;

/** The tick also sizes the dispatches that follow it, one for each of BEAT_PASSES. All but one, at least, are empty. */
const tickEntry = /* wgsl */ `
@group(1) @binding(0) var<storage, read_write> launch: array<i32>;

@compute @workgroup_size(TEAM)
fn tick(@builtin(local_invocation_index) thread: u32) {
  join(thread);
  f_tick();
  if (thread == 0) {
    for (var i = 0; i < 2; i++) {
      let count = select(0, i32(clock[${WORK_COUNT}]), i32(clock[${ACTION}]) == select(${SYNCING}, ${STEPPING}, i == 0));
      launch[4 * i] = min(count, ${DISPATCH_ROW});
      launch[4 * i + 1] = (count + ${DISPATCH_ROW - 1}) / ${DISPATCH_ROW};
      launch[4 * i + 2] = 1;
    }
  }
}`;

/** A whole shader module around the compiled passes. */
export function shaderAround(compiled: string, threads: number, extras: boolean): string {
  return [
    `const TEAM = ${threads}i;`,
    `const EXTRAS = ${Number(extras)}i;`,
    `const SCRATCH = ${extras ? WIDE_SCRATCH_SIZE : SCRATCH_SIZE};`,
    ...bindings,
    team,
    compiled,
    ...Object.keys(TILE_PASSES).map(tileEntry),
    tickEntry,
  ].join('\n');
}
