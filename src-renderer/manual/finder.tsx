import { CloseButton, Highlight, Text, TextInput } from '@mantine/core';
import { IconSearch } from '@tabler/icons-react';
import { useMemo, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { Manual } from '../../src-common/manual.ts';
import { Contents } from './contents.tsx';
import { ManualLink } from './manual-link.tsx';
import { follow } from './manual-state.ts';
import { searcher, type Hit } from './search.ts';

const textOf = (html: string): string => new DOMParser().parseFromString(html, 'text/html').body.textContent;

/** Made at the first search. */
let search: ReturnType<typeof searcher> | undefined;
const find = (manual: Manual, query: string): Hit[] => (search ??= searcher(manual, textOf))(query);

function moveByArrows(event: KeyboardEvent<HTMLElement>): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step) return;
  event.preventDefault();
  const stops = [...event.currentTarget.querySelectorAll<HTMLElement>('input, a')];
  stops[stops.indexOf(event.target as HTMLElement) + step]?.focus();
}

/** The search field, over the contents or over what it has found. */
export function Finder({ manual }: { manual: Manual }): ReactNode {
  const [query, setQuery] = useState('');
  const field = useRef<HTMLInputElement>(null);
  const hits = useMemo(() => (query.trim() ? find(manual, query) : undefined), [manual, query]);
  const clear = (): void => {
    setQuery('');
    field.current?.focus();
  };
  return (
    <div className="manual-finder" onKeyDown={moveByArrows}>
      <TextInput
        ref={field}
        role="searchbox"
        aria-label="Search the manual"
        placeholder="Search"
        m="xs"
        maxLength={200}
        leftSection={<IconSearch size={14} aria-hidden />}
        rightSection={query && <CloseButton size="sm" aria-label="Clear the search" onClick={clear} />}
        onFocus={({ currentTarget }) => currentTarget.select()}
        value={query}
        onChange={(event) => setQuery(event.currentTarget.value)}
        onKeyDown={({ key }) => key === 'Enter' && hits?.[0] && follow(hits[0].link, hits[0].terms)}
      />
      <Text role="status" size="xs" c="dimmed" px="md" style={{ overflowWrap: 'anywhere' }}>
        {hits && (hits.length === 0 ? `Nothing matches “${query.trim()}”. Try fewer words.` : 'The best matches')}
      </Text>
      {hits ? (
        <nav aria-label="Matches" className="manual-list">
          <ul>
            {hits.map(({ link, page, section, excerpt, terms }) => (
              <li key={link}>
                <ManualLink href={link} terms={terms} className="manual-hit">
                  <b>{section ? `${page} › ${section}` : page}</b>
                  <Highlight highlight={terms} size="xs" c="dimmed">
                    {excerpt}
                  </Highlight>
                </ManualLink>
              </li>
            ))}
          </ul>
        </nav>
      ) : (
        <Contents manual={manual} />
      )}
    </div>
  );
}
