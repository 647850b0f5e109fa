import type { Series } from '../../../src-common/series.ts';
import { formulaModel, gaugeAt, GRAVITY, strip } from '../formula-model.ts';
import { largest } from '../measures.ts';
import { defineCase, errorBelow, withinPercent } from '../verify-case.ts';

const [DEPTH, HEIGHT, LENGTH, PERIOD] = [10, 0.01, 2000, 60];

/** A low pulse runs down a channel, comes back from its closed end, and leaves by the edge that sent it. */
export const waveEdge = defineCase({
  name: 'wave-edge',
  title: 'An edge sends a wave in, and lets its reflection out',
  checks: {
    incident: errorBelow(0.02, '', 'Largest error of the level halfway along, as a share of the height'),
    wall: withinPercent(2, 2 * HEIGHT, 'm', 'Highest level at the closed end'),
    echo: errorBelow(0.005, '', 'What is left in the channel, as a share of the height'),
  },
  async measure({ solve }) {
    const grid = strip(0, LENGTH, 400);
    const celerity = Math.sqrt(GRAVITY * DEPTH);
    const pulse = (time: number): number =>
      time > 0 && time < PERIOD ? HEIGHT * Math.sin((Math.PI * time) / PERIOD) ** 2 : 0;
    const level: Series = Array.from({ length: PERIOD + 1 }, (_, time) => [time, pulse(time)]);
    const [middle, duration] = [LENGTH / 2 + grid.cellSize / 2, (2 * LENGTH) / celerity + 2 * PERIOD];
    const { gauges, depth } = await solve(
      formulaModel({
        grid,
        duration,
        gaugeInterval: 1,
        bed: () => -DEPTH,
        level: () => 0,
        edges: { west: { level, stillLevel: 0 } },
        gauges: [gaugeAt(grid, middle), gaugeAt(grid, LENGTH - 1)],
      }),
    );
    const exact = (time: number): number =>
      pulse(time - middle / celerity) + pulse(time - (2 * LENGTH - middle) / celerity);
    return {
      incident: largest(gauges[0].map(({ time, level }) => level - exact(time))) / HEIGHT,
      wall: largest(gauges[1].map(({ level }) => level)),
      echo: largest(depth.map((water) => water - DEPTH)) / HEIGHT,
    };
  },
});
