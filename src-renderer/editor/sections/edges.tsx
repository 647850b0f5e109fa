import { NativeSelect, Stack } from '@mantine/core';
import { IconBorderOuter } from '@tabler/icons-react';
import { useRef, type ReactElement, type ReactNode } from 'react';
import { SIDES, type Side } from '../../../src-common/model.ts';
import { useProject } from '../../state/project.ts';
import { setField, useField } from '../document.ts';
import { NumberField } from '../fields/inputs.tsx';
import { Hint, Notes, Row } from '../fields/layout.tsx';
import type { Section } from '../registry-types.ts';
import { SeriesField } from '../series/series-field.tsx';

const KINDS = [
  { value: 'wall', label: 'Wall' },
  { value: 'open', label: 'Open' },
  { value: 'level', label: 'Water level' },
  { value: 'wave', label: 'Incoming wave' },
  { value: 'discharge', label: 'Discharge in' },
  { value: 'slope', label: 'Normal depth' },
];

const titleOf = (side: Side): string => side[0].toUpperCase() + side.slice(1);

const kindOf = (edge: string | object = 'wall'): string => (typeof edge === 'object' ? Object.keys(edge)[0] : edge);

function EdgeValue({ side }: { side: Side }): ReactNode {
  const kind = kindOf(useField(`edges.${side}`));
  const bound = { field: `edges.${side}.${kind}`, label: `${titleOf(side)} ${kind}` };
  if (kind === 'level' || kind === 'discharge') return <SeriesField {...bound} quantity={kind} />;
  if (kind === 'wave') return <SeriesField {...bound} label={`${bound.label} level`} quantity="level" />;
  return kind === 'slope' && <NumberField {...bound} description="Fall over length of the river beyond the edge" />;
}

function EdgeChoice({ side }: { side: Side }): ReactElement {
  const field = `edges.${side}`;
  const edge = useField<string | object>(field) ?? 'wall';
  // Arrow keys pass through the other choices, which must not cost a table of levels.
  const last = useRef<Record<string, string | object>>({});
  const choose = (kind: string): void => {
    last.current[kindOf(edge)] = edge;
    const level = Math.floor(useProject.getState().terrain?.lowest ?? 0);
    const wave = useProject.getState().document?.water?.[0]?.level ?? level;
    const first: Record<string, object> = {
      level: { level },
      wave: { wave },
      discharge: { discharge: 0 },
      slope: { slope: 0.001 },
    };
    setField(field, last.current[kind] ?? first[kind] ?? kind);
  };
  return (
    <NativeSelect
      size="xs"
      label={`${titleOf(side)} edge`}
      data-field={field}
      data={KINDS}
      value={kindOf(edge)}
      onChange={(event) => choose(event.currentTarget.value)}
    />
  );
}

function EdgesBody(): ReactElement {
  return (
    <Stack gap={8} data-field="edges">
      <Row>
        {SIDES.map((side) => (
          <EdgeChoice key={side} side={side} />
        ))}
      </Row>
      {SIDES.map((side) => (
        <EdgeValue key={side} side={side} />
      ))}
      <Hint>Water ponds against a wall. Open the edge where the river leaves.</Hint>
      <Notes field="edges" />
    </Stack>
  );
}

export const edges: Section = {
  title: 'Edges',
  icon: IconBorderOuter,
  keys: ['edges'],
  Body: EdgesBody,
  summary: ({ edges }) => {
    const others = SIDES.filter((side) => (edges?.[side] ?? 'wall') !== 'wall');
    if (others.length === SIDES.length && others.every((side) => edges?.[side] === 'open')) return 'All open';
    return others.map((side) => `${side} ${kindOf(edges?.[side])}`).join(', ') || 'All walls';
  },
};
