import { Box, Center, Group, Tabs, Text } from '@mantine/core';
import { IconChevronDown, IconChevronUp } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { IconButton } from '../shell/icon-button.tsx';
import { shownRun, useResults } from '../state/results.ts';
import { FlowChart } from './flow-chart.tsx';
import { GaugeChart } from './gauge-chart.tsx';
import { ProfileChart } from './profile-chart.tsx';
import { useRunData } from './run-data.ts';

export const DOCK_HEIGHT = 184;

function Hint({ isWaiting, children }: { isWaiting?: boolean; children: string }): ReactNode {
  return (
    <Center h="100%">
      <Text size="sm" c="dimmed">
        {isWaiting ? 'Waiting for the records…' : children}
      </Text>
    </Center>
  );
}

export function Dock(): ReactNode {
  const run = useResults(shownRun);
  const line = useResults((state) => state.profileLine);
  const gauges = useRunData((state) => state.gauges);
  const flows = useRunData((state) => state.flows);
  const hasRecords = Boolean(gauges?.length || flows?.length);
  const [chosenTab, setTab] = useState<string>();
  const tab = chosenTab ?? (gauges?.length === 0 && flows?.length ? 'flows' : 'gauges');
  // Until the user decides, the dock opens when it has something to show.
  const [wanted, setWanted] = useState<boolean>();
  const [hadRecords, setHadRecords] = useState(false);
  if (hasRecords && !hadRecords) setHadRecords(true);
  const isOpen = wanted ?? hadRecords;
  function open(value: string | null): void {
    setTab(value ?? tab);
    setWanted(true);
  }
  const [seenLine, setSeenLine] = useState(line);
  if (line !== seenLine) {
    setSeenLine(line);
    if (line) open('profile');
  }
  if (!run && !line) return null;

  return (
    <Box component="section" aria-label="Charts" className="shell-strip" flex="none">
      <Tabs value={tab} onChange={open} keepMounted={false}>
        <Group justify="space-between" px="sm">
          <Tabs.List>
            <Tabs.Tab value="gauges" py={8}>
              Gauges
            </Tabs.Tab>
            <Tabs.Tab value="flows" py={8}>
              Flows
            </Tabs.Tab>
            <Tabs.Tab value="profile" py={8}>
              Profile
            </Tabs.Tab>
          </Tabs.List>
          <IconButton
            label={isOpen ? 'Hide the charts' : 'Show the charts'}
            icon={isOpen ? IconChevronDown : IconChevronUp}
            onClick={() => setWanted(!isOpen)}
          />
        </Group>
        <Box h={DOCK_HEIGHT} px="sm" pt={8} hidden={!isOpen}>
          <Tabs.Panel value="gauges" h="100%">
            {run && gauges?.length ? (
              isOpen && <GaugeChart run={run} gauges={gauges} />
            ) : (
              <Hint isWaiting={run && !gauges}>
                Place a gauge on the map, then press Run, to chart the water there.
              </Hint>
            )}
          </Tabs.Panel>
          <Tabs.Panel value="flows" h="100%">
            {run && flows?.length ? (
              isOpen && <FlowChart run={run} flows={flows} />
            ) : (
              <Hint isWaiting={run && !flows}>
                Draw a dam, a structure or a flow line, then press Run, to chart its flow.
              </Hint>
            )}
          </Tabs.Panel>
          <Tabs.Panel value="profile" h="100%">
            {isOpen && <ProfileChart />}
          </Tabs.Panel>
        </Box>
      </Tabs>
    </Box>
  );
}
