import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Problem } from '../../src-common/input-error.ts';

const MOST_SHOWN = 5;

/** Without the scenario's position and name, which the form around it shows. */
export function faultText({ field, message }: Problem): string {
  const place = field.replace(/^scenarios\[\d+\](\.set)?\.?/, '');
  return `${place && `${place}: `}${message.replace(/^in scenario "(?:[^"\\]|\\.)*": /, '')}`;
}

export const faultsOfScenario = (problems: readonly Problem[], index: number): string[] =>
  problems.filter(({ field }) => field.startsWith(`scenarios[${index}]`)).map(faultText);

export function Faults({ texts }: { texts: string[] }): ReactNode {
  return texts.slice(0, MOST_SHOWN).map((text) => (
    <Text key={text} role="alert" size="xs" c="var(--mantine-color-error)" style={{ overflowWrap: 'anywhere' }}>
      {text}
    </Text>
  ));
}
