import { Button, Group, Menu, NativeSelect, Table } from '@mantine/core';
import { IconDownload, IconListNumbers } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { formatMeasure } from '../../../src-common/units.ts';
import { host } from '../../host/call.ts';
import { formatTime } from '../../run/run-words.ts';
import { useUnits } from '../../shell/preferences.ts';
import { attempt } from '../../state/notify.ts';
import { Caution } from '../../ui/caution.tsx';
import { Hint } from '../fields/layout.tsx';
import { rank, useRanking, type Ranked, type SensitivityMap } from './ranking-state.ts';
import { MAP_TITLES, STALE } from './sensitivity-layer.ts';

const MOST_ROWS = 200;

function SourceTable({ study: { sources }, end }: Ranked): ReactElement {
  const units = useUnits();
  const clock = (time?: number): string => (time === undefined ? 'None' : formatTime(time, end));
  return (
    <>
      <Table.ScrollContainer type="native" minWidth={0} maxHeight={260} tabIndex={0} role="region" aria-label="Sources">
        <Table fz="xs" verticalSpacing={3} horizontalSpacing={4} stickyHeader tabularNums>
          <Table.Thead>
            <Table.Tr>
              <Table.Th>Source</Table.Th>
              {['Crest', 'At', 'Arrival'].map((label) => (
                <Table.Th key={label} ta="right">
                  {label}
                </Table.Th>
              ))}
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {sources.slice(0, MOST_ROWS).map(({ name, crest, crestTime, arrival }, index) => (
              <Table.Tr key={index}>
                <Table.Td style={{ overflowWrap: 'anywhere' }}>{name}</Table.Td>
                {[formatMeasure(crest, 'length', units, crest < 1 ? 3 : 2), clock(crestTime), clock(arrival)].map(
                  (text, column) => (
                    <Table.Td key={column} ta="right" style={{ whiteSpace: 'nowrap' }}>
                      {text}
                    </Table.Td>
                  ),
                )}
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      </Table.ScrollContainer>
      <Hint>
        The target’s mean level from each source alone, by linear theory. Run-up on the shore can be much higher.
        {sources.length > MOST_ROWS && ` All ${sources.length} are in sources.csv.`}
      </Hint>
    </>
  );
}

function SaveMenu({ study: { files } }: Ranked): ReactElement {
  return (
    <Menu>
      <Menu.Target>
        <Button size="compact-xs" variant="default" leftSection={<IconDownload size={12} />}>
          Save a file
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        {Object.entries(files).map(([name, bytes]) => (
          <Menu.Item
            key={name}
            onClick={() => attempt('The file could not be saved', () => host.saveFile(name, bytes))}
          >
            {name}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}

/** Which sources matter to the target, and where. */
export function Ranking(): ReactElement {
  const { ranked, map, isBusy, isStale } = useRanking();
  return (
    <>
      <Group gap={6}>
        <Button
          size="compact-xs"
          leftSection={<IconListNumbers size={12} />}
          loading={isBusy}
          onClick={() => attempt('The sources could not be ranked', rank)}
        >
          Rank and map sources
        </Button>
        {ranked && <SaveMenu {...ranked} />}
      </Group>
      {isStale && <Caution>{STALE}</Caution>}
      {ranked?.study.warnings.map((warning) => (
        <Caution key={warning}>{warning}</Caution>
      ))}
      {ranked && ranked.study.sources.length > 0 && <SourceTable {...ranked} />}
      {ranked && (
        <NativeSelect
          size="xs"
          label="On the map"
          data={Object.entries({ ...MAP_TITLES, '': 'Neither' }).map(([value, label]) => ({ value, label }))}
          value={map ?? ''}
          onChange={({ currentTarget }) =>
            useRanking.setState({ map: (currentTarget.value || undefined) as SensitivityMap | undefined })
          }
        />
      )}
    </>
  );
}
