import { Checkbox } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { lengthOfSide } from '../../../src-common/degree-words.ts';
import { EARTH_RADIUS } from '../../../src-common/globe.ts';
import type { ProjectFile } from '../../../src-common/project/schema.ts';
import { isOnSphere, SPHERE_CRS } from '../../../src-common/project/sphere.ts';
import { edit, useProject } from '../../state/project.ts';
import { setField, useField, useOnSphere } from '../document.ts';
import { writeField } from '../field-path.ts';
import { DEGREES } from '../fields/angle-unit.ts';
import { NumberField } from '../fields/inputs.tsx';
import { Hint, Row } from '../fields/layout.tsx';

const MINUTE = lengthOfSide({ radius: EARTH_RADIUS }, 1 / 60);

/** Moves a project onto the sphere or off it, with cells of about the size that it had. */
export function toggleSphere(document: ProjectFile): void {
  const { cellSize, cellMinutes } = document.grid ?? {};
  const round = (size?: number): number | undefined => size && Number(size.toPrecision(2));
  const isLeaving = isOnSphere(document);
  const changes = {
    crs: isLeaving ? undefined : SPHERE_CRS,
    'grid.cellSize': isLeaving ? round(cellMinutes && cellMinutes * MINUTE) : undefined,
    'grid.cellMinutes': isLeaving ? undefined : round(cellSize && cellSize / MINUTE),
    'grid.extent': undefined,
    rotation: document.rotation && !isLeaving ? 'earth' : undefined,
  };
  for (const [field, value] of Object.entries(changes)) writeField(document, field, value);
}

export function SphereChoice(): ReactElement {
  return (
    <Checkbox
      size="xs"
      label="On the sphere, in longitude and latitude"
      description="For seas and oceans. Shapes that you drew keep their numbers."
      checked={useOnSphere()}
      onChange={() => edit((draft) => toggleSphere(draft))}
    />
  );
}

function wholeTerrain(): object {
  const { west = 0, east = 10, south = 0, north = 10 } = useProject.getState().terrain?.extent ?? {};
  const edges = Object.entries({ west, east, south, north });
  return Object.fromEntries(edges.map(([side, degrees]) => [side, Number(degrees.toFixed(6))]));
}

export function ExtentFields(): ReactNode {
  const isCropped = useField('grid.extent') !== undefined;
  if (!useOnSphere() && !isCropped) return null;
  const side = (label: string): ReactElement => (
    <NumberField field={`grid.extent.${label.toLowerCase()}`} label={label} unit={DEGREES} />
  );
  return (
    <>
      <Checkbox
        size="xs"
        label="Only a part of the terrain"
        checked={isCropped}
        onChange={() => setField('grid.extent', isCropped ? undefined : wholeTerrain())}
      />
      {isCropped && (
        <>
          <Row>
            {side('West')}
            {side('East')}
          </Row>
          <Row>
            {side('South')}
            {side('North')}
          </Row>
          <Hint>It runs eastwards from its west side: 160° to −150° crosses the date line.</Hint>
        </>
      )}
    </>
  );
}
