import { Button, Menu } from '@mantine/core';
import { IconChevronDown, IconDownload } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { outflowOf } from '../../src-common/channel/hydrograph.ts';
import { plotSvg } from '../../src-common/channel/plot-svg.ts';
import { convergencePlot, outflowPlot, profilePlot } from '../../src-common/channel/plots.ts';
import { isWater } from '../../src-common/channel/quantities.ts';
import { convergenceCsv, outflowCsv, profilesCsv } from '../../src-common/channel/tables.ts';
import { host } from '../host/call.ts';
import { useUnits } from '../shell/preferences.ts';
import { attempt } from '../state/notify.ts';
import { frameOf } from './lab-playback.ts';
import { freshStudy, isPreset, outflowResultOf, quantityOf, useLab } from './lab-state.ts';
import { reachJson } from './reach-file.ts';

/** Gives the diagram as it is drawn, if it is on show. */
function diagram(label: string): (() => string) | undefined {
  const svg = document.querySelector(`.channel-diagram svg[aria-label="${label}"]`);
  return svg ? () => new XMLSerializer().serializeToString(svg) : undefined;
}

function Items(): ReactNode {
  const system = useUnits();
  const state = useLab();
  const { reach, convergence: answer } = state;
  const study = freshStudy(state);
  const convergence = answer.reach === reach && answer.problems.length === 0 ? answer.value : undefined;
  const [quantity, frame, result] = [quantityOf(state)!, frameOf(state), outflowResultOf(state)!];
  const water = study && isWater(study.law) ? study : undefined;
  const moment = `at-${Number(study?.times[frame].toPrecision(7))}s`;
  const item = (label: string, name: string, make?: () => string): ReactNode => {
    const file = `${reach && isPreset(reach) ? reach.preset : 'reach'}${name}`;
    const save = async (): Promise<void> => host.saveFile(file, new TextEncoder().encode(make!()));
    return (
      <Menu.Item disabled={!make} onClick={() => void attempt('The export failed', save)}>
        {label}
      </Menu.Item>
    );
  };
  return (
    <>
      {item('Profiles CSV', '-profiles.csv', study && (() => profilesCsv(study, system)))}
      {item(
        'Outflow CSV',
        '-outflow.csv',
        water && !result.run.failure ? () => outflowCsv(outflowOf(water, result), system) : undefined,
      )}
      {item('Convergence CSV', '-convergence.csv', convergence && (() => convergenceCsv(convergence, system)))}
      <Menu.Divider />
      {item(
        'Profiles SVG',
        `-${quantity}-${moment}.svg`,
        study && (() => plotSvg(profilePlot(study, quantity, frame, system))),
      )}
      {item('Outflow SVG', '-outflow.svg', water && (() => plotSvg(outflowPlot(water, system))))}
      {item(
        'Convergence SVG',
        '-convergence.svg',
        convergence && (() => plotSvg(convergencePlot(convergence, system))),
      )}
      {item('Phase plane SVG', '-phase-plane.svg', diagram('Phase plane'))}
      {item('Wave diagram SVG', '-waves.svg', diagram('Wave diagram'))}
      <Menu.Divider />
      {item('Reach file', '.json', reach && (() => reachJson(reach)))}
    </>
  );
}

export function ExportMenu(): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const change = (opened: boolean): void => {
    // The frame must stay the one that the file's name gives.
    useLab.setState({ playing: false });
    setOpen(opened);
  };
  return (
    <Menu position="bottom-end" shadow="md" withInitialFocusPlaceholder={false} opened={isOpen} onChange={change}>
      <Menu.Target>
        <Button
          variant="default"
          leftSection={<IconDownload size={14} aria-hidden />}
          rightSection={<IconChevronDown size={14} aria-hidden />}
        >
          Export
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        <Items />
      </Menu.Dropdown>
    </Menu>
  );
}
