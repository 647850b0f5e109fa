// The summary of findings, in sentences.
import { sumOf, totalOf } from '../../src-common/consequence-tables.ts';
import type { ByHazardAndArrival } from '../../src-common/consequences.ts';
import { checksOf, type Verdict } from './checks.ts';
import { arrivalRiseOf } from './places.ts';
import { earlyRiseWords, hasFailed, originOf } from './run-words.ts';
import type { StudyRun } from './study.ts';
import { clock, counted, fixed, listed, type Wording } from './wording.ts';

/** H4, from which water is unsafe for everyone, as a row of the counts. */
const UNSAFE_FOR_ALL = 3;

/** People are spread over cells, so a part of one can be at risk. That is not rounded to nobody. */
export const headcount = (count: number): string => (count > 0 && count < 0.5 ? '<1' : fixed(count, 0));

export const inFirstBand = (counts: ByHazardAndArrival): number => sumOf(counts.map(([first]) => first));

function outflows({ summary: { dams = [], timeZero = 0 } }: StudyRun, words: Wording): string[] {
  return dams.slice(0, 3).map((dam) => {
    const flow = words.measure(dam.peak, 'discharge');
    if (Math.abs(dam.peak) < 1e-6) return `No water passes ${dam.name}.`;
    if (!hasFailed(dam)) {
      const fate = dam.peakLevel > dam.crest ? 'is overtopped but is taken to stand' : 'stands';
      return `${dam.name} ${fate}, and passes at most ${flow}.`;
    }
    const delay = clock(dam.peakTime - (dam.breachStart ?? timeZero));
    const volume = words.measure(dam.volume, 'volume');
    return `The outflow from ${dam.name} peaks at ${flow}, ${delay} after its breach starts. By the end of the run, ${volume} have passed.`;
  });
}

function extent({ summary: { flood }, consequences }: StudyRun, words: Wording): string {
  if (!flood) return 'The run wrote no maps, so the extent of the flood is not known.';
  if (flood.area === 0) return 'No ground is flooded.';
  const all = `Water covers ${words.measure(flood.area, 'area')}`;
  if (!consequences) return `${all}, with any that was there at the start.`;
  const land = totalOf(consequences.area);
  if (land === 0) return `${all}, all of which was under water at the start. No dry land is flooded.`;
  const unsafe = words.measure(totalOf(consequences.area.slice(UNSAFE_FOR_ALL)), 'area');
  return `The flood covers ${words.measure(land, 'area')} of land that was dry, of which ${unsafe} is unsafe for all people and vehicles (class H4 or worse).`;
}

function arrivals(run: StudyRun, words: Wording): string[] {
  const reached = run.places.filter(({ arrival }) => arrival >= 0).sort((one, other) => one.arrival - other.arrival);
  if (reached.length === 0) return [];
  const [first, last] = [reached[0], reached.at(-1)!].map(
    ({ name, arrival, depth, startsWet }) =>
      `${name} after ${clock(arrival)} (greatest depth ${words.measure(depth, 'length')}${startsWet ? ', with the water that was there' : ''})`,
  );
  const places = reached.length > 1 ? `first ${first}, and last ${last}` : first;
  const count = run.places.length === 1 ? 'the named place' : `${reached.length} of ${run.places.length} named places`;
  const rise = words.setting(arrivalRiseOf(run));
  const sentence = `The water rises by ${rise} or more at ${count}: ${places}. Times count from ${originOf(run)}.`;
  return [[sentence, earlyRiseWords(run)].filter(Boolean).join(' ')];
}

function atRisk({ consequences }: StudyRun): string[] {
  if (!consequences) return [];
  const { people, buildings, roads, facilities, arrivalBands } = consequences;
  const counts = (all: ByHazardAndArrival | undefined, one: string, many: string): string | undefined => {
    if (!all) return undefined;
    const total = totalOf(all);
    if (total === 0) return `No ${many} are in the flood.`;
    const unsafe = headcount(totalOf(all.slice(UNSAFE_FOR_ALL)));
    const who = `${headcount(total)} ${Math.round(total) <= 1 ? `${one} is` : `${many} are`}`;
    return `${who} in the flood: ${unsafe} in H4 or worse, and ${headcount(inFirstBand(all))} reached within ${clock(arrivalBands[0])}.`;
  };
  const flooded = facilities?.filter(({ flooded }) => flooded).map(({ name }) => name);
  const groups = [
    [counts(people, 'person', 'people'), counts(buildings, 'building', 'buildings')],
    [
      roads &&
        (roads.length > 0
          ? `${counted(roads.length, 'road is', 'roads are')} cut, first ${roads[0].name} after ${clock(roads[0].time)}.`
          : 'No road is cut.'),
      flooded &&
        (flooded.length > 0
          ? `Critical facilities flooded: ${listed(flooded, 4)}.`
          : 'No critical facility is flooded.'),
    ],
  ];
  return groups.map((sentences) => sentences.filter(Boolean).join(' ')).filter(Boolean);
}

export function findingsOf(run: StudyRun, words: Wording): string[] {
  return [...outflows(run, words), extent(run, words), ...arrivals(run, words), ...atRisk(run)];
}

/** Names every check that any of the runs did not pass. */
export function qualityFinding(runs: StudyRun[], words: Wording): string {
  const checks = runs.flatMap((run) => checksOf(run, words));
  const sentence = (verdict: Verdict, start: string): string | false => {
    const names = new Set(
      checks.filter((check) => check.verdict === verdict).map(({ name }) => name[0].toLowerCase() + name.slice(1)),
    );
    return names.size > 0 && `${start}${runs.length > 1 ? ' in one or more' : ''}: ${[...names].join('; ')}.`;
  };
  const passed = checks.filter(({ verdict }) => verdict === 'Pass').length;
  return [
    `${passed} of ${checks.length} quality checks pass${runs.length > 1 ? `, over the ${runs.length} scenarios` : ''}.`,
    sentence('Fail', 'Failed'),
    sentence('Review', 'To review'),
    sentence('Not checked', 'Not checked'),
  ]
    .filter(Boolean)
    .join(' ');
}
