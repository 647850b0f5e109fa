import type { BufferName } from '../../passes/buffers.ts';
import { TILE_PASSES, type TilePass } from '../../passes/entry-points.ts';
import { ACTION, STEPPING, STOPPED, WORK_COUNT } from '../../passes/layout.ts';
import { BAND_CELLS, SCRATCH_SIZE, WIDE_SCRATCH_SIZE } from '../../passes/patch.ts';
import { BUFFER_NAMES, holdsIntegers } from '../backend.ts';

/** A dispatch may have only 65,535 workgroups along an axis, so long lists are folded into rows of this many. */
export const DISPATCH_ROW = 32768;

/** The passes that a tick may ask for. They share an entry point, so that a beat is the tick and one more dispatch. */
const BEAT_PASSES = ['stepTile', 'syncTile'] as const;
/** Those that the host asks for. Ghost cells cannot be timed apart on a GPU. */
export type HostPass = Exclude<TilePass, (typeof BEAT_PASSES)[number] | 'ghostTile'>;

export const isHostPass = (pass: string): pass is HostPass => ![...BEAT_PASSES, 'ghostTile'].includes(pass);

const HOST_PASSES = Object.keys(TILE_PASSES).filter(isHostPass);
export const SHADER_ENTRIES = ['tick', 'beat', ...HOST_PASSES] as const;

/** The sizes of the dispatch that follows a tick. */
export const LAUNCH_BYTES = 12;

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

const tileEntry = (name: string, body = `f_${name}(index);`): string => /* wgsl */ `
@compute @workgroup_size(TEAM)
fn ${name}(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) thread: u32) {
  join(thread);
  let index = i32(group.y * ${DISPATCH_ROW} + group.x);
  if (index < teamAgree(i32(clock[${WORK_COUNT}]))) { ${body} }
}`;

const beatEntry = tileEntry(
  'beat',
  `if (teamAgree(i32(clock[${ACTION}])) == ${STEPPING}) { f_stepTile(index); } else { f_syncTile(index); }`,
);

/** The tick also sizes the dispatch that follows it, which is empty once the clock has stopped. */
const tickEntry = /* wgsl */ `
@group(1) @binding(0) var<storage, read_write> launch: array<i32>;

@compute @workgroup_size(TEAM)
fn tick(@builtin(local_invocation_index) thread: u32) {
  join(thread);
  f_tick();
  if (thread == 0) {
    let count = select(i32(clock[${WORK_COUNT}]), 0, i32(clock[${ACTION}]) == ${STOPPED});
    launch[0] = min(count, ${DISPATCH_ROW});
    launch[1] = (count + ${DISPATCH_ROW - 1}) / ${DISPATCH_ROW};
    launch[2] = 1;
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
    ...HOST_PASSES.map((pass) => tileEntry(pass)),
    beatEntry,
    tickEntry,
  ].join('\n');
}
