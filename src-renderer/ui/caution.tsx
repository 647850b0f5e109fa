import { Alert } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import type { ReactNode } from 'react';

export function Caution({ colour = 'yellow', children }: { colour?: string; children: string }): ReactNode {
  return (
    <Alert
      color={colour}
      p="xs"
      role="status"
      icon={<IconAlertTriangle size={16} aria-hidden />}
      styles={{ message: { fontSize: 12, whiteSpace: 'pre-line', overflowWrap: 'anywhere' }, icon: { marginRight: 6 } }}
    >
      {children}
    </Alert>
  );
}
