import { SMALL } from '../pdf/pages.ts';
import { cornersOf, INK, lineHeight, type Box, type Pen, type TextStyle } from '../pdf/pen.ts';
import type { Report } from '../report.ts';
import { coordinateSystem, damNames, loadingCondition, partialWords, verticalDatum } from '../run-words.ts';
import { counted, fixed } from '../wording.ts';
import { CellShapes } from './cell-shapes.ts';
import { drawMap, type MapContent } from './draw-map.ts';
import { drawCoordinates, drawLegend, drawNorthArrow, drawScaleBar, KEY, KEY_HEADING } from './margins.ts';
import type { Scene } from './scene.ts';
import { diagonalOf, extentOfPoints, POINT, View } from './view.ts';

const PANEL = 152;
const TITLE_BAND = 44;
const INDEX_HEIGHT = 74;
const TITLE: TextStyle = { size: 12, bold: true, colour: INK.accent };
const NOTE: TextStyle = { ...SMALL, size: 6.5 };

/** The map's place on a sheet whose margins leave `body`. */
export const frameIn = ({ x, y, width, height }: Box): Box => ({
  x: x + 12,
  y: y + TITLE_BAND - 6,
  width: width - PANEL - 24,
  height: height - TITLE_BAND - 14,
});

/** The outlines of a set of sheets, over the flood. `first` is the number of the first. */
function drawIndex(pen: Pen, box: Box, { run, depth }: Scene, views: View[], first: number, own: View): void {
  const corners = views.flatMap(({ extent }) => diagonalOf(extent));
  const index = View.around(box, extentOfPoints(corners), 0.06, own.globe);
  pen.within(box, () => {
    pen.fill([cornersOf(index.boxOf(own.extent))], '#ffe9a8');
    pen.fill(new CellShapes(run.summary.grid, depth, index).atLeast(0), '#7db7dd');
    views.forEach((view, place) => {
      const outline = index.boxOf(view.extent);
      pen.stroke(
        [cornersOf(outline)],
        view === own ? { colour: INK.text, width: 1 } : { colour: INK.faint, width: 0.4 },
        true,
      );
      const style: TextStyle = { size: 7, bold: view === own, align: 'centre' };
      pen.text(
        String(first + place),
        outline.x + outline.width / 2,
        outline.y + (outline.height - lineHeight(style)) / 2,
        style,
      );
    });
  });
  pen.stroke([cornersOf(box)], { colour: INK.rule, width: 0.5 }, true);
}

/** Fills a new page. `views` are those of the whole set, whose first sheet has the number `first`. */
export function drawSheet(report: Report, content: MapContent & { scene: Scene }, views: View[], first: number): void {
  const { pages, words } = report;
  const { pen, body } = pages;
  const { scene, theme, view, backdrop } = content;
  const { run } = scene;
  const number = first + views.indexOf(view);

  const heading = [theme.title, damNames(run), run.scenario].filter(Boolean).join(' · ');
  pen.text(`Sheet ${number}`, body.x + body.width, body.y - 8, { ...TITLE, align: 'right' });
  const under = pen.lines(pen.wrap(heading, body.width - 80, TITLE, 1), view.box.x, body.y - 8, TITLE);
  const partial = partialWords(run);
  const loading = loadingCondition(run, words);
  const condition = pen.wrap(
    loading && `Loading condition: ${loading}`,
    body.width - 12,
    { size: 7.5 },
    partial ? 1 : 2,
  );
  const next = pen.lines(condition.filter(Boolean), view.box.x, under, { size: 7.5 });
  if (partial) pen.text(`Partial results. ${partial}`, view.box.x, next, { size: 7.5, bold: true, colour: INK.alarm });

  const { features, unlabelled } = drawMap(report, content);
  drawCoordinates(pen, view);
  const foot = [
    `Cells of ${words.cell(run.summary.grid)}. Boundaries and times are estimates; a real flood may differ.`,
    unlabelled > 0 && `${counted(unlabelled, 'label')} left out for lack of room.`,
    `Background: ${backdrop.credits.join('; ') || 'shaded terrain'}.`,
  ];
  const footLines = pen.wrap(foot.filter(Boolean).join(' '), body.width - 12, NOTE, 1);
  pen.lines(footLines, view.box.x, view.box.y + view.box.height + 15, NOTE);

  const x = body.x + body.width - PANEL;
  drawLegend(pen, { x, y: view.box.y - 2, width: PANEL }, content, features, words);
  const datum = [
    ...pen.wrap(`Coordinates: ${coordinateSystem(run)}`, PANEL, NOTE, 3),
    ...pen.wrap(`Vertical datum: ${verticalDatum(run)}`, PANEL, NOTE, 2),
  ];
  let y = view.box.y + view.box.height - datum.length * lineHeight(NOTE);
  pen.lines(datum, x, y, NOTE);
  y -= 38;
  pen.text(`Scale 1:${fixed(view.metres / POINT, 0)} at full size`, x, y + 2, KEY_HEADING);
  drawScaleBar(pen, [x + 2, y + 15], PANEL - 36, view, words);
  drawNorthArrow(pen, [x + PANEL - 10, y - 2]);
  pen.text(view.globe.radius ? 'true' : 'grid', x + PANEL - 10, y + 26, { ...NOTE, size: 6, align: 'centre' });
  y -= INDEX_HEIGHT + 7;
  drawIndex(pen, { x, y, width: PANEL, height: INDEX_HEIGHT }, scene, views, first, view);
  pen.text('Sheet index', x, y - lineHeight(KEY) - 3, KEY_HEADING);
}
