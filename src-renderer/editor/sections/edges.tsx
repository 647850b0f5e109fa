import { NativeSelect, Stack } from '@mantine/core';
import { IconBorderOuter } from '@tabler/icons-react';
import { useRef, type ReactElement } from 'react';
import { SIDES, type Side } from '../../../src-common/model.ts';
import { useProject } from '../../state/project.ts';
import { setField, useField } from '../document.ts';
import { Hint, Notes, Row } from '../fields/layout.tsx';
import type { Section } from '../registry-types.ts';
import { SeriesField } from '../series/series-field.tsx';

const KINDS = [
  { value: 'wall', label: 'Wall' },
  { value: 'open', label: 'Open' },
  { value: 'level', label: 'Water level' },
];

const titleOf = (side: Side): string => side[0].toUpperCase() + side.slice(1);

function EdgeChoice({ side }: { side: Side }): ReactElement {
  const field = `edges.${side}`;
  const edge = useField<string | object>(field) ?? 'wall';
  // Arrow keys pass through the other choices, which must not cost a table of levels.
  const lastLevel = useRef<object>(undefined);
  const choose = (kind: string): void => {
    if (typeof edge === 'object') lastLevel.current = edge;
    const level = Math.floor(useProject.getState().terrain?.lowest ?? 0);
    setField(field, kind === 'level' ? (lastLevel.current ?? { level }) : kind);
  };
  return (
    <NativeSelect
      size="xs"
      label={`${titleOf(side)} edge`}
      data-field={field}
      data={KINDS}
      value={typeof edge === 'object' ? 'level' : edge}
      onChange={(event) => choose(event.currentTarget.value)}
    />
  );
}

function EdgesBody(): ReactElement {
  const edges = useProject(({ document }) => document?.edges);
  return (
    <Stack gap={8} data-field="edges">
      <Row>
        {SIDES.map((side) => (
          <EdgeChoice key={side} side={side} />
        ))}
      </Row>
      {SIDES.filter((side) => typeof edges?.[side] === 'object').map((side) => (
        <SeriesField key={side} field={`edges.${side}.level`} label={`${titleOf(side)} level`} quantity="level" />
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
    return others.map((side) => `${side} ${edges?.[side] === 'open' ? 'open' : 'level'}`).join(', ') || 'All walls';
  },
};
