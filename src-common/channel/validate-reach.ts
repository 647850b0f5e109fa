import { InputError, type Problem } from '../input-error.ts';
import { validateWith } from '../project/validate.ts';
import { isWater } from './quantities.ts';
import { LAW_KEYS, ownReach, presetReach, type OwnReach, type Reach } from './reach.ts';

const SPAN_KEYS = {
  'shallow-water': ['level', 'depth', 'velocity', 'across', 'concentration'],
  kinematic: ['depth'],
  advection: ['value'],
  burgers: ['value'],
} as const;

/** The keys that are given and that only other laws take. */
function strangers<Key extends string>(
  given: Partial<Record<Key, unknown>>,
  keys: Record<OwnReach['law'], readonly Key[]>,
  law: OwnReach['law'],
  prefix = '',
): Problem[] {
  return [...new Set(Object.values(keys).flat())]
    .filter((key) => given[key] !== undefined && !keys[law].includes(key))
    .map((key) => ({
      field: prefix + key,
      message: `does not apply to the law "${law}". Remove it, or change the law.`,
    }));
}

function spanProblems({ law, initial }: OwnReach): Problem[] {
  return initial.flatMap((span, index) => {
    const field = `initial[${index}]`;
    const problems = strangers(span, SPAN_KEYS, law, `${field}.`);
    if (problems.length > 0) return problems;
    const needed = law === 'shallow-water' ? (['level', 'depth'] as const) : SPAN_KEYS[law];
    if (needed.filter((key) => span[key] !== undefined).length !== 1) {
      return [{ field, message: `needs a "${needed.join('" or a "')}". Give exactly one.` }];
    }
    if (span.depth === 0 && (span.velocity || span.across)) {
      return [{ field, message: 'has a velocity but no depth. Give a depth, or leave the velocity out.' }];
    }
    const { from = -Infinity, to = Infinity } = span;
    return to > from ? [] : [{ field: `${field}.to`, message: `must be more than "from", ${from}, not ${to}.` }];
  });
}

function endProblem({ law, ends, manning }: OwnReach, side: 'left' | 'right'): string | undefined {
  const end = ends[side];
  const kind = typeof end === 'object' ? Object.keys(end).find((key) => key !== 'concentration') : end;
  if (kind === 'periodic' && ends.left !== ends.right)
    return 'is periodic, but the other end is not. Make both periodic.';
  const runoff = side === 'left' ? ['wall', 'discharge'] : ['open', 'normal'];
  const water = law === 'kinematic' ? runoff : ['wall', 'open', 'normal', 'periodic', 'level', 'discharge'];
  const allowed = isWater(law) ? water : ['open', 'periodic', 'value'];
  if (kind && !allowed.includes(kind)) {
    return `cannot be "${kind}" under the law "${law}". Use "${allowed.join('" or "')}".`;
  }
  if (law === 'kinematic' && typeof end === 'object' && 'concentration' in end) {
    return 'has a concentration, but kinematic runoff carries no tracer. Remove it, or use shallow water.';
  }
  if (kind === 'normal' && manning === 0) return 'is "normal", which needs friction. Give a "manning", or use "open".';
  return undefined;
}

function problemsOf(reach: OwnReach): Problem[] {
  const problems = [...strangers(reach, LAW_KEYS, reach.law), ...spanProblems(reach)];
  for (const side of ['left', 'right'] as const) {
    const message = endProblem(reach, side);
    if (message) problems.push({ field: `ends.${side}`, message });
  }
  if (Array.isArray(reach.bed) && reach.bed.length < 2) {
    problems.push({ field: 'bed', message: 'needs at least two points: [[distance, level], [distance, level]].' });
  }
  if (reach.law === 'kinematic' && reach.manning === 0) {
    problems.push({ field: 'manning', message: 'must be more than 0 for kinematic runoff, whose speed it sets.' });
  }
  return problems;
}

/** Checks parsed JSON, and throws all its problems at once. */
export function validateReach(stored: unknown, file?: string): Reach {
  const has = (key: string): boolean => typeof stored === 'object' && stored !== null && key in stored;
  if (has('terrain')) {
    const cure = 'Give a reach file, or add --line to cut a reach from its terrain.';
    throw new InputError(`is a project, not a reach. ${cure}`, file);
  }
  if (has('preset')) {
    const fixed = Object.keys(ownReach.shape).filter((key) => has(key) && !(key in presetReach.shape));
    const message = 'cannot be changed in a preset. Remove it, or remove "preset" and give a "bed".';
    if (fixed.length > 0)
      throw new InputError(
        fixed.map((field) => ({ field, message })),
        file,
      );
    return validateWith(presetReach, 'A reach', stored, file);
  }
  const reach = validateWith(ownReach, 'A reach', stored, file);
  const problems = problemsOf(reach);
  if (problems.length > 0) throw new InputError(problems, file);
  return reach;
}
