import { ENSEMBLE_MAPS, type EnsembleMap } from '../../../src-common/ensemble.ts';
import { basisWords, blankWords, MAP_WORDS } from '../../../src-common/ensemble-words.ts';
import { readEnsembleMap } from '../../services/ensemble/read-results.ts';
import { writeOverview } from '../maps/overview.ts';
import { spotsOf, type Scene } from '../maps/scene.ts';
import type { Site } from '../maps/site.ts';
import { arrivalTheme, depthTheme, probabilityTheme, type Theme } from '../maps/themes.ts';
import { SMALL } from '../pdf/pages.ts';
import type { Printing } from '../report.ts';
import { coordinateSystem } from '../run-words.ts';
import type { StudyEnsemble } from './study-ensemble.ts';

/** Two maps fit a page, of either paper. */
const HEIGHT = 250;
const NOTE_HEIGHT = 34;
const ARRIVALS = ['arrivalP05', 'arrivalP50', 'arrivalP95'] as const;
export const PERCENTILE_MAPS = ['depthP05', 'depthP50', 'depthP95', ...ARRIVALS] as const;

/** Every map shows the ground that any member floods, so that all have one scale. */
export async function ensembleScene({ atlas }: Printing, ensemble: StudyEnsemble): Promise<Scene<Site>> {
  const { folder, summary, crs } = ensemble;
  // Members do not read roads or buildings, and these maps draw none.
  const project = { ...ensemble.project, exposure: undefined };
  const bare: Site = { summary: { ...summary, dams: [] }, project, crs, places: summary.gauges };
  const run = { ...bare, summary: { ...summary, dams: await atlas.damsOf(bare, summary.dams) } };
  const [ground, depth] = [await readEnsembleMap(folder, 'terrain'), await readEnsembleMap(folder, 'depthMax')];
  const standing = new Float32Array(ground.length).fill(NaN);
  return { run, ground, depth, standing, arrivesByRise: true, arrivals: [], spots: spotsOf(run, depth) };
}

/** The time by which nine tenths of the ground that is mostly reached has been. It sets the bands of all three maps. */
async function usualArrival({ folder, summary }: StudyEnsemble): Promise<number> {
  for (const name of ['arrivalP50', 'arrivalP05'] as const) {
    const times = (await readEnsembleMap(folder, name)).filter((time) => time > 0).sort();
    if (times.length > 0) return times[Math.floor(0.9 * (times.length - 1))];
  }
  return summary.duration;
}

async function themeOf({ words }: Printing, ensemble: StudyEnsemble, name: EnsembleMap): Promise<[Theme, string]> {
  const { wetDepth, hazard } = ensemble.summary;
  const [values, { of }] = [await readEnsembleMap(ensemble.folder, name), ENSEMBLE_MAPS[name]];
  if (of === 'depth') return [depthTheme(values, words), 'Each member counts with its greatest depth.'];
  if (of === 'probability')
    return [
      probabilityTheme(values),
      `Flooded means deeper than ${words.setting(wetDepth)}, so lakes and rivers count too.`,
    ];
  const rise = `Arrival is a rise of ${words.setting(hazard.arrivalRise)}, timed from the first breach if there is one.`;
  return [arrivalTheme(values, await usualArrival(ensemble)), rise];
}

export async function writeEnsembleMap(
  report: Printing,
  ensemble: StudyEnsemble,
  scene: Scene<Site>,
  name: EnsembleMap,
  height = HEIGHT,
): Promise<void> {
  const { pages } = report;
  const [{ title, meaning }, [theme, own]] = [MAP_WORDS[name], await themeOf(report, ensemble, name)];
  pages.caption('Figure', title);
  pages.need(height + NOTE_HEIGHT);
  await writeOverview(report, scene, height, { theme });
  pages.y -= 4;
  const notes = [
    meaning,
    own,
    blankWords(name),
    basisWords(ensemble.summary.members, ensemble.results.finished),
    name === 'probability' && `Coordinates: ${coordinateSystem(scene.run)}.`,
  ];
  pages.paragraph(notes.filter(Boolean).join(' '), SMALL);
}
