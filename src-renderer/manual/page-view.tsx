import { useLayoutEffect, useMemo, useRef, type MouseEvent, type ReactNode } from 'react';
import { headingId, type Manual } from '../../src-common/manual.ts';
import { ManualLink } from './manual-link.tsx';
import { follow, scrolled, useManual } from './manual-state.ts';
import { spansOf } from './search.ts';

function rangesOf(article: HTMLElement, terms: string[]): Range[] {
  const ranges: Range[] = [];
  const texts = document.createTreeWalker(article, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    for (const [start, end] of spansOf(texts.currentNode.textContent!, terms)) {
      const range = new Range();
      range.setStart(texts.currentNode, start);
      range.setEnd(texts.currentNode, end);
      ranges.push(range);
    }
  }
  return ranges;
}

function followClick(event: MouseEvent): void {
  const link = (event.target as Element).closest('a')?.getAttribute('href');
  if (!link) return;
  event.preventDefault();
  follow(link);
}

export function PageView({ manual }: { manual: Manual }): ReactNode {
  const place = useManual((state) => state.place);
  const scroller = useRef<HTMLDivElement>(null);
  const page = manual.pages.find(({ name }) => name === place.page);
  // The build made this from docs/, and escaped any markup there. No user's text is in it.
  const html = useMemo(() => ({ __html: page?.sections.map((section) => section.html).join('') ?? '' }), [page]);

  useLayoutEffect(() => {
    const view = scroller.current!;
    const heading = place.anchor ? document.getElementById(headingId(place.anchor)) : null;
    const matches = place.terms ? rangesOf(view, place.terms) : [];
    // Some browsers have no highlights.
    CSS.highlights?.set('manual-match', new Highlight(...matches));
    const before = scrolled.get(place);
    view.scrollTop = before ?? 0;
    if (before === undefined) {
      heading?.scrollIntoView();
      // The match may lie far down a long section.
      const match = matches.find((range) => !heading || range.comparePoint(heading, 0) < 0);
      const { top = 0, bottom = 0 } = match?.getBoundingClientRect() ?? {};
      if (bottom > view.getBoundingClientRect().bottom) view.scrollTop += top - innerHeight / 2;
    }
    ((before === undefined && heading) || view).focus({ preventScroll: true });
  }, [place]);

  const order = manual.chapters.flatMap(({ pages }) => pages);
  const next = order[order.findIndex(({ name }) => name === place.page) + 1];
  return (
    <div
      ref={scroller}
      className="manual-page"
      role="region"
      aria-label={page?.title ?? 'Page'}
      tabIndex={0}
      data-autofocus
      onScroll={({ currentTarget }) => scrolled.set(place, currentTarget.scrollTop)}
    >
      <article onClick={followClick} dangerouslySetInnerHTML={html} />
      <p className="manual-next">
        {!page && `The manual has no page ${place.page}. `}
        {next && <ManualLink href={next.name}>Next: {next.label} →</ManualLink>}
      </p>
    </div>
  );
}
