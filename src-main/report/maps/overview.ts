import { cornersOf, INK, type Box } from '../pdf/pen.ts';
import type { Report } from '../report.ts';
import { drawMap } from './draw-map.ts';
import { drawLegend, drawNorthArrow, drawScaleBar } from './margins.ts';
import type { Scene } from './scene.ts';
import { insideTerrain } from './sheet-plan.ts';
import { depthTheme } from './themes.ts';
import { extentOfGrid, extentOfPoints, middleOf, View } from './view.ts';

const LEGEND = 104;

/** The whole flood in one box, with its legend. */
export async function drawOverview(report: Report, scene: Scene, box: Box): Promise<void> {
  const { pages, words, atlas } = report;
  const { pen } = pages;
  const { grid } = scene.run.summary;
  const terrain = extentOfGrid(grid);
  const { west, south, east, north } =
    scene.spots.length > 0 ? extentOfPoints(scene.spots.map(({ at }) => at)) : terrain;
  const pad = 2 * grid.cellSize;
  const flood = { west: west - pad, south: south - pad, east: east + pad, north: north + pad };
  const whole = { ...box, width: box.width - LEGEND - 8 };
  const { metres } = View.around(whole, flood, 0.06);
  // A long, narrow terrain would leave bands of blank paper above and below it.
  const frame = { ...whole, height: Math.min(whole.height, Math.max(150, (terrain.north - terrain.south) / metres)) };
  const view = new View(
    frame,
    insideTerrain(middleOf(flood), frame.width * metres, frame.height * metres, terrain),
    metres,
  );

  const content = { scene, theme: depthTheme(scene.depth, words), view, backdrop: await atlas.backdropOf(scene, view) };
  const corners = [0, frame.width - 114].flatMap((across) =>
    [frame.height - 38, 0].map((down) => ({ x: frame.x + 3 + across, y: frame.y + 3 + down, width: 108, height: 32 })),
  );
  const hiddenBy = ({ x, y, width, height }: Box): number =>
    scene.spots
      .map(({ at }) => view.toPage(at))
      .filter(
        ([across, down]) =>
          Math.abs(across - x - width / 2) < width / 2 + 8 && Math.abs(down - y - height / 2) < height / 2 + 8,
      ).length;
  const corner = corners.reduce((best, other) => (hiddenBy(other) < hiddenBy(best) ? other : best));
  const { features } = drawMap(report, { ...content, isOverview: true, reserved: [corner] });
  pen.fill([cornersOf(corner)], INK.paper, 0.85);
  drawNorthArrow(pen, [corner.x + 10, corner.y + 1]);
  drawScaleBar(pen, [corner.x + 26, corner.y + 12], 78, view, words);
  drawLegend(pen, { x: box.x + box.width - LEGEND, y: box.y - 2, width: LEGEND }, content, features, words);
}
