import { useEffect, useState } from 'react';
import type { Point } from '../../../src-common/geometry.ts';
import { isFromFile, type ShapeSource } from '../../../src-common/project/shapes.ts';
import { matches } from '../../../src-common/project/where.ts';
import type { VectorFeature, VectorView } from '../../../src-common/vector.ts';
import { Kept } from '../../derived/kept.ts';
import { call } from '../../host/call.ts';
import { useProject } from '../../state/project.ts';
import { partsOf } from './parts.ts';

const KEPT_LAYERS = 16;

const layers = new Kept(KEPT_LAYERS, (key: string) => {
  const { file, layer } = JSON.parse(key) as ShapeSource;
  const { path, document } = useProject.getState();
  const { format, terrain, crs } = document!;
  return call('vector.read', { path: path!, document: { format, terrain, crs, duration: 1 }, file, layer });
});

/** The files may have been changed in another program while the window was in the background. */
let visits = 0;
window.addEventListener('focus', () => visits++);

/** The whole layer, in the model's coordinates. */
export function readLayer({ file, layer }: ShapeSource): Promise<VectorView> {
  const { path, terrain } = useProject.getState();
  return layers.get(JSON.stringify({ file, layer, path, terrain: terrain?.key, visits }));
}

export function featuresOf({ features }: VectorView, { where }: ShapeSource): VectorFeature[] {
  return features.filter(({ properties }) => matches(properties, where));
}

/** A line as it stands in the project, or the first in its file. */
export async function pointsOf(line: Point[] | ShapeSource): Promise<readonly Point[]> {
  if (!isFromFile(line)) return line;
  const [first] = featuresOf(await readLayer(line), line).flatMap((feature) => partsOf(feature, 'line'));
  if (!first) throw new Error(`${line.file} has no such line.`);
  return first;
}

/** Empty while the layer is being read. */
export function useLayer(source: ShapeSource | undefined): { view?: VectorView; error?: string } {
  const terrain = useProject((state) => state.terrain?.key);
  const [file, layer] = [source?.file, source?.layer];
  const key = JSON.stringify([file, layer, terrain]);
  const [read, setRead] = useState<{ key?: string; view?: VectorView; error?: string }>({});
  useEffect(() => {
    let isWanted = true;
    if (file !== undefined) {
      readLayer({ file, layer }).then(
        (view) => isWanted && setRead({ key, view }),
        ({ message }: Error) => isWanted && setRead({ key, error: message }),
      );
    }
    return () => void (isWanted = false);
  }, [file, layer, key]);
  return read.key === key ? read : {};
}
