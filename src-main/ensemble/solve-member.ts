import { InputError } from '../../src-common/input-error.ts';
import { messageOf } from '../../src-common/message-of.ts';
import { volumeError, type Outcome } from '../../src-common/results.ts';
import { simulate } from '../../src-solver/simulate.ts';
import { isSolverFault } from '../run/run-faults.ts';
import { studyResults, studyWarnings } from '../run/study-summary.ts';
import { describeBreakdown } from '../run/summary.ts';
import { CurveLog } from './curves.ts';
import type { MemberSolver } from './ensemble-request.ts';
import type { MemberBuilder } from './member-builder.ts';
import type { Layer, MemberRecord } from './member-file.ts';
import { measureOutcomes } from './outcomes.ts';

export interface MemberResult extends Pick<MemberRecord, 'figures' | 'error'> {
  layers?: Record<Layer, Float32Array>;
}

type Built = Awaited<ReturnType<MemberBuilder['build']>>;

/** No solver could be opened, so every member would fail alike. */
export class NoSolver extends Error {}

function resultOf(built: Built, outcome: Outcome, curves: CurveLog): MemberResult {
  const { model, project } = built;
  const study = studyResults(built, project, outcome);
  const hasStarted = outcome.structures.barriers.some(({ breachStart }) => breachStart !== undefined);
  const stillGrowing = [...study.dams, ...study.structures].some(
    ({ breach, breachStart = -Infinity }) =>
      typeof breach === 'object' && breachStart + breach.formationTime > model.duration,
  );
  return {
    figures: {
      backend: outcome.backend,
      solverSeconds: outcome.solverSeconds,
      outcomes: measureOutcomes(model, study.dams.length, outcome, curves.deepest),
      volumeError: volumeError(outcome.volume),
      stillSpreading: study.quality.stillSpreading,
      stillGrowing,
      closedEdges: study.quality.closedEdges.some(({ maxDepth }) => maxDepth >= project.hazard.arrivalRise),
      capped: outcome.capped.length > 0,
      ...(hasStarted && { breachStart: outcome.timeZero }),
      warnings: [...built.warnings, ...outcome.warnings, ...studyWarnings(study, project)],
    },
    layers: { depth: outcome.maps.maxDepth, arrival: outcome.maps.floodArrival, curves: curves.values },
  };
}

async function solve(
  built: Built,
  solver: MemberSolver,
  onShare?: (share: number) => unknown,
): Promise<MemberResult | undefined> {
  const { model, study } = built;
  const { platform, backend, threads, signal, onNote } = solver;
  const curves = new CurveLog(model, study.dams.length);
  let startedOn: Outcome['backend'] | undefined;
  try {
    const outcome = await (solver.simulate ?? simulate)(model, {
      ...{ platform, backend, threads, signal, onNote },
      onStart: (start) => void (startedOn = start.backend),
      onGauges: (readings) => curves.addGauges(readings),
      onStructures: (readings) => curves.addStructures(readings),
      onProgress: ({ time }) => onShare?.(time / model.duration),
    });
    if (outcome.breakdown) return { error: describeBreakdown(outcome.breakdown, model.grid) };
    return outcome.status === 'finished' ? resultOf(built, outcome, curves) : undefined;
  } catch (error) {
    if (signal?.aborted) return undefined;
    if (!isSolverFault(error)) throw error;
    if (!startedOn) throw new NoSolver(messageOf(error));
    if (startedOn !== 'gpu') return { error: messageOf(error) };
    built.warnings.push(`${messageOf(error).replace(/[.\s]*$/, '.')} The member was solved again on the CPU.`);
    return solve(built, { ...solver, backend: 'cpu' }, onShare);
  }
}

/** Nothing if it was stopped. What is wrong with this member alone is given as its error. */
export async function solveMember(
  builder: MemberBuilder,
  values: number[],
  solver: MemberSolver,
  onShare?: (share: number) => unknown,
): Promise<MemberResult | undefined> {
  try {
    return await solve(await builder.build(values), solver, onShare);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // Without the project's path, which the summary has.
    return { error: new InputError(error.problems).message };
  }
}
