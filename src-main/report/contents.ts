import { INK, lineHeight, type TextStyle } from './pdf/pen.ts';
import type { Report } from './report.ts';

export const LIMITS = {
  model:
    'The results are those of a model, for the loading conditions stated. They say nothing of how likely a failure or a flood is.',
  flood:
    'A real flood may differ. The size and speed of a breach are very uncertain, and debris, erosion and blocked openings are not modelled.',
  cells:
    'Depths are averages over a cell. Channels, walls and banks narrower than a cell are missed unless they were added to the model.',
  people:
    'People at risk are those in the flooded area, before any warning or evacuation. The count is not an estimate of loss of life.',
};

/** Keeps a page for the contents, and gives what fills it in once the rest is written. */
export function reserveContents({ pages, words, settings }: Report, sections: number, sets: number): () => void {
  pages.newPage();
  pages.heading('Contents');
  pages.need(0);
  const [page, top] = [pages.page, pages.y];
  const [main, under]: TextStyle[] = [{ size: 10 }, { size: 8.5, colour: INK.faint }];
  const step = (style: TextStyle): number => lineHeight(style) + (style === main ? 4 : 0.5);
  pages.y += sections * step(main) + sets * step(under);
  pages.heading('Use and limits');
  const units = words.system === 'si' ? 'SI' : 'US customary';
  pages.bullets(
    [
      ...(settings.note ? [settings.note] : []),
      ...Object.values(LIMITS),
      `Figures are in ${units} units. Map coordinates are in metres.`,
    ],
    { size: 9 },
  );

  return () => {
    pages.turnTo(page);
    const { pen, body } = pages;
    let y = top;
    for (const entry of pages.contents) {
      const style = entry.number ? main : under;
      const [title] = pen.wrap(entry.title, body.width - 70, style, 1);
      const [left, right] = [body.x + 20, body.x + body.width];
      if (entry.number) pen.text(String(entry.number), body.x, y, style);
      pen.text(title, left, y, style);
      const base = y + lineHeight(style) - 3.5;
      pen.stroke(
        [
          [
            [left + pen.widthOf(title, style) + 5, base],
            [right - 20, base],
          ],
        ],
        { colour: INK.rule, width: 0.7, dash: [0.7, 2.3] },
      );
      pen.text(String(entry.page + 1), right, y, { ...style, align: 'right' });
      pen.pdf.link(body.x, y, body.width, lineHeight(style), entry.page as never);
      y += step(style);
    }
  };
}
