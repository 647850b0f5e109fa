import { Stack, Text } from '@mantine/core';
import { useElementSize } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { exactRiemann } from '../../../src-common/channel/exact-riemann.ts';
import type { ChannelStudy, RiemannStates } from '../../../src-common/channel/study.ts';
import { DEFAULT_NUMERICS } from '../../../src-common/model.ts';
import { Hint } from '../../editor/fields/layout.tsx';
import { useUnits } from '../../shell/preferences.ts';
import { frameOf } from '../lab-playback.ts';
import { presetOf, useLab } from '../lab-state.ts';
import type { Size } from './diagram-frame.tsx';
import { PhasePlane } from './phase-plane.tsx';
import { setSide } from './riemann-states.ts';
import { describeFlow, describeWave } from './riemann-words.ts';
import { WaveDiagram } from './wave-diagram.tsx';

function Measured({ children }: { children(size: Size): ReactNode }): ReactNode {
  const { ref, width, height } = useElementSize();
  return (
    <div ref={ref} className="channel-diagram">
      {children({ width, height })}
    </div>
  );
}

export function RiemannView({ study, riemann }: { study: ChannelStudy; riemann: RiemannStates }): ReactNode {
  const system = useUnits();
  const gravity = useLab(presetOf)?.gravity ?? DEFAULT_NUMERICS.gravity;
  const now = study.times[useLab(frameOf)];
  const { left, right, at } = riemann;
  const solution = exactRiemann(left, right, gravity);
  const borders = (study.reference ?? study.results[0].run).profiles.at(0)?.borders ?? [at - 1, at + 1];
  const ends = [borders[0], borders.at(-1)!] as const;
  const shared = { states: [left, right] as const, solution };
  const facts = {
    'Left wave': describeWave(solution.waves[0], left, solution, system),
    'Middle state': describeFlow(solution.middle, system),
    'Right wave': describeWave(solution.waves[1], right, solution, system),
  };
  return (
    <div className="channel-riemann">
      <Measured>{(size) => <PhasePlane {...shared} {...{ size, gravity }} onChange={setSide} />}</Measured>
      <Measured>
        {(size) => <WaveDiagram {...shared} {...{ size, ends, at, now }} duration={study.times.at(-1)!} />}
      </Measured>
      <Stack gap={8} className="channel-scroll" tabIndex={0}>
        <Stack component="dl" gap={6} m={0}>
          {Object.entries(facts).map(([name, fact]) => (
            <div key={name}>
              <Text component="dt" size="xs" c="dimmed">
                {name}
              </Text>
              <Text component="dd" size="xs" fw={500}>
                {fact}
              </Text>
            </div>
          ))}
        </Stack>
        <Hint>
          Drag L and R, or move them with the arrow keys. Solid curves lead through a rarefaction, dashed ones through a
          shock.
        </Hint>
      </Stack>
    </div>
  );
}
