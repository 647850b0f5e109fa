import { cellAt } from '../../src-common/geometry-grid.ts';
import { InputError } from '../../src-common/input-error.ts';
import { DEFAULT_HAZARD } from '../../src-common/structures.ts';
import type { FlowFigures } from '../../src-common/study-figures.ts';
import type { StoredRun } from '../export/stored-run.ts';
import { readGauges } from '../services/runs/read-gauges.ts';
import { readRunRaster } from '../services/runs/read-results.ts';

interface GaugeFigures {
  name: string;
  peakDepth?: number;
  peakLevel?: number;
  arrival?: number;
}

/** What is compared of one run. Arrivals count from its first breach, or else from its start. */
export interface RunFigures {
  floodedArea: number;
  gauges: GaugeFigures[];
  flows: { list: string; name: string; peak: number; arrival?: number }[];
  breachStart?: number;
  /** The dams and levees whose breach never started. */
  unbreached: string[];
}

/** For a run from before the map of arrivals, whose figures are then as fine as its gauges' rows. */
async function gaugesFromRows({ folder, summary }: StoredRun): Promise<GaugeFigures[]> {
  const greatest = (values: Float64Array): number => values.reduce((most, value) => Math.max(most, value), -Infinity);
  return (await readGauges(folder)).map(({ name, time, depth, level }) => {
    if (!(greatest(depth) > summary.numerics.wetDepth)) return { name };
    const arrival = time.find((_, row) => depth[row] - depth[0] >= DEFAULT_HAZARD.arrivalRise);
    return { name, peakDepth: greatest(depth), peakLevel: greatest(level), arrival };
  });
}

async function gaugesOf(run: StoredRun): Promise<GaugeFigures[]> {
  const { grid, gauges: names, gaugePoints } = run.summary;
  if (!names || !gaugePoints) return gaugesFromRows(run);
  const cells = gaugePoints.map((point) => cellAt(grid, point)!);
  const read = async (map: 'maxDepth' | 'maxLevel' | 'floodArrival'): Promise<(number | undefined)[]> => {
    const values = await readRunRaster(run.folder, map);
    return cells.map((cell) => (Number.isFinite(values[cell]) ? values[cell] : undefined));
  };
  const [depths, levels, arrivals] = [await read('maxDepth'), await read('maxLevel'), await read('floodArrival')];
  return names.map((name, at) => ({ name, peakDepth: depths[at], peakLevel: levels[at], arrival: arrivals[at] }));
}

export async function figuresOf(run: StoredRun): Promise<RunFigures> {
  const { flood, timeZero = 0, dams = [], structures = [], flowLines = [] } = run.summary;
  if (!flood)
    throw new InputError(
      `${run.folder} has no maps to compare. Wait for its run to end, or resume it if it was cut short.`,
    );
  const flowsIn = (list: string, entries: FlowFigures[]): RunFigures['flows'] =>
    entries.map(({ name, peak, arrival }) => ({
      list,
      name,
      peak,
      arrival: arrival === undefined ? undefined : arrival - timeZero,
    }));
  const breachable = [...dams, ...structures].filter(({ breach }) => breach);
  const standing = breachable.filter(({ breach, breachStart }) => breach !== 'instant' && breachStart === undefined);
  return {
    floodedArea: flood.area,
    gauges: await gaugesOf(run),
    flows: [...flowsIn('dams', dams), ...flowsIn('structures', structures), ...flowsIn('flowLines', flowLines)],
    breachStart: standing.length < breachable.length ? timeZero : undefined,
    unbreached: standing.map(({ name }) => name),
  };
}
