import { IconActivity, IconTrendingDown } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import type { Point } from '../../../src-common/geometry.ts';
import { groundLength } from '../../../src-common/globe.ts';
import { globeOf } from '../../../src-common/project/sphere.ts';
import { formatMeasure } from '../../../src-common/units.ts';
import { useProject } from '../../state/project.ts';
import { addEntry } from '../add-entry.ts';
import { chooseFiles } from '../choose-files.ts';
import { useField } from '../document.ts';
import { AddButton } from '../fields/add-button.tsx';
import { TextField } from '../fields/inputs.tsx';
import type { EntryOf, FeatureKind } from '../registry-types.ts';
import { reveal } from '../selection.ts';
import { FaultFields } from './fault-fields.tsx';
import { DtopoFields, SubfaultFields } from './file-fields.tsx';
import { MotionFacts } from './motion-facts.tsx';
import { SlideFields } from './slide-fields.tsx';

type Motion = EntryOf<'motions'>;

const FIELDS = { fault: FaultFields, subfaults: SubfaultFields, dtopo: DtopoFields, slide: SlideFields };
const NOUNS = { fault: 'Fault', subfaults: 'Subfaults', dtopo: 'Dtopo', slide: 'Slide' };
const COLOURS = { quake: '#862e9c', slide: '#7a4b1e' } as const;

function MotionFields({ entry }: { entry: string }): ReactElement {
  const Fields = FIELDS[useField<Motion['kind']>(`${entry}.kind`) ?? 'fault'];
  return (
    <>
      <TextField field={`${entry}.name`} label="Name" />
      <MotionFacts entry={entry} />
      <Fields entry={entry} />
    </>
  );
}

const add = (kind: Motion['kind'], rest: object): string => addEntry('motions', { kind, ...rest }, NOUNS[kind]);

const round = (value: number): number => Number(value.toPrecision(2));
const metresAlong = (line: Point[]): number => groundLength(globeOf(useProject.getState().document!), line);

/** A thrust of usual proportions, to be typed over. */
function addFault(line: Point[]): string {
  const length = metresAlong(line);
  const width = round(Math.min(0.4 * length, 150e3));
  const slip = round(Math.min(Math.max(5e-5 * length, 0.5), 20));
  return add('fault', { line, depth: round(width / 4), width, dip: 20, rake: 90, slip });
}

function addSlide(line: Point[]): string {
  const path = metresAlong(line);
  const [length, width] = [round(0.5 * path), round(0.4 * path)];
  return add('slide', {
    line,
    volume: round(0.015 * length * width * width),
    length,
    width,
    speed: round(Math.min(Math.sqrt(path), 40)),
  });
}

async function addFile(kind: 'subfaults' | 'dtopo'): Promise<void> {
  const [file] = await chooseFiles('ground motion');
  if (file) reveal(add(kind, { file }), { focus: true });
}

export const motion: FeatureKind<Motion> = {
  key: 'motions',
  title: 'Earthquakes and slides',
  noun: 'Motion',
  icon: IconActivity,
  colour: COLOURS.quake,
  lookOf: ({ kind }) => ({ colour: COLOURS[kind === 'slide' ? 'slide' : 'quake'] }),
  shapes: { line: 'line', at: 'point' },
  Fields: MotionFields,
  Actions: () => (
    <>
      <AddButton onClick={() => void addFile('subfaults')}>Add subfault table…</AddButton>
      <AddButton onClick={() => void addFile('dtopo')}>Add dtopo file…</AddButton>
    </>
  ),
  summary: (entry, units) =>
    entry.kind === 'fault'
      ? `${formatMeasure(entry.slip, 'length', units)} slip`
      : entry.kind === 'slide'
        ? formatMeasure(entry.volume, 'volume', units, 0)
        : '',
  tools: [
    {
      tool: 'fault',
      label: 'Fault',
      icon: IconActivity,
      form: 'line',
      isRare: true,
      hint: 'Click along the top edge, with the fault dipping to your right; double-click its end.',
      finish: addFault,
    },
    {
      tool: 'slide',
      label: 'Slide',
      icon: IconTrendingDown,
      form: 'line',
      isRare: true,
      hint: 'Click the middle of the mass, then along its path; double-click where it comes to rest.',
      finish: addSlide,
    },
  ],
};
