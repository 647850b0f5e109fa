// Turns docs/ into the manual that Help shows, so that the window needs no Markdown parser.
import GithubSlugger from 'github-slugger';
import { imageMeta } from 'image-meta';
import { Marked, Renderer, type Token, type Tokens } from 'marked';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { escapeXml } from '../src-common/escape-xml.ts';
import {
  headingId,
  INDEX_PAGE,
  MANUAL_FILE,
  MANUAL_FOLDER,
  splitLink,
  type Manual,
  type ManualPage,
  type ManualSection,
} from '../src-common/manual.ts';
import { ROOT, writeOutput } from './bundle.ts';

export const DOCS = join(ROOT, 'docs');
const IMAGES = 'images';
const PAGE_LINK = /^([\w-]+\.md)?(#.*)?$/;

const markdown = new Marked();

function tokensIn(tokens: Token[]): Token[] {
  const all: Token[] = [];
  void markdown.walkTokens(tokens, (token) => void all.push(token));
  return all;
}

/** Every link and picture of a text. */
export const linksIn = (text: string): (Tokens.Link | Tokens.Image)[] =>
  tokensIn(markdown.lexer(text)).filter((token): token is Tokens.Link => ['link', 'image'].includes(token.type));

const plainText = (tokens: Token[]): string =>
  tokensIn(tokens)
    .map((token) => ('text' in token && !('tokens' in token) ? String(token.text) : ''))
    .join('');

class PageRenderer extends Renderer {
  constructor(
    private readonly page: string,
    private readonly folder: string,
  ) {
    super();
  }

  /** The window follows no link out of the manual, so such a link gives its address in words. */
  override link({ href, text, tokens }: Tokens.Link): string {
    const label = this.parser.parseInline(tokens);
    if (PAGE_LINK.test(href)) return `<a href="${escapeXml(href.replace(/^#/, `${this.page}#`))}">${label}</a>`;
    const address = /^\w+:/.test(href) ? href : `docs/${href}`.replace('docs/../', '');
    return address.endsWith(text)
      ? `<code>${escapeXml(address)}</code>`
      : `${label} (<code>${escapeXml(address)}</code>)`;
  }

  /** With its size, so that an anchor stays in place while the pictures above it load. */
  override image({ href, text }: Tokens.Image): string {
    const { width, height } = imageMeta(readFileSync(join(this.folder, href)));
    const source = escapeXml(`${MANUAL_FOLDER}/${href}`);
    return `<img src="${source}" alt="${escapeXml(text)}" width="${width}" height="${height}">`;
  }

  override html({ text }: Tokens.HTML | Tokens.Tag): string {
    return escapeXml(text.replace(/<!--.*?-->/gs, '').trim());
  }

  // What may scroll sideways must be within reach of the keyboard.
  override table(token: Tokens.Table): string {
    return `<div class="manual-wide" tabindex="0">${super.table(token).replaceAll('<th></th>', '<td></td>')}</div>`;
  }

  override code(token: Tokens.Code): string {
    return super.code(token).replace('<pre>', '<pre tabindex="0">');
  }
}

export function renderPage(name: string, text: string, folder = DOCS): ManualPage {
  const renderer = new PageRenderer(name, folder);
  const slugger = new GithubSlugger();
  const sections: ManualSection[] = [];
  for (const token of markdown.lexer(text)) {
    const html = markdown.parser([token], { renderer });
    if (token.type === 'heading') {
      const { depth, tokens } = token as Tokens.Heading;
      const title = plainText(tokens);
      const anchor = slugger.slug(title);
      sections.push({ anchor, title, depth, html: html.replace('>', ` id="${headingId(anchor)}" tabindex="-1">`) });
    } else if (sections.length > 0) {
      sections[sections.length - 1].html += html;
    }
  }
  if (sections[0]?.depth !== 1) throw new Error(`${name} has no title. Begin it with "# Title".`);
  return { name, title: sections[0].title, sections };
}

function chaptersOf(index: string): Manual['chapters'] {
  const chapters: Manual['chapters'] = [];
  const listed = new Set<string>();
  for (const token of tokensIn(markdown.lexer(index))) {
    if (token.type === 'heading' && token.depth === 2) chapters.push({ title: plainText([token]), pages: [] });
    if (token.type !== 'link' || chapters.length === 0) continue;
    const { href } = token as Tokens.Link;
    const { page } = splitLink(href);
    if (!page || !PAGE_LINK.test(href) || listed.has(page)) continue;
    listed.add(page);
    chapters[chapters.length - 1].pages.push({ name: page, label: plainText([token]) });
  }
  return chapters;
}

export function readManual(): Manual {
  const read = (name: string): string => readFileSync(join(DOCS, name), 'utf8');
  const names = readdirSync(DOCS).filter((name) => name.endsWith('.md'));
  return { pages: names.sort().map((name) => renderPage(name, read(name))), chapters: chaptersOf(read(INDEX_PAGE)) };
}

export async function buildManual(out: string): Promise<void> {
  for (const name of readdirSync(join(DOCS, IMAGES))) {
    await writeOutput(join(out, MANUAL_FOLDER, IMAGES, name), readFileSync(join(DOCS, IMAGES, name)));
  }
  await writeOutput(join(out, MANUAL_FILE), JSON.stringify(readManual()));
}
