import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { describe, expect, it } from 'vitest';
import { DOCS, linksIn, readManual, renderPage } from '../../scripts/build-manual.ts';
import { ROOT } from '../../scripts/bundle.ts';
import { INDEX_PAGE, splitLink } from '../../src-common/manual.ts';

const markdownIn = (folder) =>
  readdirSync(folder)
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(folder, name));
const texts = new Map([ROOT, DOCS].flatMap(markdownIn).map((path) => [path, readFileSync(path, 'utf8')]));
const anchors = new Map(
  [...texts].map(([path, text]) => [
    path,
    renderPage(basename(path), text, dirname(path)).sections.map(({ anchor }) => anchor),
  ]),
);
const links = [...texts].flatMap(([path, text]) =>
  linksIn(text)
    .filter(({ href }) => !/^https?:/.test(href))
    .map((link) => {
      const { page, anchor } = splitLink(link.href);
      const place = `${relative(ROOT, path)}: ${link.href}`;
      return { ...link, place, anchor, target: page ? join(dirname(path), page) : path };
    }),
);

it('has a file for every link and picture, and a heading for every anchor', () => {
  expect(links.length).toBeGreaterThan(200);
  const broken = links.filter(
    ({ target, anchor }) => !existsSync(target) || (anchor && !anchors.get(target)?.includes(anchor)),
  );
  expect(broken.map(({ place }) => place)).toEqual([]);
});

it('lists every page in the index', () => {
  const { pages, chapters } = readManual();
  const listed = chapters.flatMap((chapter) => chapter.pages.map(({ name }) => name));
  expect([INDEX_PAGE, ...listed].sort()).toEqual(pages.map(({ name }) => name));
});

it('shows every picture, says what is in it, and keeps it small', () => {
  const pictures = links.filter(({ type }) => type === 'image');
  const files = readdirSync(join(DOCS, 'images')).map((name) => join(DOCS, 'images', name));
  expect(new Set(pictures.map(({ target }) => target))).toEqual(new Set(files));
  expect(pictures.filter(({ text }) => text.length < 10)).toEqual([]);
  expect(files.filter((file) => statSync(file).size > 220_000)).toEqual([]);
});

describe('a page', () => {
  const render = (text) => renderPage('here.md', `# Title\n\n${text}`).sections;

  it("has GitHub's anchors", () => {
    const sections = render("## `freshet run PROJECT --out DIR`\n## Manning's n\n## Fréjus & after\n### Manning's n");
    expect(sections.map(({ anchor }) => anchor)).toEqual([
      'title',
      'freshet-run-project---out-dir',
      'mannings-n',
      'fréjus--after',
      'mannings-n-1',
    ]);
  });

  it('shows markup as text, and leaves comments out', () => {
    const [{ html }] = render('<!-- note -->\n\nA <img src=x onerror=alert(1)> b\n\n<script>alert(1)</script>');
    expect(html).not.toMatch(/<img|<script|note/);
    expect(html).toContain('img src=x');
  });

  it('links only to pages, and spells other addresses out', () => {
    const [{ html }] = render('[a](#b) [c](d.md#e) [site](https://example.org/) [LICENSE](../LICENSE)');
    expect(html.match(/href="[^"]*"/g)).toEqual(['href="here.md#b"', 'href="d.md#e"']);
    expect(html).toContain('site (<code>https://example.org/</code>) <code>LICENSE</code>');
  });

  it('needs a title', () => {
    expect(() => renderPage('here.md', '## Part')).toThrow('here.md has no title');
  });
});
