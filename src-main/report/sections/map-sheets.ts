import { extentOfGrid } from '../../../src-common/geometry-grid.ts';
import { metresPerUnit } from '../../../src-common/globe.ts';
import { cellLength } from '../../../src-common/sphere.ts';
import { depthDifference } from '../../scenarios/depth-difference.ts';
import type { Backdrop } from '../maps/atlas.ts';
import { writeOverview } from '../maps/overview.ts';
import type { Scene } from '../maps/scene.ts';
import { planSheets } from '../maps/sheet-plan.ts';
import { drawSheet, frameIn } from '../maps/sheet.ts';
import { addedDepthTheme, boundaryDepth, depthTheme, hazardTheme, type Theme } from '../maps/themes.ts';
import { POINT, View } from '../maps/view.ts';
import type { Report, Section } from '../report.ts';
import type { StudyRun } from '../study.ts';
import { listed } from '../wording.ts';

const KEY_MAP_HEIGHT = 270;

/** A run's sheets: each theme is drawn on each view. */
interface SheetSet {
  run: StudyRun;
  views: View[];
  /** The number of the first sheet. */
  first: number;
}

async function themesOf({ words, differences }: Report, { run, depth, hazard }: Scene): Promise<Theme[]> {
  const themes = [depthTheme(depth, words), ...(hazard ? [hazardTheme(hazard)] : [])];
  for (const { first, second } of differences) {
    if (first !== run || first.summary.crs !== second.summary.crs) continue;
    const { values } = await depthDifference(first.folder, second.folder);
    themes.push(addedDepthTheme(Float32Array.from(values), words, run.summary.numerics.wetDepth, second.scenario));
  }
  return themes;
}

function viewsOf({ pages, words }: Report, { run, spots }: Scene): View[] {
  const { grid } = run.summary;
  const frame = frameIn(pages.bodyOf('landscape'));
  const { west, south, east, north } = extentOfGrid(grid);
  // Planned where a degree is longest, so that every sheet holds at least what it was meant to.
  const [across, up] = metresPerUnit(grid, Math.min(Math.max(0, south), north));
  const { scale, middles } = planSheets(
    spots.map(({ at: [x, y], time }) => ({ at: [x * across, y * up], time })),
    { west: west * across, east: east * across, south: south * up, north: north * up, cellSize: cellLength(grid) },
    frame,
    words.system,
  );
  return middles.map(([x, y]) => new View(frame, [x / across, y / up], scale * POINT, grid));
}

async function writeKeyMap(
  report: Report,
  scene: Scene,
  { run, views, first }: SheetSet,
  themes: Theme[],
): Promise<void> {
  const { pages, runs } = report;
  const sheets = views.map(({ extent }, place) => ({
    extent,
    name: themes.map((_, theme) => first + theme * views.length + place).join(', '),
  }));
  const order = listed(themes.map(({ title }) => title.toLowerCase()));
  pages.caption('Figure', `Numbers of the sheets of ${order}${runs.length > 1 ? `: ${run.scenario}` : ''}`);
  pages.need(0.7 * KEY_MAP_HEIGHT);
  await writeOverview(report, scene, Math.min(KEY_MAP_HEIGHT, pages.room), { sheets });
}

async function writeSheets(report: Report, { run, views, first }: SheetSet): Promise<void> {
  const { pages, atlas, runs } = report;
  const scene = (await atlas.sceneOf(run))!;
  const backdrops: Backdrop[] = [];
  for (const view of views) backdrops.push(await atlas.backdropOf(scene, view));
  (await themesOf(report, scene)).forEach((theme, order) => {
    const start = first + order * views.length;
    const numbers = views.length > 1 ? `sheets ${start} to ${start + views.length - 1}` : `sheet ${start}`;
    views.forEach((view, index) => {
      pages.newPage('landscape');
      if (index === 0) pages.listPage(`${theme.title}${runs.length > 1 ? `, ${run.scenario}` : ''}: ${numbers}`);
      drawSheet(report, { scene, theme, view, backdrop: backdrops[index] }, views, start);
    });
  });
}

export const mapSheets: Section = {
  title: 'Map sheets',
  async write(report) {
    const { pages, runs, words, atlas } = report;
    const sets: SheetSet[] = [];
    let first = 1;
    for (const run of runs) {
      const scene = await atlas.sceneOf(run);
      if (!scene?.spots.length) {
        const reason = scene ? 'No ground is flooded' : 'The run’s folder holds no maps';
        pages.paragraph(`${runs.length > 1 ? `${run.scenario}: ` : ''}${reason}, so there are no sheets.`);
        continue;
      }
      if (sets.length === 0) {
        pages.paragraph(
          'The sheets follow the flood. Each shows the greatest value at every place, which is not reached everywhere at once. ' +
            `The dark line bounds water ${words.setting(boundaryDepth(words))} deep, and the green lines mark the flood’s ` +
            'front at the times on them. Print the sheets at full size to keep their scale.',
        );
      }
      const [set, themes] = [{ run, views: viewsOf(report, scene), first }, await themesOf(report, scene)];
      if (set.views.length > 1) await writeKeyMap(report, scene, set, themes);
      sets.push(set);
      first += themes.length * set.views.length;
    }
    for (const set of sets) await writeSheets(report, set);
  },
};
