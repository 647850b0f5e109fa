import { IconFocus2 } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { FLAGGINGS, type Flagging } from '../../../src-common/adjoint.ts';
import type { ProjectFile } from '../../../src-common/project/schema.ts';
import { timeInWords } from '../../../src-common/time-words.ts';
import { getField, setField, useField } from '../document.ts';
import { ShapeField } from '../fields/coordinates.tsx';
import { ChoiceField, NumberField } from '../fields/inputs.tsx';
import { Fold, Hint, Row } from '../fields/layout.tsx';
import { SECONDS } from '../fields/time-units.ts';
import type { FeatureKind, Section } from '../registry-types.ts';
import { FeatureList } from '../sections/feature-section.tsx';
import { candidate } from './candidate.tsx';
import { Ranking } from './ranking.tsx';

type Target = NonNullable<ProjectFile['adjoint']>;

const FLAGGING_WORDS: Record<Flagging, string> = {
  error: 'Errors that reach the target',
  magnitude: 'Waves that reach the target',
};

const windowWords = ({ start = 0, end }: Target): string => `${timeInWords(start)} to ${timeInWords(end)}`;

function TargetFields(): ReactElement {
  return (
    <>
      <Row>
        <NumberField field="adjoint.start" label="From" unit={SECONDS} fallback={0} />
        <NumberField field="adjoint.end" label="Until" unit={SECONDS} />
      </Row>
      <ChoiceField field="adjoint.flagging" label="Refine" choices={FLAGGING_WORDS} fallback={FLAGGINGS[0]} />
      <Fold title="More on the adjoint" fields={['adjoint.tolerance', 'adjoint.coarsening']}>
        <Row>
          <NumberField
            field="adjoint.tolerance"
            label="Tolerance"
            measure="length"
            optional
            placeholder="By accuracy"
          />
          <NumberField field="adjoint.coarsening" label="Coarsening" optional placeholder="Automatic" />
        </Row>
      </Fold>
      <ShapeField field="adjoint.polygon" form="area" />
    </>
  );
}

export const target: FeatureKind<Target> = {
  key: 'adjoint',
  isSingle: true,
  title: 'Target',
  noun: 'Target',
  icon: IconFocus2,
  colour: '#e8590c',
  shapes: { polygon: 'area' },
  Fields: TargetFields,
  summary: windowWords,
  tools: [
    {
      tool: 'target',
      label: 'Target',
      icon: IconFocus2,
      form: 'area',
      isRare: true,
      hint: 'Click the corners of the place that matters, with some of its water; double-click the last.',
      finish(polygon) {
        setField('adjoint', { end: getField('duration'), ...getField<Target>('adjoint'), polygon });
        return 'adjoint';
      },
    },
  ],
};

function TargetBody(): ReactElement {
  const hasTarget = useField('adjoint') !== undefined;
  const hasCandidates = Boolean(useField<unknown[]>('candidates')?.length);
  return (
    <>
      <Hint>
        Mark a place and a time that matter, to refine only the waves that reach it and to rank their sources.
      </Hint>
      <FeatureList kind={target} />
      {(hasTarget || hasCandidates) && <FeatureList kind={candidate} />}
      {hasTarget && <Ranking />}
    </>
  );
}

export const targetSection: Section = {
  title: 'Target for waves',
  icon: IconFocus2,
  keys: ['adjoint', 'candidates'],
  Body: TargetBody,
  summary: ({ adjoint }) => (adjoint ? windowWords(adjoint) : ''),
};
