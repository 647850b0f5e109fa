// The quality checks of a run, each with its verdict.
import type { Pair } from '../../src-common/comparison.ts';
import { lengthOfSide } from '../../src-common/degree-words.ts';
import { arrivalRiseOf } from './places.ts';
import { hasFailed, partialWords, warningWords } from './run-words.ts';
import type { StudyRun } from './study.ts';
import { clock, counted, listed, percent, position, type Wording } from './wording.ts';

export type Verdict = 'Pass' | 'Review' | 'Fail' | 'Not checked';

export interface Check {
  name: string;
  verdict: Verdict;
  finding: string;
}

/** Shares. These are Freshet's own limits, and no regulator's. */
export const LIMITS = { volume: 1e-4, volumeFails: 0.01, storage: 0.1, resolution: 0.1 };

type Checker = (run: StudyRun, words: Wording) => Check | Check[];

const unrecorded = (name: string): Check => ({ name, verdict: 'Not checked', finding: 'The run did not record this.' });

const completion: Checker = (run) => {
  const [name, partial, { duration, error }] = ['Run complete', partialWords(run), run.summary];
  if (partial)
    return { name, verdict: 'Fail', finding: [partial, error && warningWords(run, error)].filter(Boolean).join(' ') };
  return { name, verdict: 'Pass', finding: `It reached its end at ${clock(duration)}.` };
};

const breaches: Checker = ({ summary: { dams = [], structures = [], time } }) =>
  [...dams, ...structures].flatMap((barrier): Check[] => {
    const { breach, breachStart = 0 } = barrier;
    const name = `Breach of ${barrier.name}`;
    if (typeof breach !== 'object') return [];
    if (!hasFailed(barrier))
      return [{ name, verdict: 'Review', finding: 'It never started, so the results show no failure there.' }];
    if (breachStart + breach.formationTime <= time) return [];
    return [{ name, verdict: 'Review', finding: 'It was still growing at the end, so its peak may be yet to come.' }];
  });

const volumeError: Checker = ({ summary: { volume, volumeError: error } }, words) => {
  const name = 'Volume error';
  if (!volume || typeof error !== 'number') return unrecorded(name);
  const [initial, inflow, outflow, final] = [volume.initial, volume.inflow, volume.outflow, volume.final].map((term) =>
    words.measure(term, 'volume'),
  );
  const size = Math.abs(error);
  const share = size < 1e-8 ? 'Less than 0.000001%' : percent(size);
  return {
    name,
    verdict: size <= LIMITS.volume ? 'Pass' : size < LIMITS.volumeFails ? 'Review' : 'Fail',
    finding: `${share} of the water was made or lost: ${initial} at the start, ${inflow} in, ${outflow} out and ${final} at the end.`,
  };
};

const cappedSpeeds: Checker = ({ summary: { quality, grid } }) => {
  const name = 'Capped speeds';
  if (!quality) return unrecorded(name);
  if (quality.capped.length === 0) return { name, verdict: 'Pass', finding: 'No speed had to be capped.' };
  const places = listed(
    quality.capped.map(({ x, y }) => position([x, y], grid)),
    4,
  );
  const finding = `Speeds were capped in ${counted(quality.capped.length, 'place')}, near ${places}. Speed and hazard there are not reliable.`;
  return { name, verdict: 'Review', finding };
};

const closedEdges: Checker = ({ summary: { quality, grid } }, words) => {
  const name = 'Water at a closed edge';
  if (!quality) return unrecorded(name);
  if (quality.closedEdges.length === 0)
    return { name, verdict: 'Pass', finding: 'The flood reached no closed edge of the model.' };
  const reached = quality.closedEdges.map(
    ({ side, length, maxDepth, at }) =>
      `The flood reached ${words.distance(length)} of the closed ${side} edge, up to ${words.measure(maxDepth, 'length')} deep at ${position(at, grid)}.`,
  );
  const meaning = 'Unless a wall stands there, depths near it are too great and the flood beyond it is missing.';
  return { name, verdict: 'Review', finding: [...reached, meaning].join(' ') };
};

const openEdges: Checker = ({ summary: { volume } }, words) => {
  const left = volume?.terms?.edgesOut ?? 0;
  if (!volume || left <= LIMITS.volume * (volume.initial + volume.inflow)) return [];
  const finding = `${words.measure(left, 'volume')} left by the model’s open edges. Any flooding beyond them is not mapped or counted.`;
  return { name: 'Water beyond the model', verdict: 'Review', finding };
};

const spreading: Checker = ({ summary: { quality } }, words) => {
  const name = 'Still spreading at the end';
  if (!quality) return unrecorded(name);
  const late = `${quality.lateArea > 0 ? words.measure(quality.lateArea, 'area') : 'No ground'} was first flooded in the last twentieth of the run`;
  return quality.stillSpreading
    ? { name, verdict: 'Review', finding: `${late}, so a longer run would flood more.` }
    : { name, verdict: 'Pass', finding: `${quality.lateArea > 0 ? 'Only ' : ''}${late}.` };
};

const storage: Checker = ({ summary: { dams } }, words) =>
  dams?.flatMap(({ name: dam, reservoir }): Check[] => {
    if (!reservoir) return [];
    const { level, terrainVolume, declaredVolume, solvedAs } = reservoir;
    const name = `Storage behind ${dam}`;
    const held = `At ${words.setting(level)} the terrain holds ${words.measure(terrainVolume, 'volume')}`;
    if (!declaredVolume)
      return [{ name, verdict: 'Not checked', finding: `${held}. No volume was declared to compare with it.` }];
    const share = terrainVolume / declaredVolume;
    const compared = `${held}, which is ${percent(share)} of the ${words.measure(declaredVolume, 'volume')} declared.`;
    if (Math.abs(share - 1) <= LIMITS.storage) return [{ name, verdict: 'Pass', finding: compared }];
    const meaning =
      solvedAs === 'level pool'
        ? 'The run used the storage curve. Terrain often records a reservoir’s surface and not its bed; otherwise check the curve.'
        : `The run used the terrain, so it released too ${share < 1 ? 'little' : 'much'} water if the declared volume is right.`;
    return [{ name, verdict: 'Review', finding: `${compared} ${meaning}` }];
  }) ?? unrecorded('Storage');

/** As a share of the first. Infinite if only one run has the figure. */
function moved({ first, second }: Pair, least = 0): number {
  if (first === undefined || second === undefined) return first === second ? 0 : Infinity;
  return first === second ? 0 : Math.abs(second - first) / Math.max(Math.abs(first), least);
}

/** s. A change in an earlier arrival is taken as a share of this, since seconds would otherwise look large. */
const LEAST_ARRIVAL = 300;

const resolution: Checker = (run, words) => {
  const name = 'Cell size';
  if (!run.resolution)
    return { name, verdict: 'Not checked', finding: 'The run has not been repeated with larger cells.' };
  const { cellSize, floodedArea, gauges, flows } = run.resolution;
  const { grid } = run.summary;
  const greatest = (figure: string, changes: [string, number][]): { text: string; share: number }[] => {
    if (changes.length === 0) return [];
    const [place, share] = changes.reduce((most, change) => (change[1] > most[1] ? change : most));
    const text = Number.isFinite(share)
      ? `${figure} by up to ${percent(share)} (${place})`
      : `${figure} wholly (only one run reaches ${place})`;
    return [{ text, share }];
  };
  const leastArrival = Math.min(LEAST_ARRIVAL, run.summary.duration / 10);
  const changes = [
    {
      text: `the area under water by ${percent(moved(floodedArea, lengthOfSide(grid, cellSize.first) ** 2))}`,
      share: moved(floodedArea),
    },
    ...greatest(
      'peak flows',
      flows.map(({ name, peak }) => [name, moved(peak, 0.001)]),
    ),
    ...greatest(
      'peak depths',
      gauges.map(({ name, peakDepth }) => [name, moved(peakDepth, arrivalRiseOf(run))]),
    ),
    ...greatest(
      'arrivals',
      [...gauges, ...flows].map(({ name, arrival }) => [name, moved(arrival, leastArrival)]),
    ),
  ];
  const holds = changes.every(({ share }) => share <= LIMITS.resolution);
  const cells = `Cells of ${words.cell(grid, cellSize.second)} in place of ${words.cell(grid, cellSize.first)}`;
  const isEarly = [...gauges, ...flows].some(({ arrival: { first = Infinity } }) => Math.abs(first) < leastArrival);
  const early = isEarly ? ` For arrivals before ${clock(leastArrival)}, the share is of that time.` : '';
  const finding = `${cells} move ${listed(changes.map(({ text }) => text))}.${early}${holds ? '' : ' The results depend on the cell size.'}`;
  return { name, verdict: holds ? 'Pass' : 'Review', finding };
};

const warnings: Checker = ({ summary: { warnings } }) => ({
  name: 'Warnings',
  verdict: warnings.length > 0 ? 'Review' : 'Pass',
  finding:
    warnings.length > 0 ? `The run gave ${counted(warnings.length, 'warning')}, listed below.` : 'The run gave none.',
});

const CHECKERS = [
  completion,
  breaches,
  volumeError,
  cappedSpeeds,
  closedEdges,
  openEdges,
  spreading,
  storage,
  resolution,
  warnings,
];

export const checksOf = (run: StudyRun, words: Wording): Check[] => CHECKERS.flatMap((check) => check(run, words));
