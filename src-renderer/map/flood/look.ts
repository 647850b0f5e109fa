import type { UnitSystem } from '../../../src-common/units.ts';
import type { Layer } from '../../derived/compute-layer.ts';
import type { Field } from '../../derived/field.ts';
import { sensitivityLook, type SensitivityLayer } from '../../editor/adjoint/sensitivity-layer.ts';
import { ensembleLook, type EnsembleLayer } from '../../ensemble/ensemble-layer.ts';
import type { Scheme } from '../appearance.ts';
import { captionOf, type Caption } from './caption.ts';
import { colourScale, type ColourScale } from './colour-scale.ts';
import { formatReading, titleOf } from './quantities.ts';

/** What the map is showing, of a run, an ensemble or the adjoint, or why it shows nothing. */
export interface Shown {
  layer?: Layer;
  ensembleLayer?: EnsembleLayer;
  sensitivity?: SensitivityLayer;
  message?: string;
}

/** All that the map, its legend and its readout need of a layer. */
export interface Look {
  field: Field;
  scale: ColourScale;
  caption: Caption;
  /** Too long for the legend. The panel shows them, and so must a picture that leaves the window. */
  cautions?: string[];
  /** Of the value under the pointer, which `read` puts in words. */
  name: string;
  read(value: number): string;
}

export function lookOf(
  { layer, ensembleLayer, sensitivity }: Shown,
  units: UnitSystem,
  scheme: Scheme,
): Look | undefined {
  if (sensitivity) return sensitivityLook(sensitivity, units, scheme);
  if (!layer) return ensembleLayer && ensembleLook(ensembleLayer, units, scheme);
  const scale = colourScale(layer, units, scheme);
  return {
    field: layer.field,
    scale,
    caption: captionOf(layer, scale, units),
    name: titleOf(layer),
    read: (value) => formatReading(value, layer, units),
  };
}
