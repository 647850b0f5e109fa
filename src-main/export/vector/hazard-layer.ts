import { AUSTRALIAN_CLASSES, UK_CLASSES } from '../../../src-common/hazard-classes.ts';
import { HAZARD_FILES } from '../../run/run-files.ts';
import { readRunMap } from '../../services/runs/read-results.ts';
import type { StoredRun } from '../stored-run.ts';
import { layerOf, short } from './flood-layers.ts';
import { ShapeTracer } from './flood-shapes.ts';
import type { Layer } from './layer.ts';

const SCALES = {
  australian: { title: 'Australian hazard classes', classes: AUSTRALIAN_CLASSES },
  uk: { title: 'UK hazard classes', classes: UK_CLASSES },
};

/** The ground of each class. The polygons do not overlap. */
export async function hazardLayer(run: StoredRun, scale: keyof typeof SCALES): Promise<Layer> {
  const { title, classes } = SCALES[scale];
  const values = await readRunMap(run.folder, HAZARD_FILES[scale]);
  const tracer = new ShapeTracer(run.summary.grid);
  const shapes = classes.flatMap(({ name, meaning, colour }, index) =>
    tracer
      .patches((cell) => values[cell] === index + 1)
      .map(({ parts, area }) => ({
        parts,
        colour,
        label: `${name}: ${meaning}`,
        fields: { class: index + 1, label: name, meaning, area_m2: short(area) },
      })),
  );
  const fields = { class: 0, label: '', meaning: '', area_m2: 0 };
  return layerOf(run, { name: title, kind: 'polygon', fields, shapes });
}
