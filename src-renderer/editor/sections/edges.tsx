import { NativeSelect, Stack } from '@mantine/core';
import { IconBorderOuter } from '@tabler/icons-react';
import { useRef, type ReactElement, type ReactNode } from 'react';
import { SIDES, type Side } from '../../../src-common/model.ts';
import { OPPOSITE } from '../../../src-common/project/edges.ts';
import { useProject } from '../../state/project.ts';
import { getField, setField, useField } from '../document.ts';
import { NumberField } from '../fields/inputs.tsx';
import { Hint, Notes, Row } from '../fields/layout.tsx';
import type { Section } from '../registry-types.ts';
import { SeriesField } from '../series/series-field.tsx';
import { firstSine, PaddleFields } from './paddle-fields.tsx';

const KINDS = [
  { value: 'wall', label: 'Wall' },
  { value: 'open', label: 'Open' },
  { value: 'level', label: 'Water level' },
  { value: 'wave', label: 'Incoming wave' },
  { value: 'paddle', label: 'Wavemaker' },
  { value: 'discharge', label: 'Discharge in' },
  { value: 'slope', label: 'Normal depth' },
  { value: 'periodic', label: 'Periodic' },
];

export const titleOf = (side: Side): string => side[0].toUpperCase() + side.slice(1);

const kindOf = (edge: string | object = 'wall'): string => (typeof edge === 'object' ? Object.keys(edge)[0] : edge);

function EdgeValue({ side }: { side: Side }): ReactNode {
  const kind = kindOf(useField(`edges.${side}`));
  const bound = { field: `edges.${side}.${kind}`, label: `${titleOf(side)} ${kind}` };
  if (kind === 'level' || kind === 'discharge') return <SeriesField {...bound} quantity={kind} />;
  if (kind === 'wave') return <SeriesField {...bound} label={`${bound.label} level`} quantity="level" />;
  if (kind === 'paddle') return <PaddleFields field={bound.field} side={titleOf(side)} />;
  return kind === 'slope' && <NumberField {...bound} description="Fall over length of the river beyond the edge" />;
}

function EdgeChoice({ side }: { side: Side }): ReactElement {
  const field = `edges.${side}`;
  const edge = useField<string | object>(field) ?? 'wall';
  const error = useProject(({ checked }) => checked?.problems.find((problem) => problem.field === field)?.message);
  // Arrow keys pass through the other choices, which must not cost a table of levels.
  const last = useRef<Record<string, string | object>>({});
  const choose = (kind: string): void => {
    last.current[kindOf(edge)] = edge;
    const level = Math.floor(useProject.getState().terrain?.lowest ?? 0);
    const wave = useProject.getState().document?.water?.[0]?.level ?? level;
    const first: Record<string, object> = {
      level: { level },
      wave: { wave },
      paddle: { paddle: firstSine() },
      discharge: { discharge: 0 },
      slope: { slope: 0.001 },
    };
    const edges = getField<Record<Side, string | object>>('edges');
    const other = OPPOSITE[side];
    // Periodic edges come in pairs, so the opposite one follows, and later gets back what it was.
    if (kind === 'periodic' && edges?.[other] !== 'periodic') last.current.opposite = edges?.[other] ?? 'wall';
    const parted = edges?.[other] === 'periodic' && { [other]: last.current.opposite ?? 'wall' };
    const opposite = kind === 'periodic' ? { [other]: kind } : parted;
    setField('edges', { ...edges, ...opposite, [side]: last.current[kind] ?? first[kind] ?? kind });
  };
  return (
    <NativeSelect
      size="xs"
      label={`${titleOf(side)} edge`}
      data-field={field}
      data={KINDS}
      error={error}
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
    const words = others.map((side) => `${side} ${kindOf(edges?.[side]).replace('paddle', 'wavemaker')}`).join(', ');
    return words.replace(/^./, (first) => first.toUpperCase()) || 'All walls';
  },
};
