import { totalOf } from '../../src-common/consequence-tables.ts';
import { findingsOf, headcount, inFirstBand, qualityFinding } from './findings.ts';
import { writeOverview } from './maps/overview.ts';
import { SMALL } from './pdf/pages.ts';
import { INK, type TextStyle } from './pdf/pen.ts';
import { writeTable, bold } from './pdf/table.ts';
import type { Printing, Report } from './report.ts';
import { damNames, loadingCondition, partialWords } from './run-words.ts';
import type { StudyRun } from './study.ts';
import { clock, listed, NONE } from './wording.ts';

const TITLE: TextStyle = { size: 21, bold: true, colour: INK.accent };
const FINDING: TextStyle = { size: 9 };
const SIGNATURES = 62;
const MAP = { least: 170, most: 380 };

export function writeTitle({ pages, title }: Printing, kind: string): void {
  pages.newPage();
  const { pen, body } = pages;
  pen.text(kind, body.x, pages.y, { size: 8.5, bold: true, colour: INK.faint });
  const style = title.length > 80 ? { ...TITLE, size: 15 } : TITLE;
  pages.y = pen.lines(pen.wrap(title, body.width, style, 5), body.x, pages.y + 12, style) + 6;
}

type Fact = [label: string, text: string | false | undefined];

function studyFacts({ runs, words }: Report): Fact[] {
  const [run] = runs;
  return [
    [(run.summary.dams?.length ?? 0) > 1 ? 'Dams' : 'Dam', damNames(run)],
    runs.length > 1
      ? [
          'Loading conditions',
          listed(
            runs.map(({ scenario }) => scenario),
            12,
          ),
        ]
      : ['Scenario', run.scenario],
    ['Loading condition', runs.length === 1 && loadingCondition(run, words)],
  ];
}

/** Those without a text are left out. */
export function writeFacts({ pages, settings }: Printing, own: Fact[]): void {
  const facts = [
    ...own,
    ['Prepared for', settings.client],
    ['Prepared by', settings.author],
    ['Date', new Date().toLocaleDateString('en-GB', { dateStyle: 'long' })],
  ].filter((fact): fact is string[] => Boolean(fact[1]));
  const { pen, body } = pages;
  for (const [label, text] of facts) {
    pages.need(60);
    pen.text(label, body.x, pages.y, { ...FINDING, colour: INK.faint });
    pages.y = pen.lines(pen.wrap(text, body.width - 92, FINDING, 5), body.x + 92, pages.y, FINDING) + 2;
  }
}

function writeScenarios({ pages, runs, words }: Report): void {
  // The widest flood need not be the one that gives least warning.
  const soon = runs[0].consequences?.arrivalBands[0];
  const columns: [string, (run: StudyRun) => string | undefined][] = [
    [
      words.head('Peak outflow', 'discharge'),
      ({ summary: { dams = [] } }) =>
        dams.length > 0 ? words.number(Math.max(...dams.map(({ peak }) => peak)), 'discharge') : undefined,
    ],
    [words.head('Land flooded', 'area'), ({ consequences: all }) => all && words.number(totalOf(all.area), 'area')],
    ['People at risk', ({ consequences: all }) => all?.people && headcount(totalOf(all.people))],
    [
      `Of them, within ${clock(soon)}`,
      ({ consequences: all }) =>
        all?.people && all.arrivalBands[0] === soon ? headcount(inFirstBand(all.people)) : undefined,
    ],
    ['Buildings flooded', ({ consequences: all }) => all?.buildings && headcount(totalOf(all.buildings))],
    ['Roads cut', ({ consequences: all }) => all?.roads && String(all.roads.length)],
  ];
  const known = columns.filter(([, cell]) => runs.some(cell));
  writeTable(pages, {
    head: ['Scenario', ...known.map(([head]) => head)],
    align: `l${'r'.repeat(known.length)}`,
    rows: runs.map((run) => [bold(run.scenario), ...known.map(([, cell]) => cell(run) ?? NONE)]),
    size: 8,
  });
}

function writeSignatures({ pages }: Report): void {
  pages.need(SIGNATURES);
  const { pen, body } = pages;
  const bottom = body.y + body.height;
  const blanks = [
    ['Name', 0.14, 0.44],
    ['Signature', 0.47, 0.8],
    ['Date', 0.83, 1],
  ] as const;
  ['Prepared by', 'Reviewed by'].forEach((role, row) => {
    const y = bottom - 38 + 28 * row;
    pen.text(role, body.x, y - 11, { size: 8.5 });
    for (const [label, from, to] of blanks) {
      pen.rule([body.x + from * body.width, y], [body.x + to * body.width, y], INK.faint);
      pen.text(label, body.x + from * body.width, y, { ...SMALL, size: 6.5 });
    }
  });
  pages.y = bottom;
}

/** The title, the findings, an overview and the signatures: one page, unless they are very long. */
export async function writeTitlePage(report: Report): Promise<void> {
  const { pages, runs, words } = report;
  const hasDam = runs.some(({ summary }) => summary.dams?.some(({ breach }) => breach));
  writeTitle(report, hasDam ? 'DAM FAILURE INUNDATION STUDY' : 'FLOOD STUDY');
  for (const run of runs) {
    const partial = partialWords(run);
    if (partial) pages.alert(`Partial results${runs.length > 1 ? ` for ${run.scenario}` : ''}. ${partial}`);
  }
  writeFacts(report, studyFacts(report));

  const areaOf = ({ summary, consequences }: StudyRun): number =>
    consequences ? totalOf(consequences.area) : (summary.flood?.area ?? 0);
  const largest = runs.reduce((most, run) => (areaOf(run) > areaOf(most) ? run : most));
  pages.subheading('Summary of findings');
  if (runs.length > 1) {
    writeScenarios(report);
    pages.paragraph(`The widest flood is that of “${largest.scenario}”:`, FINDING);
  }
  pages.bullets([...findingsOf(largest, words), qualityFinding(runs, words)], FINDING);

  const scene = await report.atlas.sceneOf(largest);
  if (scene) {
    pages.y += 4;
    pages.need(MAP.least + SIGNATURES);
    await writeOverview(report, scene, Math.min(MAP.most, pages.room - SIGNATURES - 9));
  }
  writeSignatures(report);
}
