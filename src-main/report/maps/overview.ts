import type { Extent } from '../../../src-common/api/views.ts';
import { extentOfGrid } from '../../../src-common/geometry-grid.ts';
import type { Point } from '../../../src-common/geometry.ts';
import { metresPerUnit } from '../../../src-common/globe.ts';
import { cornersOf, INK, type Box } from '../pdf/pen.ts';
import type { Printing } from '../report.ts';
import { drawMap } from './draw-map.ts';
import { boxAround, overlap } from './labels.ts';
import { drawLegend, drawNorthArrow, drawScaleBar } from './margins.ts';
import type { Scene } from './scene.ts';
import { insideTerrain } from './sheet-plan.ts';
import type { Site } from './site.ts';
import { depthTheme, type Theme } from './themes.ts';
import { diagonalOf, extentOfPoints, middleOf, View } from './view.ts';

const LEGEND = 104;
const LEAST_HEIGHT = 150;
/** The panel for the north arrow and the scale bar. */
const PANEL = { width: 108, height: 32 };

export interface KeyedSheet {
  name: string;
  extent: Extent;
}

/** The flood, and the places that the title page speaks of. */
function pointsOf({ run, spots }: Scene<Site>): Point[] {
  const { grid } = run.summary;
  if (spots.length === 0) return diagonalOf(extentOfGrid(grid));
  const reservoirs = run.project?.dams.flatMap(({ reservoir }) => (reservoir ? [reservoir.at] : [])) ?? [];
  const { west, south, east, north } = extentOfPoints([...spots.map(({ at }) => at), ...reservoirs]);
  const pad = 2 * grid.cellSize;
  return diagonalOf({ west: west - pad, south: south - pad, east: east + pad, north: north + pad });
}

/** The corner in which the panel hides least of the flood. */
function panelIn(view: View, { spots }: Scene<Site>): Box {
  const { x, y, width, height } = view.box;
  const dots = spots.map(({ at }) => boxAround(view.toPage(at), 8));
  const hiddenBy = (box: Box): number => dots.filter((dot) => overlap(dot, box)).length;
  return [x + 3, x + width - PANEL.width - 3]
    .flatMap((left) => [y + height - PANEL.height - 3, y + 3].map((top) => ({ x: left, y: top, ...PANEL })))
    .reduce((best, other) => (hiddenBy(other) < hiddenBy(best) ? other : best));
}

/** The whole flood, no taller than `most`. With `sheets` it is their key map, and has no legend. */
export async function writeOverview(
  report: Printing,
  scene: Scene<Site>,
  most: number,
  { sheets = [], theme = depthTheme(scene.depth, report.words) }: { sheets?: KeyedSheet[]; theme?: Theme } = {},
): Promise<void> {
  const { pages, words, atlas } = report;
  const { pen, body, y } = pages;
  const isKey = sheets.length > 0;
  const { grid } = scene.run.summary;
  const terrain = extentOfGrid(grid);
  const shown = extentOfPoints(isKey ? sheets.flatMap(({ extent }) => diagonalOf(extent)) : pointsOf(scene));
  const whole = { ...body, y, height: most, width: body.width - (isKey ? 0 : LEGEND + 8) };
  const { metres, steps } = View.around(whole, shown, 0.08, grid);
  // A long, narrow terrain would leave bands of blank paper above and below it.
  const useful = isKey ? 1.1 * (shown.north - shown.south) : terrain.north - terrain.south;
  const frame = { ...whole, height: Math.min(most, Math.max(LEAST_HEIGHT, useful / steps[1])) };
  const middle = middleOf(shown);
  const centre = isKey ? middle : insideTerrain(middle, frame.width * steps[0], frame.height * steps[1], terrain);
  // On the sphere a degree is longer nearer the equator, so a map that was moved there needs a smaller scale.
  const view = new View(
    frame,
    centre,
    metres * Math.max(1, metresPerUnit(grid, centre[1])[0] / metresPerUnit(grid, middle[1])[0]),
    grid,
  );

  const content = { scene, theme, view, backdrop: await atlas.backdropOf(scene, view) };
  const panel = panelIn(view, scene);
  const outlines = sheets.map(({ name, extent }) => ({ name, box: view.boxOf(extent) }));
  const { features } = drawMap(report, { ...content, isOverview: true, reserved: [panel], sheets: outlines });
  pen.fill([cornersOf(panel)], INK.paper, 0.85);
  drawNorthArrow(pen, [panel.x + 10, panel.y + 1]);
  drawScaleBar(pen, [panel.x + 26, panel.y + 12], 78, view, words);
  const legend = { x: body.x + body.width - LEGEND, y: y - 2, width: LEGEND };
  pages.y = Math.max(y + frame.height, isKey ? 0 : drawLegend(pen, legend, content, features, words)) + 8;
}
