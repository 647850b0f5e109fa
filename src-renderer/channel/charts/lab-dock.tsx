import { Tabs } from '@mantine/core';
import type { ReactNode } from 'react';
import { isWater } from '../../../src-common/channel/quantities.ts';
import type { ChannelStudy } from '../../../src-common/channel/study.ts';
import { isPreset, useLab, type LabTab } from '../lab-state.ts';
import { useRiemannStates } from '../riemann/riemann-states.ts';
import { RiemannView } from '../riemann/riemann-view.tsx';
import { ConvergenceChart } from './convergence-chart.tsx';
import { ErrorTable } from './error-table.tsx';
import { OutflowChart } from './outflow-chart.tsx';

export function LabDock({ study }: { study: ChannelStudy }): ReactNode {
  const riemann = useRiemannStates();
  const chosen = useLab((state) => state.tab);
  const isOwn = useLab(({ reach }) => reach !== undefined && !isPreset(reach));
  const all: [LabTab, string, ReactNode][] = [
    ['riemann', 'Riemann problem', riemann && <RiemannView study={study} riemann={riemann} />],
    ['errors', 'Errors', <ErrorTable study={study} />],
    ['convergence', 'Convergence', <ConvergenceChart />],
    ['outflow', 'Outflow', isWater(study.law) && <OutflowChart study={study} />],
  ];
  const tabs = all.filter(([, , panel]) => panel);
  const [tab] = tabs.find(([name]) => name === (chosen ?? (isOwn && 'outflow'))) ?? tabs[0];
  return (
    <Tabs
      className="shell-strip channel-dock"
      value={tab}
      keepMounted={false}
      onChange={(value) => useLab.setState({ tab: value as LabTab })}
    >
      <Tabs.List px="sm">
        {tabs.map(([name, title]) => (
          <Tabs.Tab key={name} value={name} py={8}>
            {title}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      {tabs.map(([name, , panel]) => (
        <Tabs.Panel key={name} value={name} flex={1} mih={0} px="sm" pt={8} pb={4}>
          {panel}
        </Tabs.Panel>
      ))}
    </Tabs>
  );
}
