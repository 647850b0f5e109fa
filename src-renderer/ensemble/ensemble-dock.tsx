import { Box, Tabs } from '@mantine/core';
import type { ReactNode } from 'react';
import { DOCK_HEIGHT } from '../results/dock.tsx';
import { useEnsembles } from './ensemble-state.ts';
import { FanChart } from './fan-chart.tsx';
import { RankingChart } from './ranking-chart.tsx';

export function EnsembleDock(): ReactNode {
  const records = useEnsembles((state) => state.records);
  if (!records) return null;
  const { summary, fans } = records;
  const charts = Object.entries({
    ...(fans.length > 0 && { Fans: <FanChart fans={fans} duration={summary.duration} /> }),
    'What matters most': <RankingChart summary={summary} />,
  });
  return (
    <Box component="section" aria-label="Charts of the ensemble" className="shell-strip" flex="none">
      <Tabs key={summary.id} defaultValue="0" keepMounted={false}>
        <Tabs.List px="sm">
          {charts.map(([name], index) => (
            <Tabs.Tab key={name} value={String(index)} py={8}>
              {name}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        {charts.map(([name, chart], index) => (
          <Tabs.Panel key={name} value={String(index)} h={DOCK_HEIGHT + 24} px="sm" pt={8}>
            {chart}
          </Tabs.Panel>
        ))}
      </Tabs>
    </Box>
  );
}
