import { Anchor, Box, Group, SimpleGrid, Stack, Text, Title, UnstyledButton } from '@mantine/core';
import { IconWaveSine, IconFolderOpen, IconMountain, IconPackage, IconRipple, IconBeach } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { openLab } from '../channel/lab-state.ts';
import { openManual } from '../manual/manual-state.ts';
import { chooseProject, chooseTerrain, openCoastalExample, openExample, openPack } from '../shell/project-actions.ts';
import { useSession } from '../shell/session.ts';
import { Settings } from '../shell/settings.tsx';
import { ProjectList } from './project-list.tsx';

const MOST_RECENT = 6;

const CHOICES = [
  {
    title: 'Start from a terrain file',
    text: 'Choose a GeoTIFF or another grid of heights, or drop it anywhere in this window.',
    icon: IconMountain,
    action: chooseTerrain,
  },
  { title: 'Open the example', text: 'A dam fails above a town in a valley.', icon: IconRipple, action: openExample },
  {
    title: 'Open the coastal example',
    text: 'An earthquake sends a tsunami into a harbour town.',
    icon: IconBeach,
    action: openCoastalExample,
  },
  { title: 'Open a project', text: 'Go on with a study and its results.', icon: IconFolderOpen, action: chooseProject },
  {
    title: 'Open a pack',
    text: 'A project with all its inputs, from another computer.',
    icon: IconPackage,
    action: openPack,
  },
  {
    title: 'Open the channel lab',
    text: 'A quick answer for one reach, and the published schemes side by side.',
    icon: IconWaveSine,
    action: openLab,
  },
];

export function StartScreen(): ReactNode {
  const { recent, version } = useSession();
  return (
    <main className="shell-page">
      <Stack w="100%" maw={760} gap="xl">
        <Group wrap="nowrap">
          <img src="logo.svg" alt="" width={52} height={52} />
          <Box flex={1}>
            <Title order={1} fz={26}>
              Freshet
            </Title>
            <Text c="dimmed">Floods and dam breaks, modelled on your own computer</Text>
          </Box>
          <Settings />
        </Group>
        <SimpleGrid cols={2}>
          {CHOICES.map(({ title, text, icon: Glyph, action }) => (
            <UnstyledButton key={title} className="shell-choice" onClick={() => void action()}>
              <Glyph size={28} stroke={1.5} color="var(--mantine-color-anchor)" aria-hidden />
              <Text component="span" fw={600} mt="sm" mb={4}>
                {title}
              </Text>
              <Text component="span" size="sm" c="dimmed">
                {text}
              </Text>
            </UnstyledButton>
          ))}
        </SimpleGrid>
        {recent.length > 0 && (
          <section>
            <Title order={2} fz="sm" mb={6} px={8}>
              Recent projects
            </Title>
            <ProjectList projects={recent.slice(0, MOST_RECENT)} />
          </section>
        )}
        <Group justify="space-between" px={8}>
          <Text size="sm">
            New here?{' '}
            <Anchor component="button" inherit underline="always" onClick={() => openManual('first-study.md')}>
              Make a first study in ten minutes
            </Anchor>
          </Text>
          <Text size="xs" c="dimmed">
            {version && `Version ${version}`}
          </Text>
        </Group>
      </Stack>
    </main>
  );
}
