import { useEffect, useRef, type ReactNode } from 'react';
import { INDEX_PAGE, type Manual } from '../../src-common/manual.ts';
import { ManualLink } from './manual-link.tsx';
import { useManual } from './manual-state.ts';

export function Contents({ manual }: { manual: Manual }): ReactNode {
  const shown = useManual((state) => state.place.page);
  const current = useRef<HTMLLIElement>(null);
  useEffect(() => void current.current?.scrollIntoView({ block: 'nearest' }), [shown]);
  const sections = manual.pages.find(({ name }) => name === shown)?.sections.filter(({ depth }) => depth === 2);
  const entry = ({ name, label }: { name: string; label: string }): ReactNode => (
    <li key={name} ref={name === shown ? current : undefined}>
      <ManualLink href={name} aria-current={name === shown ? 'page' : undefined}>
        {label}
      </ManualLink>
      {name === shown && name !== INDEX_PAGE && (
        <ul>
          {sections?.map(({ anchor, title }) => (
            <li key={anchor}>
              <ManualLink href={`${name}#${anchor}`}>{title}</ManualLink>
            </li>
          ))}
        </ul>
      )}
    </li>
  );
  return (
    <nav aria-label="Contents" className="manual-list">
      <ul>
        {entry({ name: INDEX_PAGE, label: 'Overview' })}
        {manual.chapters.map(({ title, pages }) => (
          <li key={title}>
            <div className="manual-chapter">{title}</div>
            <ul aria-label={title}>{pages.map(entry)}</ul>
          </li>
        ))}
      </ul>
    </nav>
  );
}
