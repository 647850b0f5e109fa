import type { ReactNode } from 'react';
import { useProject } from '../../state/project.ts';
import { attributionOf, useBaseMaps } from './base-map-state.ts';

export function Attribution(): ReactNode {
  const entries = useProject(({ document }) => document?.baseMaps);
  const text = useBaseMaps((state) => attributionOf(entries, state));
  return text && <div className="map-attribution">{text}</div>;
}
