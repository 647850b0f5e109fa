import { Button, Group, Stack } from '@mantine/core';
import { IconChartAreaLine } from '@tabler/icons-react';
import { useState, type ReactElement } from 'react';
import type { Point } from '../../../src-common/geometry.ts';
import { useResults } from '../../state/results.ts';
import { useView } from '../../state/view.ts';
import { starterShape } from '../add-entry.ts';
import { PointsTable } from '../fields/coordinates.tsx';
import type { DrawTool } from '../registry-types.ts';

function setLine(profileLine: Point[] | undefined): undefined {
  useResults.setState({ profileLine });
  // An ensemble's charts would cover the profile.
  if (profileLine && useView.getState().panel === 'ensemble') useView.setState({ panel: 'results' });
}

function ProfileOptions(): ReactElement {
  const line = useResults((state) => state.profileLine);
  const [isTyping, setTyping] = useState(false);
  const type = (): void => {
    setLine(line ?? starterShape('line'));
    setTyping(true);
  };
  return (
    <Stack gap={6} mt={6} maw={320}>
      <Group gap={6}>
        <Button size="compact-xs" variant="default" onClick={type}>
          Type coordinates
        </Button>
        <Button size="compact-xs" variant="default" disabled={!line} onClick={() => setLine(undefined)}>
          Remove the line
        </Button>
      </Group>
      {isTyping && line && <PointsTable form="line" points={line} onChange={setLine} />}
    </Stack>
  );
}

/** Its line belongs to the view of the results, and not to the project. */
export const profileTool: DrawTool = {
  tool: 'profile',
  label: 'Profile line',
  icon: IconChartAreaLine,
  form: 'line',
  hint: 'Click along the profile; double-click its end.',
  finish: setLine,
  Options: ProfileOptions,
};
