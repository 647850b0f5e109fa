import type { Profile } from '../../src-common/channel/run.ts';
import { schemeLabels } from '../../src-common/channel/scheme-label.ts';
import type { ChannelStudy, SchemeResult } from '../../src-common/channel/study.ts';
import { formatMetres } from '../../src-common/geometry.ts';
import { fieldError } from '../../src-common/input-error.ts';
import { solveChannel } from '../../src-solver/channel/solve-channel.ts';
import type { Bed } from './bed-table.ts';
import { errorsOf, yardstickOf } from './reference.ts';
import type { Setup } from './setup.ts';

/** Cells times profiles, over all the runs of a study. Each takes up to 48 bytes. */
const MOST_KEPT_CELLS = 3e6;
/** m. A lower crest that the cells miss is only roughness. */
const NOTABLE_CREST = 0.25;

function fineCellsOf({ problem: { cells }, schemes }: Setup): number {
  return cells * Math.max(cells <= 200 ? 8 : 4, ...schemes.map(({ levels }) => 2 ** levels));
}

function refuseTooManyProfiles(setup: Setup): void {
  const { problem, schemes, wantsReference, exact } = setup;
  const reference = !wantsReference ? 0 : exact ? problem.cells : fineCellsOf(setup);
  const cells = schemes.reduce((sum, { levels }) => sum + problem.cells * 2 ** (levels - 1), reference);
  if (cells * (problem.times.length + 1) <= MOST_KEPT_CELLS) return;
  const most = Math.floor(MOST_KEPT_CELLS / cells) - 1;
  const cure = `Use ${most >= 1 ? `${most} frames or fewer, or ` : ''}fewer cells, levels or schemes.`;
  throw fieldError('frames', `would keep more than ${MOST_KEPT_CELLS.toLocaleString('en')} cells in all. ${cure}`);
}

/** A bank that falls between the cells' borders holds no water back. */
function missedCrest(points: Bed, { borders, bed }: Profile): string[] {
  let [cell, worst] = [1, { x: 0, height: NOTABLE_CREST }];
  for (const [x, level] of points) {
    if (x < borders[1] || x > borders.at(-2)!) continue;
    while (borders[cell + 1] < x) cell++;
    const height = level - Math.max(bed[cell - 1], bed[cell], bed[cell + 1]);
    if (height > worst.height) worst = { x, height };
  }
  if (worst.height === NOTABLE_CREST) return [];
  const [height, x] = [worst.height, worst.x].map(formatMetres);
  return [`The cells cut ${height} m off the bed's crest at ${x} m, so water passes it too easily. Use more cells.`];
}

/** Solves a reach with each of its schemes. */
export function studyReach(setup: Setup): ChannelStudy {
  refuseTooManyProfiles(setup);
  const { title, source, problem, schemes, width, riemann } = setup;
  const warnings = [...setup.warnings];
  const labels = schemeLabels(schemes, problem.law);
  const runs = schemes.map((scheme) => solveChannel(problem, scheme));
  const isWorthIt = setup.exact || runs.some(({ failure }) => !failure);
  const yardstick = setup.wantsReference && isWorthIt ? yardstickOf(setup, fineCellsOf(setup), warnings) : undefined;
  const results = runs.map((run, index): SchemeResult => {
    const errors = yardstick && !run.failure ? errorsOf(run.profiles.at(-1)!, yardstick) : undefined;
    return { scheme: schemes[index], label: labels[index], run, errors };
  });
  if (problem.law !== 'shallow-water' && schemes.some(({ solver }) => solver !== 'freshet')) {
    warnings.push(`The law "${problem.law}" has one Riemann solver, its exact one, so "solver" has no effect.`);
  }
  const start = runs.find(({ profiles }) => profiles.length > 0)?.profiles[0];
  if (setup.bed && start && problem.law === 'shallow-water') warnings.push(...missedCrest(setup.bed, start));
  if (
    setup.bed &&
    runs.every(({ account, failure }) => !failure && Object.values(account).every((term) => term === 0))
  ) {
    warnings.push('The reach stays dry. Give it water at the start, rain, or a discharge or a level at an end.');
  }
  return {
    title,
    source,
    law: problem.law,
    gravity: problem.law === 'shallow-water' ? problem.gravity : undefined,
    width,
    times: [0, ...problem.times],
    riemann,
    results,
    reference: yardstick && { kind: yardstick.kind, profiles: yardstick.profiles() },
    warnings,
  };
}
