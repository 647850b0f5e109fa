import { ActionIcon, SimpleGrid, Stack, Text, UnstyledButton, type ActionIconProps } from '@mantine/core';
import { IconAlertCircleFilled, IconAlertTriangleFilled, IconChevronRight, type Icon } from '@tabler/icons-react';
import { useState, type ReactElement, type ReactNode } from 'react';
import { useProject } from '../../state/project.ts';
import { useTrouble } from '../document.ts';
import { isWithin } from '../field-path.ts';
import { useEditor } from '../selection.ts';

export const Row = ({ children }: { children: ReactNode }): ReactElement => (
  <SimpleGrid cols={2} spacing="xs" verticalSpacing="xs">
    {children}
  </SimpleGrid>
);

export const Hint = ({ children }: { children: ReactNode }): ReactElement => (
  <Text size="xs" c="dimmed">
    {children}
  </Text>
);

type IconButtonProps = ActionIconProps & { label: string; icon: Icon; onClick(): void };

export const IconButton = ({ label, icon: Picture, ...rest }: IconButtonProps): ReactElement => (
  <ActionIcon variant="subtle" color="gray" size="sm" aria-label={label} title={label} {...rest}>
    <Picture size={14} />
  </ActionIcon>
);

export function TroubleIcon({ trouble }: { trouble: 'problem' | 'warning' }): ReactElement {
  const Picture = trouble === 'problem' ? IconAlertCircleFilled : IconAlertTriangleFilled;
  return <Picture size={14} className={`editor-${trouble}-icon`} role="img" aria-label={`Has a ${trouble}`} />;
}

export function TroubleMark({ fields }: { fields: readonly string[] }): ReactNode {
  const trouble = useTrouble(fields);
  return trouble && <TroubleIcon trouble={trouble} />;
}

/** The problems of a group as a whole, and the warnings about any part of it. */
export function Notes({ field }: { field: string }): ReactElement {
  const checked = useProject((state) => state.checked);
  const notes = [
    ...(checked?.problems ?? []).filter((problem) => problem.field === field),
    ...(checked?.warnings ?? []).filter((warning) => isWithin(warning.field, field)),
  ];
  return (
    <>
      {notes.map(({ message }, index) => (
        <div key={index} className="editor-note">
          {message}
        </div>
      ))}
    </>
  );
}

/** Whether a fold is open. It opens by itself when one of its fields is wanted. */
export function useUnfolded(fields: readonly string[], atFirst = false): [boolean, () => void] {
  const wanted = useEditor((state) => state.wanted);
  const [state, setState] = useState<{ open: boolean; seen?: object }>({ open: atFirst });
  const isCalled = wanted && wanted !== state.seen && fields.some((outer) => isWithin(wanted.field, outer));
  if (isCalled) setState({ open: true, seen: wanted });
  return [state.open, () => setState({ ...state, open: !state.open })];
}

/** Keeps rarely used fields out of the way. */
export function Fold(props: { title: string; fields: readonly string[]; children: ReactNode }): ReactElement {
  const [open, toggle] = useUnfolded(props.fields);
  return (
    <Stack gap={6}>
      <UnstyledButton className="editor-fold" aria-expanded={open} onClick={toggle}>
        <IconChevronRight size={12} className="editor-chevron" />
        {props.title}
        <TroubleMark fields={props.fields} />
      </UnstyledButton>
      {open && props.children}
    </Stack>
  );
}
