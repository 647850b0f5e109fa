import { ActionIcon, Group } from '@mantine/core';
import { IconDropletHalf2Filled, IconMountain, IconWall } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { lengthOf, type Point } from '../../../src-common/geometry.ts';
import { formatMeasure } from '../../../src-common/units.ts';
import { attempt } from '../../state/notify.ts';
import { addEntry } from '../add-entry.ts';
import { BreachChoice } from '../breach/breach-choice.tsx';
import { BreachFields } from '../breach/breach-fields.tsx';
import { EstimateBreach } from '../breach/estimate-dialog.tsx';
import { getField, setField } from '../document.ts';
import { stepsOf } from '../field-path.ts';
import { ShapeField } from '../fields/coordinates.tsx';
import { NumberField, TextField } from '../fields/inputs.tsx';
import { Fold } from '../fields/layout.tsx';
import { WeirCoefficientField } from '../fields/weir-coefficient.tsx';
import { pointsOf } from '../files/vectors.ts';
import { groundAlong, roundUnder } from '../ground.ts';
import type { EntryOf, FeatureKind } from '../registry-types.ts';
import { nearestLine } from '../reservoir/nearest-line.ts';
import { placeReservoir } from '../reservoir/place-reservoir.ts';
import { ReservoirFields } from '../reservoir/reservoir-fields.tsx';
import { SpillwayFields } from '../reservoir/spillway-fields.tsx';
import { useEditor } from '../selection.ts';

type Dam = EntryOf<'dams'>;

/** The ground at the lower end. Where the line crosses no valley, as in a flume, a tenth of its length above that. */
export async function crestFor(line: readonly Point[]): Promise<number> {
  const heights = (await groundAlong(line)).map(({ height }) => height);
  const abutment = Math.min(heights[0], heights.at(-1)!) || 0;
  const depth = abutment - Math.min(...heights);
  const rise = lengthOf(line) / 10;
  return depth > rise / 100 ? roundUnder(abutment, depth) : roundUnder(abutment + rise, rise);
}

async function fillFrom([at]: Point[]): Promise<string | undefined> {
  const dams = getField<Dam[]>('dams') ?? [];
  if (dams.length === 0) throw new Error('Draw a dam first, then click behind it.');
  const [key, index] = stepsOf(useEditor.getState().selected ?? '');
  const lines = await Promise.all(dams.map(({ line }) => pointsOf(line)));
  return placeReservoir(key === 'dams' ? Number(index) : nearestLine(at, lines), at);
}

function DamFields({ entry }: { entry: string }): ReactElement {
  const fitCrest = async (): Promise<void> => {
    const line = getField<Dam['line']>(`${entry}.line`)!;
    const crest = await crestFor(await pointsOf(line));
    if (getField(`${entry}.line`) === line) setField(`${entry}.crest`, crest);
  };
  const fit = 'Take the crest from the ground';
  return (
    <>
      <TextField field={`${entry}.name`} label="Name" />
      <Group gap={6} align="start" wrap="nowrap">
        <NumberField flex={1} field={`${entry}.crest`} label="Crest" measure="length" />
        <ActionIcon
          variant="default"
          size={30}
          className="editor-beside-input"
          aria-label={fit}
          title={fit}
          onClick={() => attempt('The ground could not be read', fitCrest)}
        >
          <IconMountain size={16} />
        </ActionIcon>
      </Group>
      <ShapeField field={`${entry}.line`} form="line" />
      <ReservoirFields entry={entry} />
      <Fold title="Spillway and overflow" fields={[`${entry}.spillway`, `${entry}.weirCoefficient`]}>
        <SpillwayFields entry={entry} />
        <WeirCoefficientField of={entry} label="Crest coefficient" />
      </Fold>
      <BreachChoice entry={entry} mayBeInstant />
      <EstimateBreach entry={entry} />
      <BreachFields entry={entry} />
    </>
  );
}

export const dam: FeatureKind<Dam> = {
  key: 'dams',
  title: 'Dams',
  noun: 'Dam',
  icon: IconWall,
  colour: '#d55e00',
  shapes: { line: 'line', 'reservoir.at': 'point', 'breach.at': 'point', 'spillway.at': 'point' },
  Fields: DamFields,
  summary: ({ crest }, units) => `Crest ${formatMeasure(crest, 'length', units)}`,
  tools: [
    {
      tool: 'dam',
      label: 'Dam',
      icon: IconWall,
      form: 'line',
      hint: 'Click one side of the valley, then double-click the other.',
      next: 'reservoir',
      finish: async (line) => addEntry('dams', { line, crest: await crestFor(line), breach: 'instant' }, 'Dam'),
    },
  ],
  partTools: [
    {
      tool: 'reservoir',
      label: 'Reservoir',
      icon: IconDropletHalf2Filled,
      form: 'point',
      hint: 'Click behind the dam to fill its reservoir.',
      finish: fillFrom,
    },
  ],
};
