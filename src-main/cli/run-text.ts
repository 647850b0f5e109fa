import { cellWords } from '../../src-common/degree-words.ts';
import type { Globe } from '../../src-common/globe.ts';
import type { Phases } from '../../src-common/results.ts';
import type { FlowFigures } from '../../src-common/study-figures.ts';
import type { RunSummary } from '../run/summary.ts';

/** A span of wall-clock time. */
export function formatDuration(seconds: number): string {
  const whole = Math.round(seconds);
  if (seconds < 9.95) return `${seconds.toFixed(1)} s`;
  if (whole < 60) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  const minutes = Math.round(whole / 60);
  return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** To `digits` significant digits, or in whole units if that is finer. Without Intl, which is slow to start. */
export function formatNumber(value: number, digits = 4): string {
  if (Math.abs(value) < 10 ** digits) return String(Number(value.toPrecision(digits)));
  return Math.abs(value) < 1e5 ? value.toFixed(0) : value.toFixed(0).replace(/\B(?=(\d{3})+$)/g, ',');
}

// A terminal would obey control characters.
export const printable = (text: string): string => text.replace(/\p{Cc}+/gu, ' ').trim();

export const cellText = (globe: Globe, size: number): string =>
  cellWords(globe, size, (metres) => `${formatNumber(metres)} m`);

export function openingLine({ name, grid, refinement, time, duration, backend, device }: RunSummary): string {
  const cells = `${grid.columns} × ${grid.rows} cells of ${cellText(grid, grid.cellSize)}`;
  const levels = refinement.levels > 1 ? ` at the finest of ${refinement.levels} levels` : '';
  const title = name && printable(name);
  const from = time > 0 ? `from its checkpoint at ${formatNumber(time, 6)} s to ` : '';
  return `${title ? `${title}: ` : ''}${cells}${levels}, ${from}${formatNumber(duration, 6)} s, on ${backend} (${device})`;
}

function headline({ status, time, duration, wallSeconds }: RunSummary): string {
  const [reached, end] = [time, duration].map((seconds) => `${formatNumber(seconds, 6)} s`);
  if (status === 'finished') return `Finished ${end} in ${formatDuration(wallSeconds)}.`;
  return `${status === 'failed' ? 'Failed' : 'Stopped'} at ${reached} of ${end}. The results cover only that time.`;
}

type Row = [label: string, text: string];

const PHASE_WORDS: Record<keyof Phases, string> = {
  step: 'stepping',
  ghosts: 'ghost cells',
  reflux: 'refluxing',
  regrid: 'regridding',
  other: 'other',
};

function percent(part: number, whole: number): string {
  const share = whole > 0 ? (100 * part) / whole : 0;
  return `${share.toFixed(share > 0 && share < 9.95 ? 1 : 0)}%`;
}

function meshRows({ grid, refinement, levels = [], cellSteps, memoryBoundAt }: RunSummary): Row[] {
  if (refinement.levels === 1) return [];
  const { accuracy, richardson, refineFeatures, regions } = refinement;
  const settings = [
    `${refinement.levels} levels`,
    `${accuracy} accuracy`,
    richardson && "Richardson's estimate",
    !refineFeatures && 'features not refined',
    regions.length > 0 && `${regions.length} region${regions.length > 1 ? 's' : ''}`,
  ];
  const rows: Row[] = [['Refinement', settings.filter(Boolean).join(', ')]];
  if (memoryBoundAt !== undefined) {
    rows.push(['Memory limit', `reached at ${formatNumber(memoryBoundAt)} s; the mesh was coarser than asked for`]);
  }
  levels.forEach((level, index) => {
    const work = `${formatNumber(level.cellSteps)} cell-steps (${percent(level.cellSteps, cellSteps)})`;
    rows.push([`Level ${index + 1}`, `${cellText(grid, level.cellSize)} cells, ${work}`]);
  });
  return rows;
}

function timeRows({ phases, imbalance }: RunSummary): Row[] {
  if (!phases) return [];
  const spent = Object.entries(PHASE_WORDS).map(([phase, words]) => ({
    words,
    seconds: phases[phase as keyof Phases],
  }));
  const total = spent.reduce((sum, { seconds }) => sum + seconds, 0);
  const parts = spent
    .filter(({ seconds }) => seconds > 0)
    .map(({ words, seconds }) => `${words} ${percent(seconds, total)}`);
  const rows: Row[] = total > 0 ? [['Solver time', `${formatDuration(total)}: ${parts.join(', ')}`]] : [];
  if (imbalance !== undefined) rows.push(['Imbalance', `${percent(imbalance, 1)} between threads`]);
  return rows;
}

function editRows({ edits = [] }: RunSummary): Row[] {
  return edits.map(({ kind, cells, added, removed, largest, pitsLeft }, index) => {
    const parts = [
      `${kind}, ${formatNumber(cells)} cell${cells === 1 ? '' : 's'}`,
      added > 0 && `${formatNumber(added)} m³ added`,
      removed > 0 && `${formatNumber(removed)} m³ removed`,
      largest > 0 && `by up to ${formatNumber(largest, 3)} m`,
      pitsLeft && `${formatNumber(pitsLeft)} pit${pitsLeft === 1 ? '' : 's'} left`,
    ];
    return [`Edit ${index + 1}`, parts.filter(Boolean).join(', ')];
  });
}

function flowRow(label: string, { name, peak, peakTime, volume, breachStart }: FlowFigures): Row {
  const parts = [
    breachStart !== undefined && `breached at ${formatNumber(breachStart)} s`,
    peak
      ? `peak ${formatNumber(peak)} m³/s at ${formatNumber(peakTime)} s, ${formatNumber(volume)} m³ in all`
      : 'no flow',
  ];
  return [label, `${printable(name)}: ${parts.filter(Boolean).join(', ')}`];
}

function flowRows({ dams = [], structures = [], flowLines = [] }: RunSummary): Row[] {
  return [
    ...dams.map((dam) => flowRow('Dam', dam)),
    ...structures.map((each) => flowRow(each.kind[0].toUpperCase() + each.kind.slice(1), each)),
    ...flowLines.map((line) => flowRow('Flow line', line)),
  ];
}

export function closingSummary(summary: RunSummary, folder: string): string {
  const { backend, device, steps, cellSteps, solverSeconds, flood, volume, volumeError } = summary;
  const speed = solverSeconds
    ? `, ${formatNumber(cellSteps / solverSeconds / 1e6, 3)} million cell-steps a second`
    : '';
  const rows: Row[] = [
    ['Solver', `${backend} (${device}), ${formatNumber(steps)} steps${speed}`],
    ...meshRows(summary),
    ...timeRows(summary),
    ...editRows(summary),
    ...flowRows(summary),
  ];
  if (flood) {
    const area = flood.area < 1e5 ? `${formatNumber(flood.area)} m²` : `${formatNumber(flood.area / 1e6, 3)} km²`;
    const peaks = `up to ${formatNumber(flood.maxDepth, 3)} m deep and ${formatNumber(flood.maxSpeed, 3)} m/s`;
    rows.push(['Under water', flood.area > 0 ? `${area}, ${peaks}` : 'nothing']);
  }
  if (volume && volumeError !== undefined) {
    const [initial, inflow, outflow, final] = [volume.initial, volume.inflow, volume.outflow, volume.final].map(
      (term) => formatNumber(term),
    );
    rows.push(['Volume (m³)', `${initial} at the start, ${inflow} in, ${outflow} out, ${final} at the end`]);
    rows.push(['Volume error', `${volumeError.toExponential(1)} of the total`]);
  }
  if (summary.tracer?.mass) {
    const { name, mass, massError = 0, maxConcentration = 0 } = summary.tracer;
    const [initial, added, removed, decayed, final] = [
      mass.initial,
      mass.added,
      mass.removed,
      mass.decayed,
      mass.final,
    ].map((term) => formatNumber(term));
    rows.push([
      'Tracer',
      `${printable(name)}, up to ${formatNumber(maxConcentration, 3)} kg/m³; mass error ${massError.toExponential(1)}`,
    ]);
    rows.push([
      'Mass (kg)',
      `${initial} at the start, ${added} in, ${removed} out, ${decayed} decayed, ${final} at the end`,
    ]);
  }
  rows.push(['Results', folder]);
  if (summary.status !== 'finished' && summary.checkpointTime !== undefined && !summary.breakdown) {
    rows.push(['To go on', `add --resume; the last checkpoint is at ${formatNumber(summary.checkpointTime, 6)} s`]);
  }
  return [headline(summary), ...rows.map(([label, text]) => `  ${label.padEnd(14)}${text}`)].join('\n');
}
