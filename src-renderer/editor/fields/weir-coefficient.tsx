import type { ReactElement } from 'react';
import { DEFAULT_WEIR_COEFFICIENT } from '../../../src-common/project/dams.ts';
import { NumberField } from './inputs.tsx';

/** The `weirCoefficient` of the group in the field `of`. */
export const WeirCoefficientField = ({ of, label }: { of: string; label: string }): ReactElement => (
  <NumberField
    field={`${of}.weirCoefficient`}
    label={label}
    measure="weirCoefficient"
    fallback={DEFAULT_WEIR_COEFFICIENT}
  />
);
