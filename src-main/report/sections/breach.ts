import {
  BREACH_METHOD_NAMES,
  breachInputFault,
  breachInputsOf,
  estimateBreaches,
  failureLevelOf,
  froehlichPeakOutflow,
  XU_ZHANG_CAUTION,
  type BreachEstimate,
} from '../../../src-common/breach-regressions.ts';
import { lengthOf } from '../../../src-common/geometry.ts';
import type { Breach } from '../../../src-common/structures.ts';
import type { DamFigures, FlowFigures } from '../../../src-common/study-figures.ts';
import { BODY, SMALL } from '../pdf/pages.ts';
import { INK } from '../pdf/pen.ts';
import { bold, writeTable } from '../pdf/table.ts';
import type { Report, Section } from '../report.ts';
import { volumeAtFailure } from '../reservoir.ts';
import { damEntry, hasFailed, modeOf, warningWords } from '../run-words.ts';
import type { StudyRun } from '../study.ts';
import { capital, clock, fixed, significant, type Wording } from '../wording.ts';

const DAM_TYPES = { corewall: 'core-wall', 'concrete-faced': 'concrete-faced', homogeneous: 'homogeneous' };

function breachWords(breach: Breach, { breachStart }: FlowFigures, words: Wording): string {
  const pipe = breach.pipeLevel === undefined ? '' : ` from a pipe at ${words.setting(breach.pipeLevel)}`;
  const trigger = breach.startLevel === undefined ? '' : ` when the water reaches ${words.setting(breach.startLevel)}`;
  const started =
    breachStart === undefined
      ? 'It never started in this run.'
      : breachStart > 0
        ? `It starts ${clock(breachStart)} into the run.`
        : 'It starts with the run.';
  return (
    `The breach forms by ${modeOf(breach)}${pipe}${trigger}, and grows at an even rate over ${clock(breach.formationTime)} to a floor ` +
    `${words.setting(breach.bottomWidth)} wide at ${words.setting(breach.bottomLevel)}, with sides of ${significant(breach.sideSlope, 3)}H:1V. ` +
    `Its weir coefficient is ${words.setting(breach.weirCoefficient, 'weirCoefficient')}. ${started}`
  );
}

function damWords(run: StudyRun, dam: DamFigures, words: Wording): string {
  const { crest, toe, line, reservoir, breach } = dam;
  const rating = damEntry(run, dam)?.spillway?.rating.at(-1);
  const size = `The crest is at ${words.setting(crest)}, ${words.measure(crest - toe, 'length')} above the lowest ground, and is ${words.distance(lengthOf(line))} long in the model.`;
  const isPool = reservoir?.solvedAs === 'level pool';
  const stored = reservoir && words.measure(isPool ? reservoir.declaredVolume! : reservoir.terrainVolume, 'volume');
  return [
    size,
    reservoir &&
      `The reservoir starts at ${words.setting(reservoir.level)} with ${stored}, and is ${isPool ? 'routed as a level pool' : 'solved in two dimensions on the terrain'}.`,
    rating && `The spillway passes ${words.measure(rating[1], 'discharge')} at ${words.setting(rating[0])}.`,
    !breach && `The dam stands, and the water behind it rises to at most ${words.measure(dam.peakLevel, 'length')}.`,
    breach === 'instant' && 'The whole dam is removed at the start of the run.',
    typeof breach === 'object' && breachWords(breach, dam, words),
  ]
    .filter(Boolean)
    .join(' ');
}

async function writeRegressions({ pages, words }: Report, run: StudyRun, dam: DamFigures): Promise<void> {
  const entry = damEntry(run, dam);
  if (!entry || !dam.reservoir || !dam.breach) return;
  const { volume, source } = await volumeAtFailure(run, dam);
  const inputs = breachInputsOf({ dam: entry, toe: dam.toe, volume });
  const fault = breachInputFault(inputs);
  if (fault) return pages.paragraph(`The breach regressions do not apply. ${fault.split('. ')[0]}.`);

  const estimates = estimateBreaches(inputs, words.system);
  const cells = (size: Pick<BreachEstimate, 'bottomWidth' | 'sideSlope' | 'formationTime'>): string[] => [
    fixed(words.shown(size.bottomWidth, 'length'), 1),
    fixed(words.shown(size.bottomWidth + size.sideSlope * inputs.breachHeight, 'length'), 1),
    fixed(size.sideSlope, 2),
    clock(size.formationTime),
  ];
  const method = typeof entry.breach === 'object' ? entry.breach.method : undefined;
  const used =
    dam.breach === 'instant'
      ? ['Used: the whole dam, at once', 'all', 'all', '–', clock(0)]
      : [`Used in the run${method ? ` (after ${BREACH_METHOD_NAMES[method]})` : ''}`, ...cells(dam.breach)];
  const [upstream, downstream] = inputs.faceSlopes;
  const isStated = Object.keys(entry.embankment ?? {}).length === 4;
  writeTable(pages, {
    caption: `Breach of ${dam.name} by five regressions, and as modelled`,
    head: [
      'Method',
      words.head('Bottom width', 'length'),
      words.head('Average width', 'length'),
      'Side slope (H:V)',
      'Formation time',
    ],
    align: 'lrrrr',
    rows: [...estimates.map((estimate) => [BREACH_METHOD_NAMES[estimate.method], ...cells(estimate)]), used.map(bold)],
    note:
      `For ${inputs.mode}, with the water at ${words.setting(failureLevelOf(entry))}: ${words.measure(volume, 'volume')} stored, by ${source}; ` +
      `a breach ${words.measure(inputs.breachHeight, 'length')} high with ${words.measure(inputs.waterHeight, 'length')} of water above its floor; ` +
      `a ${DAM_TYPES[inputs.damType]} embankment of ${inputs.erodibility} erodibility, with a crest ${words.setting(inputs.crestWidth)} wide and faces of ${upstream}:1 and ${downstream}:1` +
      `${isStated ? '' : ' (typical values, where the project gives none)'}. ` +
      `Von Thun and Gillette’s other form, from the width, gives ${clock(estimates.find((each) => each.formationTimeFromWidth)?.formationTimeFromWidth)}.`,
  });
  const cautions = new Map<string, string[]>();
  for (const { method, warnings } of estimates) {
    for (const warning of warnings)
      cautions.set(warning, [...(cautions.get(warning) ?? []), BREACH_METHOD_NAMES[method]]);
  }
  const notes = [...cautions].map(([warning, methods]) => `${methods.join('; ')}: ${warning}`);
  if (method === 'xu-zhang') notes.push(XU_ZHANG_CAUTION);
  if (notes.length > 0) pages.bullets(notes, SMALL);

  const check = froehlichPeakOutflow(inputs);
  const modelled = hasFailed(dam)
    ? ` The modelled peak, ${words.measure(dam.peak, 'discharge')}, is ${significant(dam.peak / check, 2)} times that.`
    : '';
  pages.paragraph(
    `As a check, Froehlich’s 1995 regression gives a peak outflow of ${words.measure(check, 'discharge')}.${modelled}`,
  );
}

export const breach: Section = {
  title: 'Dam and breach',
  appliesTo: ({ runs }) =>
    runs.some(({ summary }) => summary.dams?.length || summary.structures?.some((each) => each.breach)),
  async write(report) {
    const { pages, runs, words } = report;
    if (runs.some(({ summary }) => summary.dams?.some((dam) => dam.breach && dam.reservoir))) {
      pages.paragraph(
        'The regressions below were fitted on past failures of embankment dams. They do not describe concrete dams, ' +
          'and real formation times scatter by a factor of two or more about any one of them.',
      );
    }
    for (const run of runs) {
      const { dams = [], structures = [] } = run.summary;
      const heading = (name: string): void => pages.subheading(runs.length > 1 ? `${name}: ${run.scenario}` : name);
      if (runs.length > 1) pages.scenario = run.scenario;
      // A warning can qualify the sizes just given, as when the ground stops the breach above its floor.
      const caution = (field: string): void => {
        for (const warning of run.summary.warnings.filter((text) => text.startsWith(`${field}.breach`)))
          pages.paragraph(warningWords(run, warning), { ...BODY, colour: INK.caution });
      };
      for (const [index, dam] of dams.entries()) {
        heading(dam.name);
        pages.paragraph(damWords(run, dam, words));
        caution(`dams[${index}]`);
        await writeRegressions(report, run, dam);
      }
      for (const [index, levee] of structures.entries()) {
        if (!levee.breach) continue;
        heading(levee.name);
        pages.paragraph(`${capital(levee.kind)}. ${breachWords(levee.breach, levee, words)}`);
        caution(`structures[${index}]`);
      }
    }
    pages.scenario = '';
  },
};
