import { ENSEMBLE_MAPS, type EnsembleMap } from '../../../src-common/ensemble.ts';
import { basisWords, blankWords, MAP_WORDS } from '../../../src-common/ensemble-words.ts';
import { readEnsembleMap } from '../../services/ensemble/read-results.ts';
import { writeOverview } from '../maps/overview.ts';
import { spotsOf, type Scene } from '../maps/scene.ts';
import type { Site } from '../maps/site.ts';
import { arrivalTheme, depthTheme, probabilityTheme, type Theme } from '../maps/themes.ts';
import { CAPTION_HEIGHT, SMALL } from '../pdf/pages.ts';
import type { Printing } from '../report.ts';
import { coordinateSystem } from '../run-words.ts';
import type { StudyEnsemble } from './study-ensemble.ts';

/** Two maps fit a page, of either paper. */
const HEIGHT = 250;
const NOTE_HEIGHT = 34;
/** With its caption and its note. */
export const MAP_ROOM = CAPTION_HEIGHT + HEIGHT + NOTE_HEIGHT;
const ARRIVALS = ['arrivalP05', 'arrivalP50', 'arrivalP95'] as const;
const PERCENTILE_MAPS = ['depthP05', 'depthP50', 'depthP95', ...ARRIVALS] as const;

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

/** The latest time by which nine tenths of an arrival map's ground is reached. It sets the bands of all three. */
async function usualArrival({ folder, summary }: StudyEnsemble): Promise<number> {
  let latest = 0;
  for (const name of ARRIVALS) {
    const times = (await readEnsembleMap(folder, name)).filter((time) => time > 0).sort();
    latest = Math.max(latest, times[Math.floor(0.9 * (times.length - 1))] ?? 0);
  }
  return latest || summary.duration;
}

async function themeOf(
  { words }: Printing,
  ensemble: StudyEnsemble,
  name: EnsembleMap,
  usual: number,
): Promise<[Theme, string]> {
  const { wetDepth, hazard } = ensemble.summary;
  const [values, { of }] = [await readEnsembleMap(ensemble.folder, name), ENSEMBLE_MAPS[name]];
  if (of === 'depth') return [depthTheme(values, words), 'Each member counts with its greatest depth.'];
  if (of === 'probability')
    return [
      probabilityTheme(values),
      `Flooded means deeper than ${words.setting(wetDepth)}, so lakes and rivers count too.`,
    ];
  const rise = `Arrival is a rise of ${words.setting(hazard.arrivalRise)}, timed from the first breach if there is one.`;
  return [arrivalTheme(values, usual), rise];
}

export async function writeEnsembleMap(
  report: Printing,
  ensemble: StudyEnsemble,
  scene: Scene<Site>,
  name: EnsembleMap,
  usual = 0,
): Promise<void> {
  const { pages } = report;
  const [{ title, meaning }, [theme, own]] = [MAP_WORDS[name], await themeOf(report, ensemble, name, usual)];
  pages.caption('Figure', title);
  pages.need(HEIGHT + NOTE_HEIGHT);
  await writeOverview(report, scene, HEIGHT, { theme });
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

export async function writePercentileMaps(
  report: Printing,
  ensemble: StudyEnsemble,
  scene: Scene<Site>,
): Promise<void> {
  const { pages } = report;
  pages.introduce(
    'Percentile maps',
    'Each place is taken alone, so no map is the flood of one member. Ground that is blank on these maps may still flood.',
    HEIGHT + NOTE_HEIGHT,
  );
  const usual = await usualArrival(ensemble);
  for (const name of PERCENTILE_MAPS) await writeEnsembleMap(report, ensemble, scene, name, usual);
}
