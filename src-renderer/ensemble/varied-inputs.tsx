import { Box, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { EnsembleInput } from '../../src-common/ensemble.ts';
import { drawWords } from '../../src-common/ensemble-words.ts';
import { useUnits } from '../shell/preferences.ts';

export function VariedInputs({ inputs }: { inputs: EnsembleInput[] }): ReactNode {
  const units = useUnits();
  return (
    <Box component="dl" m={0} display="grid" style={{ gap: 4, overflowWrap: 'anywhere' }}>
      {inputs.map((input, index) => (
        <div key={index}>
          <Text component="dt" size="xs" fw={500}>
            {input.label}
          </Text>
          <Text component="dd" size="xs" c="dimmed">
            {input.field === undefined && 'By default, the scatter of the regressions: '}
            {drawWords(input, units)}
          </Text>
        </div>
      ))}
    </Box>
  );
}
