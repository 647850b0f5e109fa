import { breachInputsOf, estimateBreaches } from '../../src-common/breach-regressions.ts';
import { cellAt } from '../../src-common/geometry-grid.ts';
import type { Scenario } from '../../src-common/project/scenarios.ts';
import type { ProjectFile } from '../../src-common/project/schema.ts';
import { USUAL_NAMES, usualScenarios } from '../../src-common/project/usual-scenarios.ts';
import type { Series } from '../../src-common/series.ts';
import { fillReservoir } from '../model/fill-reservoir.ts';
import { CRITICAL_WEIR_COEFFICIENT } from '../model/structure-barriers.ts';
import { EXAMPLE_FILES } from './example-files.ts';
import { DAM_X, GRID, inRiver, valleyAxis } from './valley-plan.ts';

type Dam = NonNullable<ProjectFile['dams']>[number];
type Breach = Exclude<Dam['breach'], 'instant' | undefined>;

const NAME = 'Alder Dam';
const LEVEL = 190;
const CREST = 192;
const SPILLWAY_WIDTH = 20;
const METHOD = 'froehlich-2008';
const EMBANKMENT = {
  type: 'homogeneous',
  erodibility: 'high',
  crestWidth: 6,
  faceSlopes: [3, 2.5],
} satisfies Dam['embankment'];
export const IN_RESERVOIR = inRiver(1400);

/** A flash flood that is too much for the spillway: seconds and m³/s. */
// prettier-ignore
export const FLOOD: Series = [
  [0, 30], [300, 200], [600, 560], [900, 880], [1200, 1000], [1500, 940], [1800, 800], [2400, 520], [3000, 310],
  [3600, 180], [4200, 100], [4800, 60], [6000, 30],
];

const rounded = (value: number, digits = 3): number => Number(value.toPrecision(digits));

/** The dam runs from the river, northwards and southwards, until it is keyed into ground above its crest. */
function damLine(heights: Float64Array): [number, number][] {
  const column = DAM_X / GRID.cellSize;
  return [-1, 1].map((direction) => {
    let row = Math.floor(valleyAxis(DAM_X) / GRID.cellSize);
    while (heights[row * GRID.columns + column] < CREST) row += direction;
    return [DAM_X, (row + 2 * direction) * GRID.cellSize];
  });
}

function volumeAt(heights: Float64Array, level: number): number {
  const start = cellAt(GRID, IN_RESERVOIR)!;
  return fillReservoir({ grid: GRID, bed: heights }, { start, level, dam: damLine(heights) }).volume;
}

/** The regression's breach, down to the river's bed, for a failure with the water at `level`. */
function sizeOfBreach(
  heights: Float64Array,
  mode: Breach['mode'],
  level: number,
): Pick<Breach, 'formationTime' | 'bottomLevel' | 'bottomWidth' | 'sideSlope'> {
  const column = DAM_X / GRID.cellSize;
  const toe = Math.ceil(Math.min(...heights.filter((_, cell) => cell % GRID.columns === column)));
  const dam = { crest: CREST, embankment: EMBANKMENT, reservoir: { level }, breach: { mode } };
  const estimates = estimateBreaches(breachInputsOf({ dam, toe, volume: volumeAt(heights, level) }));
  const { formationTime, bottomWidth, sideSlope } = estimates.find(({ method }) => method === METHOD)!;
  return { formationTime: rounded(formationTime), bottomLevel: toe, bottomWidth: rounded(bottomWidth), sideSlope };
}

export function exampleDam(heights: Float64Array): Dam {
  const rating = [0, 0.5, 1, 2, 3, 4].map((head): [number, number] => [
    LEVEL + head,
    rounded(CRITICAL_WEIR_COEFFICIENT * SPILLWAY_WIDTH * head ** 1.5),
  ]);
  return {
    name: NAME,
    line: damLine(heights),
    crest: CREST,
    embankment: EMBANKMENT,
    reservoir: { at: IN_RESERVOIR, level: LEVEL, declaredVolume: rounded(volumeAt(heights, LEVEL), 2) },
    spillway: { rating, width: SPILLWAY_WIDTH },
    breach: { mode: 'piping', method: METHOD, ...sizeOfBreach(heights, 'piping', LEVEL) },
  };
}

/** The usual three. The failure by overtopping has a breach of its own size, since the reservoir is then fuller. */
export function exampleScenarios(project: ProjectFile, heights: Float64Array): Scenario[] {
  const flood = { dam: 0, hydrograph: EXAMPLE_FILES.flood, duration: FLOOD.at(-1)![0] };
  const size = Object.entries(sizeOfBreach(heights, 'overtopping', CREST)).filter(([key]) => key !== 'bottomLevel');
  const sized = Object.fromEntries(size.map(([key, value]) => [`dams['${NAME}'].breach.${key}`, value]));
  return usualScenarios(project, flood).map((scenario) =>
    scenario.name === USUAL_NAMES.failure ? { ...scenario, set: { ...scenario.set, ...sized } } : scenario,
  );
}
