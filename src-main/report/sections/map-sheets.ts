import { depthDifference } from '../../scenarios/depth-difference.ts';
import type { Backdrop } from '../maps/atlas.ts';
import type { Scene } from '../maps/scene.ts';
import { planSheets } from '../maps/sheet-plan.ts';
import { drawSheet, frameIn } from '../maps/sheet.ts';
import { addedDepthTheme, boundaryDepth, depthTheme, hazardTheme, type Theme } from '../maps/themes.ts';
import { extentOfGrid, POINT, View } from '../maps/view.ts';
import type { Report, Section } from '../report.ts';
import type { StudyRun } from '../study.ts';
import { counted } from '../wording.ts';

async function themesOf({ words, differences }: Report, { run, depth, hazard }: Scene): Promise<Theme[]> {
  const themes = [depthTheme(depth, words), ...(hazard ? [hazardTheme(hazard)] : [])];
  for (const { first, second } of differences) {
    if (first !== run || first.summary.crs !== second.summary.crs) continue;
    const { values } = await depthDifference(first.folder, second.folder);
    themes.push(addedDepthTheme(Float32Array.from(values), words, run.summary.numerics.wetDepth, second.scenario));
  }
  return themes;
}

async function writeSheets(report: Report, scene: Scene): Promise<void> {
  const { pages, words, atlas, runs } = report;
  const { run, spots } = scene;
  const { grid } = run.summary;
  const frame = frameIn(pages.bodyOf('landscape'));
  const { scale, middles } = planSheets(spots, { ...extentOfGrid(grid), cellSize: grid.cellSize }, frame, words.system);
  const views = middles.map((middle) => new View(frame, middle, scale * POINT));
  const backdrops: Backdrop[] = [];
  for (const view of views) backdrops.push(await atlas.backdropOf(scene, view));
  for (const theme of await themesOf(report, scene)) {
    const [first, ...rest] = views.map(() => pages.next('Sheet'));
    views.forEach((view, index) => {
      pages.newPage('landscape');
      const numbers = rest.length > 0 ? `sheets ${first} to ${rest.at(-1)}` : `sheet ${first}`;
      if (index === 0) pages.listPage(`${theme.title}${runs.length > 1 ? `, ${run.scenario}` : ''}: ${numbers}`);
      drawSheet(report, { scene, theme, view, backdrop: backdrops[index] }, views, first);
    });
  }
}

function whyNoSheets({ summary: { flood } }: StudyRun): string | undefined {
  if (!flood) return 'The run wrote no maps, so there are no sheets.';
  return flood.area === 0 ? 'No ground is flooded, so there are no sheets.' : undefined;
}

export const mapSheets: Section = {
  title: 'Map sheets',
  async write(report) {
    const { pages, runs, words, atlas, remarks } = report;
    const whose = (run: StudyRun): string => (runs.length > 1 ? `${run.scenario}: ` : '');
    const mapped = runs.filter((run) => !whyNoSheets(run));
    if (mapped.length > 0) {
      pages.paragraph(
        `The sheets follow the flood downstream${mapped.length > 1 ? `, for each of ${counted(mapped.length, 'scenario')}` : ''}. Each shows the greatest value at every place, ` +
          `which is not reached everywhere at once. The dark line bounds water ${words.setting(boundaryDepth(words))} deep, and ` +
          'the green lines mark the flood’s front at the times on them. Print the sheets at full size to keep their scale.',
      );
    }
    for (const run of runs) if (!mapped.includes(run)) pages.paragraph(whose(run) + whyNoSheets(run));
    for (const run of mapped) {
      const scene = await atlas.sceneOf(run);
      if (scene?.spots.length) await writeSheets(report, scene);
      else if (scene)
        pages.paragraph(`${whose(run)}The water stays where it was at the start, so there are no sheets.`);
      else remarks.add(`${whose(run)}The run’s maps are missing from its folder, so there are no sheets.`);
    }
  },
};
