import { Divider, Group, Text, Title } from '@mantine/core';
import { IconArrowBackUp, IconArrowForwardUp, IconDeviceFloppy } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { RunControls } from '../run/run-controls.tsx';
import { ScenariosButton } from '../scenarios/scenarios-dialog.tsx';
import { isUnsaved, redo, undo, useProject } from '../state/project.ts';
import { FileMenu } from './file-menu.tsx';
import { IconButton } from './icon-button.tsx';
import { save } from './project-actions.ts';
import { projectName } from './project-name.ts';
import { Settings } from './settings.tsx';

export function Header(): ReactNode {
  const project = useProject();
  return (
    <header className="shell-header">
      <Group gap={8} wrap="nowrap" flex="0 1 320px" miw={120}>
        <img src="logo.svg" alt="" width={22} height={22} />
        <Title
          order={1}
          fz="md"
          title={project.path}
          style={{ overflow: 'hidden', textOverflow: 'ellipsis' }}
          textWrap="nowrap"
        >
          {projectName(project)}
        </Title>
        <Text size="xs" c="dimmed" role="status">
          {isUnsaved(project) && '● Unsaved'}
        </Text>
      </Group>
      <Group gap={2} wrap="nowrap" ml={4}>
        <FileMenu />
        <IconButton label="Save" icon={IconDeviceFloppy} onClick={save} disabled={!isUnsaved(project)} />
        <IconButton label="Undo" icon={IconArrowBackUp} onClick={undo} disabled={project.past.length === 0} />
        <IconButton label="Redo" icon={IconArrowForwardUp} onClick={redo} disabled={project.future.length === 0} />
      </Group>
      <Divider orientation="vertical" my={10} />
      <Settings />
      <Divider orientation="vertical" my={10} />
      <ScenariosButton />
      <RunControls />
    </header>
  );
}
