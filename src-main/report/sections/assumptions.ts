import { win32 } from 'node:path';
import { SIDES } from '../../../src-common/model.ts';
import { isSine, type Sine } from '../../../src-common/project/edges.ts';
import type { EditReport } from '../../../src-common/project/edits.ts';
import type { Project } from '../../../src-common/project/schema.ts';
import { decayOf, UNNAMED_TRACER, type SpillSettings } from '../../../src-common/project/tracer.ts';
import { seriesFileOf, type SeriesSource } from '../../../src-common/project/values.ts';
import { coriolisOf } from '../../../src-common/project/waves.ts';
import type { Measure } from '../../../src-common/units.ts';
import { boundaryDepth } from '../maps/themes.ts';
import { bold, writeTable } from '../pdf/table.ts';
import { arrivalRiseOf } from '../places.ts';
import type { Section } from '../report.ts';
import { coordinateSystem, loadingCondition, OLDER_RUN, originOf, verticalDatum } from '../run-words.ts';
import type { StudyRun } from '../study.ts';
import { capital, clock, counted, fixed, listed, percent, type Wording } from '../wording.ts';
import { motionWords } from './motion-words.ts';
import { dispersionWords, sphereWords, targetWords } from './wave-assumptions.ts';

const nameOf = (file: string): string => win32.basename(file);

function seriesWords(source: SeriesSource, measure: Measure, words: Wording): string {
  if (typeof source === 'number') return `a steady ${words.setting(source, measure)}`;
  if (!Array.isArray(source)) return `the series in ${nameOf(seriesFileOf(source)!.file)}`;
  const [time, peak] = source.reduce((most, point) => (point[1] > most[1] ? point : most));
  return `a series that peaks at ${words.setting(peak, measure)} after ${clock(time)}`;
}

function methodWords({ summary: { numerics, grid, groundMoves } }: StudyRun): string {
  const settings = [
    `${numerics.limiter === 'mc' ? 'MC' : numerics.limiter} limiter`,
    `Courant number ${numerics.courant}`,
    numerics.eddyViscosity ? `eddy viscosity ${numerics.eddyViscosity} u* h` : 'no eddy viscosity',
    ...(numerics.update === 'unsplit' ? ['unsplit update'] : []),
  ];
  return (
    `The two-dimensional shallow-water equations${sphereWords(grid.radius)}, by finite volumes of second order ` +
    `(${settings.join(', ')}). The bed ${groundMoves ? 'does not erode' : 'is fixed'} and the water is clear.`
  );
}

function gridWords({ summary: { grid, refinement } }: StudyRun, words: Wording): string {
  const cells = `${fixed(grid.columns, 0)} × ${fixed(grid.rows, 0)} ${grid.radius ? 'cells' : 'square cells'} of ${words.cell(grid)}`;
  if (!(refinement?.levels > 1)) return `${cells}.`;
  const coarsest = words.cell(grid, grid.cellSize * 2 ** (refinement.levels - 1));
  return `${cells} at the finest of ${refinement.levels} levels, and of ${coarsest} at the coarsest, refined with the flood to ${refinement.accuracy} accuracy.`;
}

const EDITS: Record<EditReport['kind'], string> = {
  raise: 'ground raised',
  levee: 'levee added',
  channel: 'channel dug',
  cut: 'false pits cut through',
  'fill-holes': 'holes filled',
};

function editWords({ kind, name, cells, largest, pitsLeft }: EditReport, words: Wording): string {
  const by = largest > 0 ? `, by up to ${words.measure(largest, 'length')}` : '';
  const left = pitsLeft
    ? ` ${counted(pitsLeft, 'deeper pit is', 'deeper pits are')} left, and may hold back water.`
    : '';
  return `${name ? `${name}: ${EDITS[kind]}` : capital(EDITS[kind])} in ${counted(cells, 'cell')}${by}.${left}`;
}

function roughnessWords({ manning, landCover, raster, zones = [] }: Project['roughness']): string {
  const zoneWords = ({ name, manning }: (typeof zones)[number], index: number): string =>
    `${typeof manning === 'number' ? manning : `by the field “${manning.field}”`} in ${name ?? `zone ${index + 1}`}`;
  const others = [
    ...(landCover
      ? [`by land cover from ${nameOf(landCover.file)}${landCover.table ? ` (table “${landCover.table}”)` : ''}`]
      : []),
    ...(raster ? [`from ${nameOf(raster.file)}`] : []),
    ...zones.map(zoneWords),
  ];
  return others.length > 0
    ? `Manning’s n is ${listed(others, 10)}; elsewhere ${manning}.`
    : `Manning’s n is ${manning} everywhere.`;
}

const EDGES = { wall: 'closed', open: 'open', periodic: 'periodic, so that what leaves comes in opposite' };

function paddleWords(paddle: SeriesSource | Sine, words: Wording): string {
  if (!isSine(paddle)) return `whose position is ${seriesWords(paddle, 'length', words)}`;
  return `with a stroke of ${words.setting(paddle.stroke)} and a period of ${paddle.period} s`;
}

function edgeWords({ edges, outline }: Project, words: Wording): string {
  const kinds = new Map<string, string[]>();
  for (const side of SIDES) {
    const edge = edges[side];
    let kind: string;
    if (typeof edge === 'string') kind = EDGES[edge];
    else {
      if ('slope' in edge) kind = `normal depth for a slope of ${edge.slope}`;
      else if ('level' in edge) kind = `water level, ${seriesWords(edge.level, 'length', words)}`;
      else if ('wave' in edge) kind = `incoming wave, ${seriesWords(edge.wave, 'length', words)}`;
      else if ('paddle' in edge) kind = `a moving wall ${paddleWords(edge.paddle, words)}`;
      else kind = `inflow, ${seriesWords(edge.discharge, 'discharge', words)}`;
    }
    kinds.set(kind, [...(kinds.get(kind) ?? []), side]);
  }
  const sentences = [...kinds].map(([kind, sides]) => `${capital(listed(sides))}: ${kind}.`);
  return [...sentences, ...(outline ? ['All beyond the project’s outline is wall.'] : [])].join(' ');
}

function flowWords({ dams, inflows, outflows, rain }: Project, words: Wording): string {
  const flow = (label: string, source: SeriesSource): string => `${label}: ${seriesWords(source, 'discharge', words)}.`;
  const sentences = [
    ...dams.flatMap(({ name = 'the dam', reservoir }) =>
      reservoir?.inflow ? flow(`Into the reservoir of ${name}`, reservoir.inflow) : [],
    ),
    ...inflows.map(({ name = 'Inflow', discharge }) => flow(name, discharge)),
    ...outflows.map(({ name = 'Outflow', discharge }) => flow(`${name} (taken out)`, discharge)),
    ...(rain ? [`Rain: ${seriesWords(rain.intensity, 'rain', words)}.`] : []),
  ];
  return sentences.join(' ') || 'None.';
}

function waveWords({ water }: Project, words: Wording): string | undefined {
  const waves = water.flatMap(({ solitaryWave }) => solitaryWave ?? []);
  const sentences = waves.map(
    ({ height, heading }) => `A solitary wave ${words.setting(height)} high, heading ${heading}°.`,
  );
  return sentences.join(' ') || undefined;
}

function wallWords({ walls = [] }: Project): string | undefined {
  if (walls.length === 0) return undefined;
  const names = listed(walls.map(({ name }, index) => name ?? `wall ${index + 1}`));
  return `${capital(names)}: solid, smooth and never overtopped. A cell that a wall cuts keeps its whole volume.`;
}

function spillWords({ name = 'Spill', rate, mass = 0, start = 0, duration }: SpillSettings, words: Wording): string {
  if (rate !== undefined) return `${name}: ${seriesWords(rate, 'load', words)}.`;
  return `${name}: ${words.setting(mass, 'mass')} in ${clock(duration)}, from ${clock(start)} on.`;
}

function tracerWords({ tracer, water, dams, inflows }: Project, words: Wording): string | undefined {
  if (!tracer) return undefined;
  const { name = UNNAMED_TRACER, diffusion, edges, spills = [] } = tracer;
  const within = (place: string, concentration?: number): string[] =>
    concentration ? [`${words.setting(concentration, 'concentration')} in ${place}`] : [];
  const sources = [
    ...water.flatMap(({ level, concentration }) => within(`the water at ${words.setting(level)}`, concentration)),
    ...dams.flatMap(({ name = 'the dam', reservoir }) => within(`the reservoir of ${name}`, reservoir?.concentration)),
    ...inflows.flatMap(({ name = 'an inflow', concentration }) => within(name, concentration)),
    ...SIDES.flatMap((side) => within(`water from the ${side} edge`, edges?.[side])),
  ];
  const decay = decayOf(tracer) > 0 ? `a half-life of ${clock(Math.LN2 / decayOf(tracer))}` : 'no decay';
  const mixing = diffusion ? `a diffusion of ${words.setting(diffusion, 'unitDischarge')}` : 'no diffusion';
  return [
    `${name} is mixed over the depth, does not settle and has no effect on the flow. It has ${decay} and ${mixing}.`,
    sources.length > 0 ? `There is ${listed(sources, 12)}; other water is clean.` : 'All water starts clean.',
    ...spills.map((spill) => spillWords(spill, words)),
  ].join(' ');
}

function lossWords({ losses }: Project, words: Wording): string {
  if (!losses) return 'None: the ground takes no water.';
  const zones = losses.zones?.length ? `, but for ${counted(losses.zones.length, 'zone')}` : '';
  return `${words.setting(losses.initialMm / 1000)} at once, and then ${words.setting(losses.continuingMmPerHour, 'rain')}${zones}.`;
}

function structureWords(structure: Project['structures'][number], words: Wording): string {
  const start = `${structure.name ?? 'Unnamed'}: ${structure.kind}`;
  if (structure.kind === 'bridge') {
    const piers = structure.blockage ? `, ${percent(structure.blockage)} blocked` : '';
    return `${start}, soffit at ${words.setting(structure.soffit)}, deck at ${words.setting(structure.deck)}${piers}.`;
  }
  if (structure.kind === 'culvert') {
    const { diameter, width = 0, height = 0, barrels = 1 } = structure;
    const size = diameter
      ? `${words.setting(diameter)} across`
      : `${words.setting(width)} wide and ${words.setting(height)} high`;
    return `${start}, ${counted(barrels, 'barrel')} ${size}.`;
  }
  const crests = [structure.crest].flat().toSorted((one, other) => one - other);
  return `${start}, crest at ${[...new Set([crests[0], crests.at(-1)!])].map((crest) => words.setting(crest)).join(' to ')}.`;
}

function hazardWords({ summary: { hazard } }: StudyRun, words: Wording): string {
  const australian = 'Australian classes H1 to H6, from depth, speed and their product at every step.';
  if (!hazard) return australian;
  const debris =
    hazard.debris === 'constant'
      ? '1 at every depth'
      : `0, 0.5 and 1, changing at depths of ${words.setting(0.25)} and ${words.setting(0.75)}`;
  return `${australian} The UK FD2320 rating in the run’s files has a debris factor of ${debris}.`;
}

/** A row without words is left out. */
function rowsOf(run: StudyRun, words: Wording): Record<string, string | undefined> {
  const { summary, project } = run;
  const { numerics, edits = [] } = summary;
  return {
    'Loading condition': loadingCondition(run, words),
    Method: methodWords(run),
    Dispersion: project && dispersionWords(project, words),
    Grid: gridWords(run, words),
    'Target for waves': project && targetWords(project),
    Coordinates: `${coordinateSystem(run)}.`,
    'Vertical datum': verticalDatum(run).replace(/\.?$/, '.'),
    'Terrain edits': summary.edits && (edits.map((edit) => editWords(edit, words)).join(' ') || 'None.'),
    Roughness: project && roughnessWords(project.roughness),
    Edges: project && edgeWords(project, words),
    Walls: project && wallWords(project),
    'Water at the start':
      project &&
      (project.water.length > 0
        ? `Besides any reservoir, water stands at ${listed(project.water.map(({ level }) => words.setting(level)))}.`
        : 'The ground is dry, but for any reservoir.'),
    'Waves at the start': project && waveWords(project, words),
    'Moving ground': project && motionWords(project, words),
    Rotation:
      project?.rotation === 'earth'
        ? 'The Coriolis force of each latitude.'
        : project?.rotation &&
          `A Coriolis parameter of ${Number(coriolisOf(project.rotation).toPrecision(3))} per second.`,
    'Inflow and rain': project && flowWords(project, words),
    Tracer: project && tracerWords(project, words),
    Infiltration: project && lossWords(project, words),
    Structures:
      project &&
      (project.structures.map((structure) => structureWords(structure, words)).join('\n') ||
        'None: no bridge, culvert, weir or thin levee is modelled.'),
    'Time simulated': `${clock(summary.duration)}.`,
    Flooded: `Ground under more than ${words.setting(numerics.wetDepth)} of water. The boundary on the maps is at ${words.setting(boundaryDepth(words))}.`,
    Arrival: `A rise of ${words.setting(arrivalRiseOf(run))} above the ground or the water that was there, timed from ${originOf(run)}.`,
    Hazard: hazardWords(run, words),
  };
}

export const assumptions: Section = {
  title: 'Assumptions',
  write({ pages, runs, words }) {
    if (runs.some(({ project }) => !project)) pages.paragraph(`${OLDER_RUN} its roughness, edges, inflows or dams.`);
    const all = runs.map((run) => rowsOf(run, words));
    const rows = Object.keys(all[0]).flatMap((label) => {
      const texts = [...new Set(all.map((row) => row[label]))];
      const whose = (text?: string): string =>
        listed(
          runs.filter((_, index) => all[index][label] === text).map(({ scenario }) => scenario),
          12,
        );
      return texts.filter(Boolean).map((text) => [bold(label), texts.length > 1 ? `${whose(text)} – ${text}` : text!]);
    });
    writeTable(pages, { caption: 'What the model assumes', align: 'll', rows });
  },
};
