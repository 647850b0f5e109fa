import { ActionIcon, Paper, Tooltip } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { IconPointer } from '@tabler/icons-react';
import { useEffect, type ReactElement } from 'react';
import { useMap } from '../map/use-map.ts';
import { useProject } from '../state/project.ts';
import { useView } from '../state/view.ts';
import './editor.css';
import { shapesOf } from './entries.ts';
import { isWithin } from './field-path.ts';
import { attachToMaps } from './map/attach.ts';
import { MoreTools } from './more-tools.tsx';
import type { FeatureKind } from './registry-types.ts';
import { FEATURE_KINDS, TOOLS } from './registry.ts';
import { watchReservoirs } from './reservoir/fills.ts';
import { deselect, removeEntry, useEditor } from './selection.ts';
import { useTools } from './usable-tools.ts';

const SELECT = { tool: 'select', label: 'Select', icon: IconPointer } as const;

const featureOf = (selected: string | undefined): FeatureKind | undefined =>
  FEATURE_KINDS.find(({ key }) => selected && isWithin(selected, key));

function handleKey({ key, target }: KeyboardEvent): void {
  if (!(target instanceof Element) || target.closest('[role=dialog], [role=menu]')) return;
  const { selected } = useEditor.getState();
  const isOnMap = target.matches('.maplibregl-canvas');
  if (useView.getState().tool !== 'select') {
    if (key === 'Escape') useView.setState({ tool: 'select' });
  } else if (key === 'Escape' && isOnMap) deselect();
  else if ((key === 'Delete' || key === 'Backspace') && isOnMap && featureOf(selected)) removeEntry(selected!);
}

function selectionHint(selected: string | undefined): string | undefined {
  const kind = featureOf(selected);
  if (!kind || !shapesOf(useProject.getState().document, kind).some(({ entry }) => entry === selected))
    return undefined;
  return kind.tools[0].form === 'point'
    ? 'Drag it to move it.'
    : 'Drag the shape or its handles. Right-click a corner to remove it.';
}

/** The tools over the map. While they are on show, so is the model. */
export function DrawingTools(): ReactElement {
  const current = useView((state) => state.tool);
  const hasMap = useMap((ready) => ready !== undefined);
  const selected = useEditor((state) => state.selected);
  const buttons = [SELECT, ...useTools().filter(({ isRare }) => !isRare)];
  const active = TOOLS.find(({ tool }) => tool === current);
  const hint = active ? `${active.hint} Esc cancels.` : selectionHint(selected);
  useEffect(attachToMaps, []);
  useEffect(watchReservoirs, []);
  useEffect(() => () => useView.setState({ tool: 'select' }), []);
  useWindowEvent('keydown', handleKey);

  return (
    <div className="editor-tools">
      <Paper withBorder shadow="xs" className="editor-toolbar" role="group" aria-label="Drawing tools">
        {buttons.map(({ tool, label, icon: Picture }) => (
          <Tooltip
            key={tool}
            label={label}
            position="right"
            openDelay={200}
            events={{ hover: true, focus: true, touch: false }}
          >
            <ActionIcon
              size={30}
              variant={tool === current ? 'filled' : 'subtle'}
              color={tool === current ? undefined : 'gray'}
              c={tool === current || !hasMap ? undefined : 'var(--mantine-color-text)'}
              aria-label={label}
              aria-pressed={tool === current}
              disabled={!hasMap}
              onClick={() => useView.setState({ tool })}
            >
              <Picture size={18} stroke={1.6} />
            </ActionIcon>
          </Tooltip>
        ))}
        <MoreTools disabled={!hasMap} />
      </Paper>
      <div role="status">
        {hint && (
          <Paper withBorder shadow="xs" className="editor-hint">
            {hint}
            {active?.Options && (
              <div className="editor-tool-options">
                <active.Options />
              </div>
            )}
          </Paper>
        )}
      </div>
    </div>
  );
}
