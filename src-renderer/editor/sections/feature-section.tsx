import { Button, Group, Stack, UnstyledButton } from '@mantine/core';
import { IconArrowUp, IconPlus, IconTrash } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { useShallow } from 'zustand/shallow';
import { isPlaneOnly } from '../../../src-common/project/sphere.ts';
import { attempt } from '../../state/notify.ts';
import { useProject } from '../../state/project.ts';
import { useView } from '../../state/view.ts';
import { starterShape } from '../add-entry.ts';
import { swapWithNext, useField, useOnSphere } from '../document.ts';
import { entriesOf, lookOf, nameOf, shapeField } from '../entries.ts';
import { Hint, IconButton, Notes, TroubleMark } from '../fields/layout.tsx';
import type { DrawTool, FeatureKind, Section } from '../registry-types.ts';
import { deselect, removeEntry, reveal, useEditor } from '../selection.ts';

function FeatureRow({ kind, entry, index }: { kind: FeatureKind; entry: string; index: number }): ReactElement {
  const value = useField(entry);
  const name = useProject(({ document }) => nameOf(document, kind, entry));
  const colour = useProject(({ document }) => lookOf(document, kind, entry).colour);
  const units = useView((state) => state.preferences.units);
  const isOpen = useEditor((state) => state.selected === entry);
  const moveUp = (): void => {
    swapWithNext(kind.key, index - 1);
    reveal(`${kind.key}[${index - 1}]`, { focus: true });
  };
  const remove = (): void => {
    removeEntry(entry);
    reveal(kind.key, { focus: true });
  };
  return (
    <div className="editor-feature" data-open={isOpen || undefined} data-field={entry}>
      <Group gap={2} wrap="nowrap" pr={4}>
        <UnstyledButton
          className="editor-feature-name"
          aria-expanded={isOpen}
          onClick={() => (isOpen ? deselect() : reveal(entry, { focus: false }))}
        >
          <span className="editor-swatch" style={{ background: colour }} />
          <span className="editor-title">{name}</span>
          <TroubleMark fields={[entry]} />
          <span className="editor-summary">{value !== undefined && kind.summary?.(value, units)}</span>
        </UnstyledButton>
        {kind.ordered && index > 0 && <IconButton label={`Move ${name} up`} icon={IconArrowUp} onClick={moveUp} />}
        <IconButton label={`Delete ${name}`} icon={IconTrash} onClick={remove} />
      </Group>
      {isOpen && (
        <Stack gap={8} p={8} pt={0} role="group" aria-label={name}>
          <kind.Fields entry={entry} />
          <Notes field={entry} />
        </Stack>
      )}
    </div>
  );
}

/** The route without a mouse: a shape in the middle of the terrain, with its coordinates ready to be typed over. */
async function addByTyping({ shapes }: FeatureKind, { form, finish }: DrawTool): Promise<void> {
  const entry = await finish(starterShape(form));
  const key = Object.keys(shapes).find((key) => shapes[key] === form)!;
  if (entry) reveal(shapeField(entry, key), { focus: true });
}

export function FeatureList({ kind }: { kind: FeatureKind }): ReactElement {
  const entries = useProject(useShallow(({ document }) => entriesOf(document, kind)));
  const isRefused = useOnSphere() && isPlaneOnly(kind.key);
  return (
    <Stack gap={4} data-field={kind.key}>
      {entries.map((entry, index) => (
        <FeatureRow key={entry} kind={kind} entry={entry} index={index} />
      ))}
      {kind.ordered && entries.length > 1 && <Hint>Where they overlap, the later one counts.</Hint>}
      {isRefused && <Hint>These are not supported on the sphere.</Hint>}
      <Group gap={6} mt={2}>
        {(isRefused || (kind.isSingle && entries.length > 0) ? [] : kind.tools).map((tool) => (
          <Button
            key={tool.tool}
            size="compact-xs"
            variant="default"
            leftSection={<IconPlus size={12} />}
            onClick={() => attempt(`The ${kind.noun.toLowerCase()} could not be added`, () => addByTyping(kind, tool))}
          >
            Add {tool.label.toLowerCase()}
          </Button>
        ))}
        {kind.Actions && <kind.Actions />}
      </Group>
    </Stack>
  );
}

export const featureSection = (kind: FeatureKind): Section => ({
  title: kind.title,
  icon: kind.icon,
  keys: [kind.key],
  Body: () => <FeatureList kind={kind} />,
  summary: (document) => String(entriesOf(document, kind).length || ''),
});
