import type { Point } from '../../../src-common/geometry.ts';
import type { ReadyMap } from '../../map/use-map.ts';
import { useProject } from '../../state/project.ts';
import { useResults } from '../../state/results.ts';
import { useView } from '../../state/view.ts';
import { shapesOf, type Shape } from '../entries.ts';
import { FEATURE_KINDS } from '../registry.ts';
import { useFills } from '../reservoir/fills.ts';
import { labeller, type Label } from './labels.ts';
import { showScene } from './model-layers.ts';
import { watchStores } from './watch-stores.ts';

export const allShapes = (): Shape[] => FEATURE_KINDS.flatMap((kind) => shapesOf(useProject.getState().document, kind));

const northmost = (points: readonly Point[]): Point =>
  points.reduce((best, point) => (point[1] > best[1] ? point : best));

/** Keeps the project's shapes, labels and reservoirs on the map. Gives the function that stops it. */
export function showModel(ready: ReadyMap): () => void {
  const showLabels = labeller(ready);
  const inputs = () =>
    [
      useProject.getState().document,
      useFills.getState().fills,
      useResults.getState().profileLine,
      // Over a flood, a tint would make a drained lake look full.
      useView.getState().panel === 'model' && useResults.getState().shown === undefined,
      useView.getState().panel === 'model',
    ] as const;

  const stop = watchStores(
    [useProject, useFills, useResults, useView],
    inputs,
    ([, fills, profile, tinted, editing]) => {
      const shapes = allShapes();
      const views = fills.flatMap((fill) => fill?.view ?? []);
      const lakes = views.map(({ outline, spill }) => ({ outline, spills: Boolean(spill) }));
      showScene(ready, { shapes, lakes: editing ? lakes : [], profile, tinted });
      const labels: Label[] = [
        ...shapes.flatMap(({ label, points }) => (label ? { text: label, at: northmost(points) } : [])),
        ...(profile ? [{ text: 'Profile start', at: profile[0] }] : []),
        ...views.flatMap(({ spill }) => (spill ? { text: 'Spills here', at: spill.at, isWarning: true } : [])),
      ];
      showLabels(labels);
    },
  );
  return () => {
    stop();
    showLabels([]);
  };
}
