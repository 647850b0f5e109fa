import { Button, Group, Kbd, Loader, Modal, Table, Text, TextInput } from '@mantine/core';
import { useEffect, useState, type ReactNode } from 'react';
import type { ProjectEntry } from '../../src-common/api/views.ts';
import { AboutDialog } from '../help/about-dialog.tsx';
import { DiagnosticsDialog } from '../help/diagnostics-dialog.tsx';
import { call } from '../host/call.ts';
import { ProjectList } from '../start/project-list.tsx';
import { attempt } from '../state/notify.ts';
import { useProject } from '../state/project.ts';
import { saveCopy } from './project-actions.ts';
import { fileStem } from './project-name.ts';
import { closeDialog, useSession } from './session.ts';
import { shortcutList } from './shortcuts.ts';

function OpenDialog(): ReactNode {
  const [projects, setProjects] = useState<ProjectEntry[]>();
  useEffect(() => {
    void attempt('The projects could not be listed', () => call('project.list', {})).then((list) =>
      setProjects(list ?? []),
    );
  }, []);
  return (
    <Modal opened title="Open a project" size="lg" onClose={closeDialog}>
      {projects ? <ProjectList projects={projects} /> : <Loader size="sm" />}
      <Text size="xs" c="dimmed" mt="sm">
        {projects?.length === 0 ? 'There are no projects in' : 'These are the projects in'} the folders that Freshet may
        read. For one elsewhere, start <code>freshet serve</code> with its path.
      </Text>
    </Modal>
  );
}

function SaveAsDialog(): ReactNode {
  const [name, setName] = useState(() => `${fileStem(useProject.getState().path ?? '')} copy`);
  return (
    <Modal opened title="Save as" onClose={closeDialog}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          void saveCopy(name.trim());
        }}
      >
        <TextInput
          label="File name"
          description="The copy goes in the same folder."
          data-autofocus
          value={name}
          onChange={(event) => setName(event.currentTarget.value)}
        />
        <Group justify="flex-end" gap="xs" mt="lg">
          <Button variant="default" onClick={closeDialog}>
            Cancel
          </Button>
          <Button type="submit" disabled={!name.trim()}>
            Save
          </Button>
        </Group>
      </form>
    </Modal>
  );
}

function ShortcutsDialog(): ReactNode {
  return (
    <Modal opened title="Keyboard shortcuts" onClose={closeDialog}>
      <Table fz="sm" verticalSpacing={3}>
        <Table.Tbody>
          {shortcutList().map(([action, keys]) => (
            <Table.Tr key={action}>
              <Table.Td>{action}</Table.Td>
              <Table.Td ta="right">
                <Kbd size="xs">{keys}</Kbd>
              </Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </Modal>
  );
}

const DIALOGS = {
  open: OpenDialog,
  saveAs: SaveAsDialog,
  shortcuts: ShortcutsDialog,
  diagnostics: DiagnosticsDialog,
  about: AboutDialog,
};

export function Dialogs(): ReactNode {
  const dialog = useSession((state) => state.dialog);
  const Dialog = dialog && DIALOGS[dialog];
  return Dialog && <Dialog />;
}
