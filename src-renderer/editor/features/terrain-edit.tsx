import { NativeSelect } from '@mantine/core';
import { IconBandage, IconBuilding, IconCut, IconFence, IconShovel, IconWaveSine } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import type { Point } from '../../../src-common/geometry.ts';
import { formatMeasure } from '../../../src-common/units.ts';
import { attempt } from '../../state/notify.ts';
import { addEntry } from '../add-entry.ts';
import { getField, setField, useField } from '../document.ts';
import { AddButton } from '../fields/add-button.tsx';
import { ShapeField } from '../fields/coordinates.tsx';
import { NumberField, TextField } from '../fields/inputs.tsx';
import { Hint, Row } from '../fields/layout.tsx';
import { NumberOrFileField } from '../files/source-fields.tsx';
import { pointsOf } from '../files/vectors.ts';
import { groundAlong } from '../ground.ts';
import type { DrawTool, EntryOf, FeatureKind } from '../registry-types.ts';
import { reveal } from '../selection.ts';

type Edit = EntryOf<'edits'>;

/** First values, m. */
export const USUAL = { raise: 3, levee: 2, channel: 1, cut: 5 };

const ALONG_LINE = {
  levee: {
    offset: 'height',
    level: 'crest',
    offsetLabel: 'Height',
    levelLabel: 'Crest',
    sign: 1,
    by: 'Height above the ground',
  },
  channel: {
    offset: 'depth',
    level: 'bottom',
    offsetLabel: 'Depth',
    levelLabel: 'Bottom',
    sign: -1,
    by: 'Depth below the ground',
  },
};

function AlongLine({ entry, kind }: { entry: string; kind: 'levee' | 'channel' }): ReactElement {
  const { offset, level, offsetLabel, levelLabel, sign, by } = ALONG_LINE[kind];
  const stated = useField(`${entry}.${level}`);
  const way = stated === undefined ? 'offset' : Array.isArray(stated) ? 'sloping' : 'level';
  async function choose(chosen: string): Promise<void> {
    const before = getField<Extract<Edit, { kind: typeof kind }>>(entry)!;
    const ground = chosen === 'offset' ? [] : await groundAlong(await pointsOf(before.line));
    const ends = [ground[0], ground.at(-1)].map(
      (end) => Math.round(10 * ((end?.height ?? 0) + sign * USUAL[kind])) / 10,
    );
    const rest = Object.entries(before).filter(([key]) => key !== offset && key !== level);
    const added = chosen === 'offset' ? [offset, USUAL[kind]] : [level, chosen === 'sloping' ? ends : ends[0]];
    if (getField(entry) === before) setField(entry, Object.fromEntries([...rest, added]));
  }
  const value = { shape: `${entry}.line`, measure: 'length', symbol: 'm' } as const;
  return (
    <>
      <NativeSelect
        size="xs"
        label="Given by"
        data={[
          { value: 'offset', label: by },
          { value: 'level', label: `Level ${level}` },
          { value: 'sloping', label: `Sloping ${level}` },
        ]}
        value={way}
        onChange={({ currentTarget: { value } }) => attempt('The ground could not be read', () => choose(value))}
      />
      {way === 'offset' && (
        <NumberOrFileField {...value} field={`${entry}.${offset}`} label={offsetLabel} usual={USUAL[kind]} />
      )}
      {way === 'level' && <NumberOrFileField {...value} field={`${entry}.${level}`} label={levelLabel} usual={0} />}
      {way === 'sloping' && (
        <Row>
          <NumberField field={`${entry}.${level}[0]`} label={`${levelLabel} at the start`} measure="length" />
          <NumberField field={`${entry}.${level}[1]`} label={`${levelLabel} at the end`} measure="length" />
        </Row>
      )}
      <NumberField field={`${entry}.width`} label="Width" measure="length" optional placeholder="One cell" />
    </>
  );
}

function EditFields({ entry }: { entry: string }): ReactElement {
  const { kind, polygon, line } = useField<{ kind: Edit['kind']; polygon?: unknown; line?: unknown }>(entry) ?? {};
  return (
    <>
      <TextField field={`${entry}.name`} label="Name" />
      {kind === 'raise' && (
        <NumberOrFileField
          shape={`${entry}.polygon`}
          field={`${entry}.height`}
          label="Height"
          measure="length"
          symbol="m"
          usual={USUAL.raise}
        />
      )}
      {(kind === 'levee' || kind === 'channel') && <AlongLine entry={entry} kind={kind} />}
      {kind === 'cut' && (
        <>
          <NumberField field={`${entry}.maxDepth`} label="Deepest cut" measure="length" />
          {line && (
            <NumberField field={`${entry}.width`} label="Width" measure="length" optional placeholder="Three cells" />
          )}
          <Hint>Drains pits by cutting through what holds them, such as a road over a culvert.</Hint>
        </>
      )}
      {kind === 'fill-holes' && (
        <Hint>{polygon ? 'Fills all nodata inside.' : 'Fills nodata that has ground all round it.'}</Hint>
      )}
      {polygon && <ShapeField field={`${entry}.polygon`} form="area" />}
      {line && <ShapeField field={`${entry}.line`} form="line" />}
    </>
  );
}

const NOUNS = { raise: 'Building', levee: 'Levee', channel: 'Channel', cut: 'Cut', 'fill-holes': 'Hole fill' };

const add = (kind: Edit['kind'], rest: object): string => addEntry('edits', { kind, ...rest }, NOUNS[kind]);

type Drawing = Omit<DrawTool, 'tool' | 'label' | 'icon'>;
const area = (what: string, finish: (polygon: Point[]) => string): Drawing => ({
  form: 'area',
  isRare: true,
  hint: `Click the corners of ${what}; double-click the last.`,
  finish,
});
const along = (what: string, finish: (line: Point[]) => string): Drawing => ({
  form: 'line',
  isRare: true,
  hint: `Click along ${what}; double-click its end.`,
  finish,
});

const tools: DrawTool[] = [
  {
    tool: 'raise',
    label: 'Building',
    icon: IconBuilding,
    ...area('the ground to raise', (polygon) => add('raise', { polygon, height: USUAL.raise })),
  },
  {
    tool: 'levee',
    label: 'Levee',
    icon: IconFence,
    ...along('the levee', (line) => add('levee', { line, height: USUAL.levee })),
  },
  {
    tool: 'channel',
    label: 'Channel',
    icon: IconWaveSine,
    ...along('the channel', (line) => add('channel', { line, depth: USUAL.channel })),
  },
  {
    tool: 'cut',
    label: 'Cut',
    icon: IconCut,
    ...area('the pit and its bank', (polygon) => add('cut', { polygon, maxDepth: USUAL.cut })),
  },
  {
    tool: 'fillHoles',
    label: 'Hole fill',
    icon: IconBandage,
    ...area('the nodata to fill', (polygon) => add('fill-holes', { polygon })),
  },
];

export const terrainEdit: FeatureKind<Edit> = {
  key: 'edits',
  title: 'Terrain edits',
  noun: 'Edit',
  icon: IconShovel,
  colour: '#8c5a2b',
  shapes: { polygon: 'area', line: 'line' },
  ordered: true,
  Fields: EditFields,
  Actions: () => (
    <>
      <AddButton onClick={() => reveal(add('cut', { maxDepth: USUAL.cut }), { focus: true })}>Cut all pits</AddButton>
      <AddButton onClick={() => reveal(add('fill-holes', {}), { focus: true })}>Fill all holes</AddButton>
    </>
  ),
  summary(edit, units) {
    const offset = 'height' in edit ? edit.height : 'depth' in edit ? edit.depth : undefined;
    if (typeof offset === 'number')
      return `${edit.kind === 'channel' ? '−' : '+'}${formatMeasure(offset, 'length', units)}`;
    return 'polygon' in edit || 'line' in edit ? '' : 'Everywhere';
  },
  tools,
};
