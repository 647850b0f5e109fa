import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { formatMeasure } from '../../../src-common/units.ts';
import { useProject } from '../../state/project.ts';
import { useView } from '../../state/view.ts';
import { stepsOf } from '../field-path.ts';

/** What the last check found of an entry. It is dimmed once the entry has changed. */
export function MotionFacts({ entry }: { entry: string }): ReactNode {
  const index = Number(stepsOf(entry).at(-1));
  const view = useProject(({ checked }) => checked?.motions?.[index]);
  const isStale = useProject(
    ({ checked, document }) => checked?.document.motions?.[index] !== document?.motions?.[index],
  );
  const units = useView((state) => state.preferences.units);
  if (!view) return null;
  const { magnitude, subfaults, thickness, highest, lowest, end } = view;
  const metres = (value: number): string => formatMeasure(Math.abs(value), 'length', units);
  const facts = [
    magnitude !== undefined &&
      `Magnitude ${magnitude.toFixed(1)}${subfaults ? `, from ${subfaults.toLocaleString('en')} subfault${subfaults > 1 ? 's' : ''}` : ''}.`,
    thickness === undefined
      ? `The ground rises by up to ${metres(highest)}, and sinks by up to ${metres(lowest)}.`
      : `The mass is ${metres(thickness)} thick in its middle.`,
    `At rest from ${Number(end.toPrecision(3))} s.`,
  ];
  return (
    <Text size="xs" fw={500} c={isStale ? 'dimmed' : undefined} role="status">
      {facts.filter(Boolean).join(' ')}
    </Text>
  );
}
