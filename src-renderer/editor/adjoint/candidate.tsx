import { IconRipple } from '@tabler/icons-react';
import { metresPerUnit } from '../../../src-common/globe.ts';
import { roundDown } from '../../map/round-numbers.ts';
import { useProject } from '../../state/project.ts';
import { addEntry } from '../add-entry.ts';
import { cellSize } from '../document.ts';
import { PointField } from '../fields/coordinates.tsx';
import { NumberField, TextField } from '../fields/inputs.tsx';
import { Row } from '../fields/layout.tsx';
import type { EntryOf, FeatureKind } from '../registry-types.ts';

/** A new hump is about this many cells in radius. */
const CELLS = 15;

export const candidate: FeatureKind<EntryOf<'candidates'>> = {
  key: 'candidates',
  title: 'Candidate sources',
  noun: 'Hump',
  icon: IconRipple,
  colour: '#7048e8',
  shapes: { at: 'point' },
  Fields: ({ entry }) => (
    <>
      <TextField field={`${entry}.name`} label="Name" />
      <Row>
        <NumberField field={`${entry}.height`} label="Height" measure="length" fallback={1} />
        <NumberField field={`${entry}.radius`} label="Radius" measure="length" />
      </Row>
      <PointField field={`${entry}.at`} />
    </>
  ),
  tools: [
    {
      tool: 'candidate',
      label: 'Candidate hump',
      icon: IconRipple,
      form: 'point',
      isRare: true,
      hint: 'Click where a hump of water might rise. It is ranked for the target, and has no effect on a run.',
      finish([at]) {
        const [, metres] = metresPerUnit(useProject.getState().terrain ?? {}, 0);
        return addEntry('candidates', { at, radius: roundDown(CELLS * cellSize() * metres) }, 'Hump');
      },
    },
  ],
};
