import { Button } from '@mantine/core';
import { IconPlus } from '@tabler/icons-react';
import type { ReactElement, ReactNode } from 'react';

export const AddButton = (props: { children: ReactNode; onClick(): void }): ReactElement => (
  <Button size="compact-xs" variant="default" leftSection={<IconPlus size={12} />} {...props} />
);
