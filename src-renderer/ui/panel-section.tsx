import { Box, Title } from '@mantine/core';
import type { ReactNode } from 'react';

export function PanelSection({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <Box component="section" aria-label={title} className="shell-section" p="sm">
      <Title order={2} fz="sm" mb={8}>
        {title}
      </Title>
      {children}
    </Box>
  );
}
