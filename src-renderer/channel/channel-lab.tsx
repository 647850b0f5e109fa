import { Button, Center, Divider, FileButton, Group, Loader, Title } from '@mantine/core';
import { IconArrowBackUp, IconArrowForwardUp, IconArrowLeft, IconFolderOpen } from '@tabler/icons-react';
import { useRef, type ReactNode } from 'react';
import { ErrorBoundary } from '../shell/error-boundary.tsx';
import { IconButton } from '../shell/icon-button.tsx';
import { Settings } from '../shell/settings.tsx';
import { useProject } from '../state/project.ts';
import { Caution } from '../ui/caution.tsx';
import './channel.css';
import { LabDock } from './charts/lab-dock.tsx';
import { LabTimeline } from './charts/lab-timeline.tsx';
import { ProfileStage } from './charts/profile-stage.tsx';
import { ExportMenu } from './export-menu.tsx';
import { ReachPanel } from './form/reach-panel.tsx';
import { leaveLab, redoInLab, undoInLab, useLab } from './lab-state.ts';
import { openReachFile } from './reach-file.ts';
import { useAnswer, usePresets } from './use-answers.ts';

function LabHeader(): ReactNode {
  const hasProject = useProject(({ path }) => path !== undefined);
  const canUndo = useLab(({ past }) => past.length > 0);
  const canRedo = useLab(({ future }) => future.length > 0);
  const forgetFile = useRef<() => void>(null);
  const open = (file: File | null): void => {
    if (file) void openReachFile(file);
    // Or the same file could not be chosen again.
    forgetFile.current?.();
  };
  return (
    <header className="shell-header">
      <Group gap={8} wrap="nowrap" flex="0 1 320px" justify="space-between">
        <Group gap={8} wrap="nowrap">
          <img src="logo.svg" alt="" width={22} height={22} />
          <Title order={1} fz="md">
            Channel lab
          </Title>
        </Group>
        <Button
          variant="subtle"
          color="gray"
          px={8}
          autoFocus
          leftSection={<IconArrowLeft size={14} aria-hidden />}
          onClick={leaveLab}
        >
          {hasProject ? 'Back to the project' : 'Back to the start'}
        </Button>
      </Group>
      <Group gap={2} wrap="nowrap" ml={8}>
        <IconButton label="Undo" icon={IconArrowBackUp} onClick={undoInLab} disabled={!canUndo} />
        <IconButton label="Redo" icon={IconArrowForwardUp} onClick={redoInLab} disabled={!canRedo} />
      </Group>
      <Divider orientation="vertical" my={10} />
      <Settings />
      <FileButton accept=".json" resetRef={forgetFile} onChange={open}>
        {(props) => (
          <Button variant="default" ml="auto" leftSection={<IconFolderOpen size={14} aria-hidden />} {...props}>
            Open a reach file…
          </Button>
        )}
      </FileButton>
      <ExportMenu />
    </header>
  );
}

function Stage(): ReactNode {
  const { value: study, problems } = useLab((state) => state.study);
  // An earlier reach's answer would pass for this one's.
  if (problems.length > 0)
    return (
      <Center flex={1} p="xl">
        <Caution colour="red">{`This reach cannot be solved until its ${problems.length > 1 ? 'problems are' : 'problem is'} put right. See the foot of the panel.`}</Caution>
      </Center>
    );
  if (!study)
    return (
      <Center flex={1}>
        <Loader size="sm" role="status" aria-label="Solving" />
      </Center>
    );
  return (
    <>
      <ProfileStage study={study} />
      <LabTimeline times={study.times} />
      <LabDock study={study} />
    </>
  );
}

/** It covers the window. The project stays as it was beneath, with its map and its runs. */
export function ChannelLab(): ReactNode {
  usePresets();
  useAnswer('study');
  const isSolving = useLab(({ study, reach }) => study.reach !== reach);
  return (
    <div className="shell channel-lab">
      <LabHeader />
      <aside className="shell-side" aria-label="Reach and schemes">
        <ErrorBoundary part="The reach">
          <ReachPanel />
        </ErrorBoundary>
      </aside>
      <main className="shell-stage" data-solving={isSolving || undefined}>
        <ErrorBoundary part="The lab’s results">
          <Stage />
        </ErrorBoundary>
      </main>
    </div>
  );
}
