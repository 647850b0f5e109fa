import { Button, Group } from '@mantine/core';
import { IconArrowsLeftRight } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { getField, setField, useField } from '../document.ts';
import { Hint } from '../fields/layout.tsx';

/** All that runs along the line, and so turns with it. */
const ALONG_LINE = ['line', 'crest', 'inverts'];

/** Says which way is positive, and turns a line that stands in the project round. */
export function ReverseButton({
  entry,
  hint = 'The arrow shows positive flow.',
}: {
  entry: string;
  hint?: string;
}): ReactElement {
  const isDrawn = Array.isArray(useField(`${entry}.line`));
  const reverse = (): void => {
    const turned = Object.entries(getField<object>(entry)!).map(([key, value]) => [
      key,
      ALONG_LINE.includes(key) && Array.isArray(value) ? value.toReversed() : value,
    ]);
    setField(entry, Object.fromEntries(turned));
  };
  return (
    <Group gap={6} justify="space-between" wrap="nowrap">
      <Hint>{hint}</Hint>
      {isDrawn && (
        <Button
          size="compact-xs"
          variant="default"
          flex="none"
          leftSection={<IconArrowsLeftRight size={12} />}
          onClick={reverse}
        >
          Reverse
        </Button>
      )}
    </Group>
  );
}
