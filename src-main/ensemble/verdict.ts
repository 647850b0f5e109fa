// What the members' records say together.
import { FAN_PERCENTS, type EnsembleResults, type EnsembleSummary } from '../../src-common/ensemble.ts';
import type { FailedMember, MemberWarning, OutcomeStatistics } from '../../src-common/ensemble.ts';
import type { MemberFigures, MemberRecord } from './member-file.ts';
import { listOutcomes } from './outcomes.ts';
import { percentileOf } from './percentiles.ts';
import { rankerFor } from './ranking.ts';

export type Finished = MemberRecord & { figures: MemberFigures };

/** With fewer, the 5th and 95th percentiles are the extremes. */
const LEAST_FOR_TAILS = 21;
/** Of the water. Single precision alone stays far below it. */
const NOTABLE_VOLUME_ERROR = 1e-3;

function outcomeStatistics(summary: EnsembleSummary, finished: Finished[]): OutcomeStatistics[] {
  const rank = rankerFor(summary.inputs.map((_, input) => finished.map(({ values }) => values[input])));
  return listOutcomes(summary).map((outcome, index) => {
    const values = finished.map(({ figures }) => figures.outcomes[index] ?? Infinity);
    const [sorted, worse] = [
      Float64Array.from(values).sort(),
      outcome.kind === 'arrival' ? 'lower' : 'higher',
    ] as const;
    const percentiles = FAN_PERCENTS.map((percent) => percentileOf(sorted, sorted.length, percent, worse));
    return { ...outcome, percentiles: percentiles.map((value) => (value < Infinity ? value : null)), ...rank(values) };
  });
}

function sumUpWarnings(finished: Finished[]): MemberWarning[] {
  const kinds = new Map<string, MemberWarning>();
  for (const { member, figures } of finished) {
    for (const text of figures.warnings) {
      // The places in the project, such as dams[1], tell warnings apart.
      const kind = text.replace(/\[\d+\]|-?\d[\d.,]*(e[-+]?\d+)?/g, (found) => (found[0] === '[' ? found : ''));
      if (!kinds.has(kind)) kinds.set(kind, { text, members: [] });
      const { members } = kinds.get(kind)!;
      if (members.at(-1) !== member) members.push(member);
    }
  }
  return [...kinds.values()].sort((one, other) => other.members.length - one.members.length);
}

function cautionsAbout({ quality, failed, backends }: Omit<EnsembleResults, 'cautions'>, all: Finished[]): string[] {
  const [count, total] = [all.length, all.length + failed.length];
  const some = (part: number): string => `${part} of ${count} members`;
  const unbreached = all.filter(({ figures }) => figures.breachStart === undefined).length;
  const growing = all.filter(({ figures }) => figures.stillGrowing).length;
  const solvers = Object.entries(backends).map(([name, members]) => `${members} on ${name}`);
  return [
    failed.length > 0 &&
      `${failed.length} of ${total} members failed, so all statistics rest on the other ${count}. Members rarely fail ` +
        `at random: a probability may be wrong by up to ${Number((failed.length / total).toPrecision(2))}, and the ` +
        'worst floods may be missing.',
    count < LEAST_FOR_TAILS &&
      `With only ${count} members, the 5th and 95th percentiles are just the extremes. Use 100 or more for a study.`,
    quality.stillSpreading > 0 &&
      `In ${some(quality.stillSpreading)} the flood was still spreading at the end, so far downstream the ` +
        'probabilities and depths are too low. Raise "ensemble.extraDuration".',
    growing > 0 &&
      `In ${some(growing)} a breach was still growing at the end, so the worst of their flood may be missing. ` +
        'Raise "ensemble.extraDuration".',
    quality.closedEdges > 0 &&
      `In ${some(quality.closedEdges)} the flood stood against a closed edge, which holds water back unless a wall is there.`,
    Math.abs(quality.volumeError) > NOTABLE_VOLUME_ERROR &&
      `One member made or lost ${Math.abs(100 * quality.volumeError).toPrecision(2)}% of its water.`,
    unbreached > 0 &&
      unbreached < count &&
      `In ${some(unbreached)} no breach started. Their arrival counts from t = 0, and the others' from the breach.`,
    solvers.length > 1 && `Members were solved ${solvers.join(' and ')}, so the maps may not repeat byte for byte.`,
  ].filter((caution) => caution !== false);
}

export function judge(summary: EnsembleSummary, finished: Finished[], failed: FailedMember[]): EnsembleResults {
  const figures = finished.map((member) => member.figures);
  const countOf = (key: keyof MemberFigures): number => figures.filter((each) => each[key]).length;
  const backends: EnsembleResults['backends'] = {};
  for (const { backend } of figures) backends[backend] = (backends[backend] ?? 0) + 1;
  const worse = (most: number, { volumeError }: MemberFigures): number =>
    Math.abs(volumeError) > Math.abs(most) ? volumeError : most;
  const results = {
    finished: finished.length,
    failed,
    outcomes: outcomeStatistics(summary, finished),
    memberWarnings: sumUpWarnings(finished),
    quality: {
      stillSpreading: countOf('stillSpreading'),
      closedEdges: countOf('closedEdges'),
      capped: countOf('capped'),
      volumeError: figures.reduce(worse, 0),
    },
    backends,
    solverSeconds: figures.reduce((sum, { solverSeconds }) => sum + solverSeconds, 0),
  };
  return { ...results, cautions: cautionsAbout(results, finished) };
}
