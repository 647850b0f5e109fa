import { Text } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { useState, type ReactNode } from 'react';
import { takeDropped } from '../editor/import/take-dropped.ts';
import { useProject } from '../state/project.ts';
import { openDropped } from './project-actions.ts';

const holdsFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;

/** Makes the whole window take dropped files. */
export function DropTarget(): ReactNode {
  // Each element that the drag enters counts up, and each that it leaves counts down.
  const [depth, setDepth] = useState(0);
  useWindowEvent('dragenter', (event) => holdsFiles(event) && setDepth((count) => count + 1));
  useWindowEvent('dragleave', () => setDepth((count) => Math.max(0, count - 1)));
  useWindowEvent('dragover', (event) => holdsFiles(event) && event.preventDefault());
  useWindowEvent('drop', (event) => {
    setDepth(0);
    if (!event.dataTransfer?.files.length || event.defaultPrevented) return;
    event.preventDefault();
    const files = [...event.dataTransfer.files];
    void takeDropped(files).then((isTaken) => (isTaken ? undefined : openDropped(files)));
  });
  const hasProject = useProject(({ path }) => path !== undefined);
  if (depth === 0) return null;
  return (
    <div className="shell-drop">
      <Text size="xl">
        Drop a terrain file to start a new project{hasProject && ', or shapes or a base map to add them'}
      </Text>
    </div>
  );
}
