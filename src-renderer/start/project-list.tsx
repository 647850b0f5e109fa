import { Text, UnstyledButton } from '@mantine/core';
import type { ReactNode } from 'react';
import type { ProjectEntry } from '../../src-common/api/views.ts';
import { openProject } from '../shell/project-actions.ts';

export function ProjectList({ projects }: { projects: ProjectEntry[] }): ReactNode {
  return projects.map(({ path, name }) => (
    <UnstyledButton key={path} className="shell-row" onClick={() => void openProject(path)}>
      <Text component="span" display="block" size="sm" fw={500} truncate>
        {name}
      </Text>
      <Text component="span" display="block" size="xs" c="dimmed" truncate title={path}>
        {path}
      </Text>
    </UnstyledButton>
  ));
}
