import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { SCHEME_COLOURS } from '../../../src-common/channel/plots.ts';

export const capitalised = (text: string): string => text.replace(/^(?!f-)./, (first) => first.toUpperCase());

export const SchemeSwatch = ({ index }: { index: number }): ReactNode => (
  <span className="editor-swatch" style={{ background: SCHEME_COLOURS[index] }} />
);

export const SchemeName = ({ index, label }: { index: number; label: string }): ReactNode => (
  <Group gap={8} wrap="nowrap">
    <SchemeSwatch index={index} />
    {capitalised(label)}
  </Group>
);
