import { IconBuildingBridge2, IconCylinder, IconStairsDown, IconWallOff, type Icon } from '@tabler/icons-react';
import type { ReactElement, ReactNode } from 'react';
import { formatMeasure } from '../../../src-common/units.ts';
import type { Tool } from '../../state/view.ts';
import { addEntry } from '../add-entry.ts';
import { BreachChoice } from '../breach/breach-choice.tsx';
import { BreachFields } from '../breach/breach-fields.tsx';
import { useField } from '../document.ts';
import { ShapeField } from '../fields/coordinates.tsx';
import { NumberField, TextField } from '../fields/inputs.tsx';
import { Row } from '../fields/layout.tsx';
import { WeirCoefficientField } from '../fields/weir-coefficient.tsx';
import type { FeatureKind } from '../registry-types.ts';
import { CrestFields } from '../structures/crest-fields.tsx';
import { CulvertFields } from '../structures/culvert-fields.tsx';
import { newStructure, type Structure, type StructureKind } from '../structures/new-structure.ts';
import { ReverseButton } from '../structures/reverse-button.tsx';

interface KindWords {
  noun: string;
  /** Of its tool. */
  label: string;
  icon: Icon;
  colour: `#${string}`;
  hint: string;
}

export const STRUCTURE_KINDS: Record<StructureKind, KindWords> = {
  weir: {
    noun: 'Weir',
    label: 'Weir',
    icon: IconStairsDown,
    colour: '#0b7285',
    hint: 'Looking downstream, click the right bank, then double-click the left.',
  },
  levee: {
    noun: 'Levee',
    label: 'Thin levee',
    icon: IconWallOff,
    colour: '#5c940d',
    hint: 'Click along the levee, with the river on your left; double-click its end.',
  },
  bridge: {
    noun: 'Bridge',
    label: 'Bridge',
    icon: IconBuildingBridge2,
    colour: '#495057',
    hint: 'Looking downstream, click the right abutment, then double-click the left.',
  },
  culvert: {
    noun: 'Culvert',
    label: 'Culvert',
    icon: IconCylinder,
    colour: '#862e9c',
    hint: 'Click the inlet, then double-click the outlet.',
  },
};

const BridgeFields = ({ entry }: { entry: string }): ReactElement => (
  <Row>
    <NumberField field={`${entry}.deck`} label="Top of the deck" measure="length" />
    <NumberField field={`${entry}.soffit`} label="Soffit" measure="length" />
    <NumberField field={`${entry}.blockage`} label="Blocked by piers" unit={{ symbol: '%', size: 0.01 }} fallback={0} />
    <WeirCoefficientField of={entry} label="Deck coefficient" />
  </Row>
);

function StructureFields({ entry }: { entry: string }): ReactNode {
  const value = useField<Structure>(entry);
  if (!value) return null;
  return (
    <>
      <TextField field={`${entry}.name`} label="Name" />
      {'crest' in value && <CrestFields entry={entry} />}
      {value.kind === 'bridge' && <BridgeFields entry={entry} />}
      {value.kind === 'culvert' && <CulvertFields entry={entry} culvert={value} />}
      {value.kind === 'levee' && <BreachChoice entry={entry} />}
      <BreachFields entry={entry} />
      <ReverseButton entry={entry} />
      <ShapeField field={`${entry}.line`} form="line" />
    </>
  );
}

export const structure: FeatureKind<Structure> = {
  key: 'structures',
  title: 'Structures',
  noun: 'Structure',
  icon: IconBuildingBridge2,
  colour: STRUCTURE_KINDS.bridge.colour,
  shapes: { line: 'line', 'breach.at': 'point' },
  Fields: StructureFields,
  lookOf: ({ kind }) => ({ colour: STRUCTURE_KINDS[kind].colour, symbol: kind }),
  summary(value, units) {
    const { noun } = STRUCTURE_KINDS[value.kind];
    const size = 'crest' in value ? value.crest : value.kind === 'bridge' ? value.deck : value.diameter;
    return typeof size === 'number' ? `${noun}, ${formatMeasure(size, 'length', units)}` : noun;
  },
  tools: (Object.keys(STRUCTURE_KINDS) as StructureKind[]).map((kind) => {
    const { noun, label, icon, hint } = STRUCTURE_KINDS[kind];
    return {
      tool: `${kind}Structure` as Tool,
      ...{ label, icon, hint },
      form: 'line',
      isRare: true,
      finish: async (line) => addEntry('structures', await newStructure(kind, line), noun),
    };
  }),
};
