import { UnstyledButton } from '@mantine/core';
import type { ReactNode } from 'react';
import { useProject } from '../state/project.ts';
import './editor.css';
import { nameOf } from './entries.ts';
import { isWithin, stepsOf } from './field-path.ts';
import { TroubleIcon } from './fields/layout.tsx';
import { FEATURE_KINDS } from './registry.ts';
import { entryOf, reveal } from './selection.ts';

const MOST_SHOWN = 50;
const WORDS: Record<string, string> = {
  at: 'point',
  crs: 'coordinate system',
  cellMinutes: 'cell size',
  minLevel: 'least level',
  initialMm: 'initial loss',
  continuingMmPerHour: 'continuing loss',
  bottomLevel: 'floor level',
  weirCoefficient: 'coefficient',
  exposure: 'people and property:',
  ensemble: 'uncertainty:',
  url: 'address',
  maxLevel: 'greatest level',
};

/** `dams[0].reservoir.level` becomes "Main dam: reservoir level". */
function titleOf(document: unknown, field: string): string {
  // The message names the scenario, and an override's place is the user's own text.
  if (isWithin(field, 'scenarios')) return /^scenarios\[\d+\]\.set\.(.+)/s.exec(field)?.[1] ?? 'Scenarios';
  const words = stepsOf(field)
    .filter((step) => typeof step === 'string')
    .map((step) => (Object.hasOwn(WORDS, step) ? WORDS[step] : step.replace(/[A-Z]/g, ' $&').toLowerCase()));
  const [kind, entry] = [FEATURE_KINDS.find(({ key }) => isWithin(field, key)), entryOf(field)];
  if (kind && entry)
    return [nameOf(document, kind, entry), words.slice(stepsOf(kind.key).length).join(' ')].filter(Boolean).join(': ');
  return words.join(' ').replace(/^./, (first) => first.toUpperCase());
}

/** What stops a run, and then what deserves a look. Each leads to its field, after `onChoose`. */
export function ProblemList({ onChoose }: { onChoose?(): void }): ReactNode {
  const checked = useProject((state) => state.checked);
  if (!checked) return null;
  const items = [
    ...checked.problems.map((problem) => ({ ...problem, trouble: 'problem' as const })),
    ...checked.warnings.map((warning) => ({ ...warning, trouble: 'warning' as const })),
  ];
  if (items.length === 0) return null;
  const goTo = (field: string): void => {
    onChoose?.();
    reveal(field, { focus: true });
  };
  return (
    <ul className="editor-problems" aria-label="Problems and warnings">
      {items.slice(0, MOST_SHOWN).map(({ field, message, trouble }, index) => (
        <li key={index}>
          <UnstyledButton className="editor-problem" onClick={() => goTo(field || 'dams')}>
            <TroubleIcon trouble={trouble} />
            <span>
              {field && <b>{titleOf(checked.document, field)} </b>}
              {message}
            </span>
          </UnstyledButton>
        </li>
      ))}
      {items.length > MOST_SHOWN && <li className="editor-problem">and {items.length - MOST_SHOWN} more</li>}
    </ul>
  );
}
