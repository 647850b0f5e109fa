import { Box, Center, Group, Tabs, Text } from '@mantine/core';
import { IconChevronDown, IconChevronUp } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { IconButton } from '../shell/icon-button.tsx';
import { shownRun, useResults } from '../state/results.ts';
import { GaugeChart } from './gauge-chart.tsx';
import { ProfileChart } from './profile-chart.tsx';
import { useRunData } from './run-data.ts';

const HEIGHT = 184;

export function Dock(): ReactNode {
  const run = useResults(shownRun);
  const line = useResults((state) => state.profileLine);
  const gauges = useRunData((state) => state.gauges);
  const hasGauges = Boolean(gauges?.length);
  const [tab, setTab] = useState('gauges');
  // Until the user decides, the dock opens when it has something to show.
  const [wanted, setWanted] = useState<boolean>();
  const [hadGauges, setHadGauges] = useState(false);
  if (hasGauges && !hadGauges) setHadGauges(true);
  const isOpen = wanted ?? hadGauges;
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
        <Box h={HEIGHT} px="sm" pt={8} hidden={!isOpen}>
          <Tabs.Panel value="gauges" h="100%">
            {run && gauges?.length ? (
              isOpen && <GaugeChart run={run} gauges={gauges} />
            ) : (
              <Center h="100%">
                <Text size="sm" c="dimmed">
                  {run && !gauges
                    ? 'Waiting for the records…'
                    : 'Place a gauge on the map, then press Run, to chart the water there.'}
                </Text>
              </Center>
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
