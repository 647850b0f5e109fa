import { Button, Stack, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { RunView } from '../../src-common/api/views.ts';
import { totalOf } from '../../src-common/consequence-tables.ts';
import type { Consequences } from '../../src-common/consequences.ts';
import { useUnits } from '../shell/preferences.ts';
import { formatArea, formatCount } from './consequence-words.ts';
import { ConsequencesDialog } from './consequences-dialog.tsx';
import { Figures } from './figures.tsx';

export function ConsequencesSummary({ run, found }: { run: RunView; found: Consequences }): ReactNode {
  const units = useUnits();
  const [isOpen, setOpen] = useState(false);
  const { area, people, buildings, roads, facilities, exposed } = found;
  const outOf = (count: number, whole?: number): string =>
    formatCount(count) + (whole === undefined ? '' : ` of ${formatCount(whole)}`);
  const floodedSites = facilities?.filter(({ flooded }) => flooded).length ?? 0;
  return (
    <Stack gap="xs">
      <Figures
        rows={[
          ['Land flooded', formatArea(totalOf(area), totalOf(area), units)],
          ['People at risk', people && outOf(totalOf(people), exposed?.people)],
          ['Buildings flooded', buildings && outOf(totalOf(buildings), exposed?.buildings)],
          ['Roads cut', roads && outOf(roads.length, exposed?.roads)],
          ['Facilities flooded', facilities && outOf(floodedSites, facilities.length)],
        ]}
      />
      {!(people ?? buildings ?? roads ?? facilities) && (
        <Text size="xs" c="dimmed">
          To count people, buildings and roads, give the model their files and run it again.
        </Text>
      )}
      <Button variant="default" onClick={() => setOpen(true)}>
        By hazard and arrival…
      </Button>
      {isOpen && <ConsequencesDialog run={run} found={found} onClose={() => setOpen(false)} />}
    </Stack>
  );
}
