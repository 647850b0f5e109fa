import { Box, Text } from '@mantine/core';
import { Fragment, type ReactNode } from 'react';

/** Labelled values. Those without a value are left out. */
export function Figures({ rows }: { rows: [label: string, value: string | undefined][] }): ReactNode {
  return (
    <Box component="dl" m={0} display="grid" style={{ gridTemplateColumns: 'auto 1fr', gap: '4px 12px' }}>
      {rows
        .filter(([, value]) => value !== undefined)
        .map(([label, value]) => (
          <Fragment key={label}>
            <Text component="dt" size="xs" c="dimmed">
              {label}
            </Text>
            <Text component="dd" size="xs" fw={500} ta="right">
              {value}
            </Text>
          </Fragment>
        ))}
    </Box>
  );
}
