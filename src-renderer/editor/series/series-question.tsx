import { Button, Stack, Text } from '@mantine/core';
import { useId, type ReactElement } from 'react';
import type { SeriesAnswers, SeriesQuestion } from '../../../src-common/project/series-answers.ts';

interface Props {
  question: SeriesQuestion;
  onAnswer(answer: SeriesAnswers): void;
}

/** No choice is made beforehand, since that would be a guess. */
export function Question({ question: { key, text, choices }, onAnswer }: Props): ReactElement {
  const id = useId();
  return (
    <Stack gap={6} role="group" aria-labelledby={id} mah={260} style={{ overflowY: 'auto' }}>
      <Text id={id} size="sm" fw={600} role="alert">
        {text.replace(/^line/, 'Line')}
      </Text>
      {choices.map(({ value, label }) => (
        <Button key={value} size="xs" variant="default" flex="none" onClick={() => onAnswer({ [key]: value })}>
          {label}
        </Button>
      ))}
    </Stack>
  );
}
