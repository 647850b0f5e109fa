import type { Point } from '../../../src-common/geometry.ts';
import { UNIFORM } from '../../../src-common/model.ts';
import type { ShapeSource } from '../../../src-common/project/shapes.ts';
import type { VectorFeature } from '../../../src-common/vector.ts';
import { addEntry } from '../add-entry.ts';
import { cellSize, changeList, getField, setField } from '../document.ts';
import { freshName } from '../entries.ts';
import { crestFor } from '../features/dam.tsx';
import { STRUCTURE_KINDS } from '../features/structure.tsx';
import { USUAL } from '../features/terrain-edit.tsx';
import { NO_LOSS, presentManning } from '../features/zones.tsx';
import { partsOf } from '../files/parts.ts';
import type { Form } from '../registry-types.ts';
import { roundPoint } from '../rounding.ts';
import { newStructure, type StructureKind } from '../structures/new-structure.ts';

export interface Chosen {
  source: ShapeSource;
  features: VectorFeature[];
  nameField?: string;
}

export interface Use {
  label: string;
  /** Without one, any shapes will do. */
  form?: Form;
  /** What will happen, in words. */
  hint: string;
  takesNames?: boolean;
  /** Puts the shapes in the project, as one edit, and gives the field to show. */
  apply(chosen: Chosen): string | Promise<string>;
}

/** More would swamp the panel. */
const MOST_COPIED = 200;
const LINKED = 'They stay in their file.';

function unusedName(key: string, wanted: string, others: readonly { name?: string }[] = getField(key) ?? []): string {
  return others.some(({ name }) => name === wanted) ? freshName(wanted, others) : wanted;
}

const stemOf = ({ file, where }: ShapeSource): string =>
  [file.replace(/^.*[\\/]|\.\w+$/g, ''), ...Object.values(where ?? {})].join(' ').trim() || 'Shapes';

const link = (key: string, source: ShapeSource, entry: object): string =>
  addEntry(key, { name: unusedName(key, stemOf(source)), ...entry });

function namedParts({ features, nameField }: Chosen, form: Form): { name: string; points: Point[] }[] {
  return features.flatMap((feature) =>
    partsOf(feature, form).map((points) => ({
      name: String((nameField && feature.properties[nameField]) ?? '').trim(),
      points: points.map((point) => roundPoint(point, cellSize())),
    })),
  );
}

function copy(key: string, noun: string, entries: { name: string }[]): string {
  const first = getField<unknown[]>(key)?.length ?? 0;
  changeList<{ name?: string }>(key, (others) =>
    entries.reduce(
      (all, entry) => [
        ...all,
        { ...entry, name: entry.name ? unusedName(key, entry.name, all) : freshName(noun, all) },
      ],
      [...others],
    ),
  );
  return `${key}[${first}]`;
}

async function copyLines(
  chosen: Chosen,
  key: string,
  noun: string,
  entryOn: (line: Point[]) => object | Promise<object>,
): Promise<string> {
  const lines = namedParts(chosen, 'line');
  if (lines.length > MOST_COPIED)
    throw new Error(`That is more than ${MOST_COPIED} ${noun.toLowerCase()}s. Choose some by a field.`);
  const entries = lines.map(async ({ name, points }) => ({ name, ...(await entryOn(points)) }));
  return copy(key, noun, await Promise.all(entries));
}

const asStructures = (kind: StructureKind, label: string, toCheck: string): Use => ({
  label,
  form: 'line',
  hint: `Each line is copied into the project. Next, give each its ${toCheck}.`,
  takesNames: true,
  apply: (chosen) => copyLines(chosen, 'structures', STRUCTURE_KINDS[kind].noun, (line) => newStructure(kind, line)),
});

const asExposure = (part: 'buildings' | 'roads' | 'facilities', label: string, form?: Form): Use => ({
  label,
  form,
  hint: `${LINKED} They have no effect on the water. This replaces any ${part} at risk that the project has.`,
  takesNames: true,
  apply({ source, nameField }) {
    setField(`exposure.${part}`, { ...source, ...(nameField && { nameField }) });
    return `exposure.${part}`;
  },
});

export const USES: Record<string, Use> = {
  overlay: {
    label: 'An overlay',
    hint: 'They are drawn over the flood, and have no effect on a run.',
    takesNames: true,
    apply: ({ source, nameField }) =>
      link('overlays', source, { ...source, ...(nameField && { labelField: nameField }) }),
  },
  dams: {
    label: 'Dams',
    form: 'line',
    hint: 'Each line is copied into the project, as a dam that fails at once. Check its crest, and fill its reservoir.',
    takesNames: true,
    apply: (chosen) =>
      copyLines(chosen, 'dams', 'Dam', async (line) => ({ line, crest: await crestFor(line), breach: 'instant' })),
  },
  weirs: asStructures('weir', 'Weirs', 'crest'),
  thinLevees: asStructures('levee', 'Thin levees, which can breach', 'crest'),
  bridges: asStructures('bridge', 'Bridges', 'deck and soffit'),
  culverts: asStructures('culvert', 'Culverts', 'size'),
  flowLines: {
    label: 'Flow lines',
    form: 'line',
    hint: 'Each line is copied into the project. Check that its arrow points downstream.',
    takesNames: true,
    apply: (chosen) => copyLines(chosen, 'flowLines', 'Flow line', (line) => ({ line })),
  },
  gauges: {
    label: 'Gauges',
    form: 'point',
    hint: `Each point is copied into the project. More than ${MOST_COPIED} stay in their file.`,
    takesNames: true,
    apply(chosen) {
      const { source, nameField } = chosen;
      const gauges = namedParts(chosen, 'point').map(({ name, points: [at] }) => ({ name, at }));
      if (gauges.length <= MOST_COPIED) return copy('gauges', 'Gauge', gauges);
      return link('gauges', source, { at: { ...source, ...(nameField && { nameField }) } });
    },
  },
  buildings: {
    label: 'Buildings',
    form: 'area',
    hint: `${LINKED} Next, give their height, or the field that holds it.`,
    apply: ({ source }) => link('edits', source, { kind: 'raise', polygon: source, height: USUAL.raise }),
  },
  levees: {
    label: 'Levees',
    form: 'line',
    hint: `${LINKED} Next, give their height or their crest.`,
    apply: ({ source }) => link('edits', source, { kind: 'levee', line: source, height: USUAL.levee }),
  },
  channels: {
    label: 'Channels',
    form: 'line',
    hint: `${LINKED} Next, give their depth or their bottom.`,
    apply: ({ source }) => link('edits', source, { kind: 'channel', line: source, depth: USUAL.channel }),
  },
  walls: {
    label: 'Walls',
    form: 'area',
    hint: `${LINKED} All inside them is solid, and is never overtopped.`,
    apply: ({ source }) => link('walls', source, { polygon: source }),
  },
  roughness: {
    label: 'Roughness zones',
    form: 'area',
    hint: `${LINKED} Next, give their Manning’s n, or the field that holds it.`,
    apply: ({ source }) => link('roughness.zones', source, { polygon: source, manning: presentManning() }),
  },
  losses: {
    label: 'Loss zones',
    form: 'area',
    hint: `${LINKED} Next, give their losses, or the fields that hold them.`,
    apply: ({ source }) => link('losses.zones', source, { polygon: source, ...NO_LOSS }),
  },
  regions: {
    label: 'Refinement regions',
    form: 'area',
    hint: `${LINKED} The mesh inside them is at its finest.`,
    apply: ({ source }) =>
      link('regions', source, { polygon: source, minLevel: getField('grid.levels') ?? UNIFORM.levels }),
  },
  exposedBuildings: asExposure('buildings', 'Buildings at risk'),
  exposedRoads: asExposure('roads', 'Roads at risk', 'line'),
  exposedFacilities: asExposure('facilities', 'Facilities at risk'),
  outline: {
    label: 'The model’s outline',
    form: 'area',
    hint: 'All outside them is solid wall. This replaces any outline that the project has.',
    apply({ source }) {
      setField('outline', source);
      return 'outline';
    },
  },
};
