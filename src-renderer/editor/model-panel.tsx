import { Stack, UnstyledButton } from '@mantine/core';
import { IconChevronRight } from '@tabler/icons-react';
import { useEffect, useRef, type ReactElement } from 'react';
import { useProject } from '../state/project.ts';
import { useView } from '../state/view.ts';
import './editor.css';
import { TroubleMark, useUnfolded } from './fields/layout.tsx';
import { showControl } from './focus-field.ts';
import { ImportShapes } from './import/import-dialog.tsx';
import { ProblemList } from './problem-list.tsx';
import type { Section } from './registry-types.ts';
import { SECTIONS } from './registry.ts';
import { useEditor } from './selection.ts';

function SectionView({ section, isFirst }: { section: Section; isFirst: boolean }): ReactElement {
  const { title, icon: Picture, keys, Body, summary } = section;
  const [open, toggle] = useUnfolded(keys, isFirst);
  const units = useView((state) => state.preferences.units);
  const text = useProject(({ document }) => document && summary?.(document, units));
  return (
    <section className="editor-section">
      <UnstyledButton className="editor-heading" aria-expanded={open} onClick={toggle}>
        <Picture size={16} stroke={1.6} />
        <span className="editor-title">{title}</span>
        <TroubleMark fields={keys} />
        <span className="editor-summary">{text}</span>
        <IconChevronRight size={14} className="editor-chevron" />
      </UnstyledButton>
      {open && (
        <Stack gap={8} px={12} pb={12} pt={2}>
          <Body />
        </Stack>
      )}
    </section>
  );
}

/** Every setting of the project, in sections that fold. */
export function ModelPanel(): ReactElement {
  const panel = useRef<HTMLDivElement>(null);
  const path = useProject((state) => state.path);
  const wanted = useEditor((state) => state.wanted);
  useEffect(() => {
    if (!wanted) return;
    // A frame later, once the panel's tab is on show.
    const frame = requestAnimationFrame(() => {
      if (panel.current) showControl(panel.current, wanted.field, wanted.focus);
      useEditor.setState({ wanted: undefined });
    });
    return () => cancelAnimationFrame(frame);
  }, [wanted]);

  return (
    <div key={path} ref={panel} className="editor-panel">
      <div className="editor-sections">
        <ImportShapes />
        {SECTIONS.map((section, index) => (
          <SectionView key={section.title} section={section} isFirst={index === 0} />
        ))}
      </div>
      <div className="editor-footer">
        <ProblemList />
      </div>
    </div>
  );
}
