import type { ReactNode } from 'react';
import { stepsOf } from '../../editor/field-path.ts';
import { TroubleIcon } from '../../editor/fields/layout.tsx';
import { capitalised } from '../charts/scheme-name.tsx';
import { isPreset, useLab } from '../lab-state.ts';
import { SchemesSection } from './schemes-section.tsx';
import { SourceSection } from './source-section.tsx';
import { StatesSection } from './states-section.tsx';
import { EndsSection, PhysicsSection, StartSection } from './water-sections.tsx';

const WORDS: Record<string, string> = { initial: 'part', schemes: 'scheme', manning: 'Manning’s n' };

/** `initial[0].depth` becomes "Part 1 depth". */
const titleOf = (field: string): string =>
  capitalised(
    stepsOf(field.replace(/^ends\.(\w+)/, '$1.end'))
      .map((step) => (typeof step === 'number' ? step + 1 : Object.hasOwn(WORDS, step) ? WORDS[step] : step))
      .join(' '),
  );

function Troubles(): ReactNode {
  const { problems, value } = useLab((state) => state.study);
  const warnings = problems.length > 0 ? [] : (value?.warnings ?? []);
  const items = [
    ...problems.map((problem) => ({ ...problem, trouble: 'problem' as const })),
    ...warnings.map((message) => ({ field: '', message, trouble: 'warning' as const })),
  ];
  if (items.length === 0) return null;
  return (
    <ul className="editor-problems" aria-label="Problems and warnings" tabIndex={0}>
      {items.map(({ field, message, trouble }, index) => (
        <li key={index} className="editor-problem">
          <TroubleIcon trouble={trouble} />
          <span>
            {field && <b>{titleOf(field)} </b>}
            {message}
          </span>
        </li>
      ))}
    </ul>
  );
}

export function ReachPanel(): ReactNode {
  const reach = useLab((state) => state.reach);
  if (!reach) return null;
  return (
    <div className="editor-panel">
      <div className="editor-sections">
        <SourceSection reach={reach} />
        {isPreset(reach) ? (
          <StatesSection />
        ) : (
          <>
            <StartSection reach={reach} />
            <EndsSection reach={reach} />
            <PhysicsSection reach={reach} />
          </>
        )}
        <SchemesSection reach={reach} />
      </div>
      <div className="editor-footer" aria-live="polite">
        <Troubles />
      </div>
    </div>
  );
}
