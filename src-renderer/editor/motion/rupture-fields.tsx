import type { ReactElement } from 'react';
import { USUAL_FAULT, type Position } from '../../../src-common/project/ground.ts';
import { NumberField } from '../fields/inputs.tsx';
import { Row } from '../fields/layout.tsx';
import { SECONDS } from '../fields/time-units.ts';

export const POSITION_WORDS: Record<Position, string> = {
  'top-centre': 'Middle of the top edge',
  'top-corner': 'Start of the top edge',
  centroid: 'Centroid',
  'bottom-centre': 'Middle of the bottom edge',
  sift: 'Bottom edge, with the top’s depth (SIFT)',
};

export const StartField = ({ entry }: { entry: string }): ReactElement => (
  <NumberField field={`${entry}.start`} label="Start" unit={SECONDS} fallback={0} />
);

export const ruptureFieldsOf = (entry: string): string[] =>
  ['start', 'riseTime', 'rigidity', 'poisson'].map((key) => `${entry}.${key}`);

/** The timing and the rock, which faults and tables share. */
export const RuptureFields = ({ entry }: { entry: string }): ReactElement => (
  <Row>
    <StartField entry={entry} />
    <NumberField field={`${entry}.riseTime`} label="Rise time" unit={SECONDS} fallback={USUAL_FAULT.riseTime} />
    <NumberField
      field={`${entry}.rigidity`}
      label="Rigidity"
      unit={{ symbol: 'GPa', size: 1e9 }}
      fallback={USUAL_FAULT.rigidity}
    />
    <NumberField field={`${entry}.poisson`} label="Poisson’s ratio" fallback={USUAL_FAULT.poisson} />
  </Row>
);
