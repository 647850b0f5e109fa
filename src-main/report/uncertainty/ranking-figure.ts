import type { EnsembleInput, OutcomeStatistics } from '../../../src-common/ensemble.ts';
import { rankingDoubt } from '../../../src-common/ensemble-words.ts';
import { SMALL, type Pages } from '../pdf/pages.ts';
import { cornersOf, INK, lineHeight, type TextStyle } from '../pdf/pen.ts';
import { counted, fixed } from '../wording.ts';

const HEADING = 'Which input matters most';
const MOST_OUTCOMES = 24;
const MOST_BARS = 8;
const ROW = 12;
/** Points: the columns on either side of the bars. */
const [NAMES, NUMBERS] = [190, 96];
const TITLE: TextStyle = { size: 8.5, bold: true };
const TEXT: TextStyle = { size: 7.5 };
const COLOURS = { raises: '#d55e00', lowers: '#0072b2', unclear: '#c9cfd6' };

const heightOf = ({ effects }: OutcomeStatistics): number =>
  lineHeight(TITLE) + (Math.min(effects.length, MOST_BARS) + 3) * ROW;

function writeBars(pages: Pages, outcome: OutcomeStatistics, inputs: EnsembleInput[]): void {
  const effects = outcome.effects.slice(0, MOST_BARS);
  const rest = outcome.effects.length - effects.length;
  const note = [rankingDoubt(outcome), rest > 0 && `${counted(rest, 'weaker input')} left out.`]
    .filter(Boolean)
    .join(' ');
  pages.need(heightOf(outcome));
  const { pen, body } = pages;
  const half = (body.width - NAMES - NUMBERS) / 2;
  const across = (value: number): number => body.x + NAMES + half * (1 + Math.max(-1, Math.min(1, value)));
  const top = pen.lines(pen.wrap(outcome.label, body.width, TITLE, 1), body.x, pages.y, TITLE) + 1;
  const bottom = top + effects.length * ROW;
  for (const tick of [-1, -0.5, 0, 0.5, 1]) {
    pen.rule([across(tick), top], [across(tick), bottom], tick === 0 ? INK.faint : INK.rule, tick === 0 ? 0.6 : 0.3);
    pen.text(fixed(tick, tick % 1 ? 1 : 0), across(tick), bottom, { ...SMALL, size: 6.5, align: 'centre' });
  }
  effects.forEach(({ input, coefficient, margin, isClear }, row) => {
    const [y, middle] = [top + row * ROW, top + (row + 0.5) * ROW];
    pen.lines(pen.wrap(inputs[input].label, NAMES - 10, TEXT, 1), body.x, y + 1, TEXT);
    const bar = { x: across(0), y: y + 2, width: across(coefficient) - across(0), height: ROW - 4 };
    pen.fill([cornersOf(bar)], !isClear ? COLOURS.unclear : coefficient > 0 ? COLOURS.raises : COLOURS.lowers);
    const ends = [across(coefficient - margin), across(coefficient + margin)];
    pen.rule([ends[0], middle], [ends[1], middle], INK.text);
    for (const end of ends) pen.rule([end, middle - 2], [end, middle + 2], INK.text);
    const figure = `${coefficient < 0 ? '−' : '+'}${fixed(Math.abs(coefficient), 2)} ± ${fixed(margin, 2)}`;
    pen.text(isClear ? figure : `${figure}, unclear`, across(1) + 10, y + 1, { ...TEXT, tabular: true });
  });
  pages.y = bottom + ROW;
  if (note) pages.paragraph(note, SMALL);
}

/** A chart of bars for each outcome that has a ranking. */
export function writeRanking(pages: Pages, outcomes: OutcomeStatistics[], inputs: EnsembleInput[]): void {
  const ranked = outcomes.filter(({ effects }) => effects.length > 0);
  if (ranked.length === 0) {
    pages.subheading(HEADING);
    const isTooFew = outcomes.some(({ unranked }) => unranked === 'too few members');
    return pages.paragraph(
      isTooFew ? 'There are too few members to rank the inputs.' : 'No result differs between the members.',
    );
  }
  pages.introduce(
    HEADING,
    'Each bar is a standardised rank regression coefficient. It is positive if the result rises with the input, and the ' +
      'longest bar matters most, within the ranges that were given. The whisker is its 95% interval; a grey bar’s holds ' +
      'zero, so its effect is unclear.',
    heightOf(ranked[0]),
  );
  pages.caption('Figure', 'The effect of each input, the strongest first');
  for (const outcome of ranked.slice(0, MOST_OUTCOMES)) writeBars(pages, outcome, inputs);
  if (ranked.length > MOST_OUTCOMES)
    pages.paragraph(
      `Only the first ${MOST_OUTCOMES} of ${ranked.length} results are printed. ranking.csv holds them all.`,
      SMALL,
    );
}
