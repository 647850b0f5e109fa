import { IconDroplet } from '@tabler/icons-react';
import { Fragment, type ReactNode } from 'react';
import { Row } from '../../editor/fields/layout.tsx';
import { setSide, SIDE_KEYS, useRiemannStates } from '../riemann/riemann-states.ts';
import { SIDES } from '../riemann/riemann-words.ts';
import { ReachNumber, ReachSection } from './reach-fields.tsx';

export function StatesSection(): ReactNode {
  const states = useRiemannStates();
  if (!states) return null;
  return (
    <ReachSection title="States" icon={IconDroplet} fields={[...SIDE_KEYS]} startsOpen>
      <Row>
        {SIDE_KEYS.map((key, side) => (
          <Fragment key={key}>
            <ReachNumber
              field={`${key}.depth`}
              label={`${SIDES[side]} depth`}
              measure="length"
              value={states[key].depth}
              onChange={(depth) => setSide(side, { ...states[key], depth })}
            />
            <ReachNumber
              field={`${key}.velocity`}
              label={`${SIDES[side]} velocity`}
              measure="speed"
              disabled={states[key].depth === 0}
              value={states[key].velocity}
              onChange={(velocity) => setSide(side, { ...states[key], velocity })}
            />
          </Fragment>
        ))}
      </Row>
    </ReachSection>
  );
}
