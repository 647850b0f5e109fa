import { Checkbox, Slider } from '@mantine/core';
import { Fragment, type ReactNode } from 'react';
import { edit, useProject } from '../../state/project.ts';
import { setHidden, sourceOf, titleOf, useBaseMaps } from './base-map-state.ts';

/** The project's base maps in the list of layers, the topmost first. */
export function BaseMapRows(): ReactNode {
  const entries = useProject(({ document }) => document?.baseMaps) ?? [];
  const { opened, hidden } = useBaseMaps();
  const rows = entries.map((entry, index) => {
    const [source, title] = [sourceOf(entry), titleOf(entry)];
    const isOpen = Boolean(opened[source]?.view);
    const isShown = isOpen && !hidden.includes(source);
    return (
      <Fragment key={index}>
        <Checkbox
          label={
            <span className="map-layer-name" title={title}>
              {title}
            </span>
          }
          disabled={!isOpen}
          checked={isShown}
          onChange={() => setHidden(source, isShown)}
        />
        <Slider
          size="sm"
          thumbLabel={`${title} opacity`}
          label={(percent) => `${percent}%`}
          min={10}
          step={5}
          disabled={!isShown}
          value={Math.round(100 * (entry.opacity ?? 1))}
          onChange={(percent) =>
            edit((draft) => void (draft.baseMaps![index].opacity = percent / 100), `opacity ${source}`)
          }
        />
      </Fragment>
    );
  });
  return rows.toReversed();
}
