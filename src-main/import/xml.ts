import { SaxesParser } from 'saxes';
import { occursOver } from './count-marks.ts';
import { decodeText, decodeWarning, fileError } from './files.ts';

/** Names are without their prefixes. */
export interface XmlElement {
  name: string;
  attributes: Record<string, string>;
  children: XmlElement[];
  text: string;
}

type Warn = (warning: string) => void;

const MOST_ELEMENTS = 5e6;
const MOST_NESTING = 200;

export const childrenOf = (element: XmlElement | undefined, name: string): XmlElement[] =>
  element?.children.filter((child) => child.name === name) ?? [];

export const childOf = (element: XmlElement | undefined, name: string): XmlElement | undefined =>
  element?.children.find((child) => child.name === name);

/** An editor that saves as UTF-8 or UTF-16 leaves the declaration as it was, so the bytes outrank it. */
function decodeXml(path: string, bytes: Buffer, warn?: Warn): string {
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(bytes.toString('latin1', 0, 200))?.[1];
  try {
    if (declared && !/^utf/i.test(declared)) return decodeText(bytes, declared);
  } catch {
    // An encoding that is not known is as good as none.
  }
  return decodeWarning(path, bytes, warn);
}

/** The root. Entities that a document defines are refused, and nothing that it links to is fetched. */
export function parseXml(path: string, bytes: Buffer, warn?: Warn): XmlElement {
  const stack: XmlElement[] = [{ name: '', attributes: {}, children: [], text: '' }];
  const parser = new SaxesParser();
  const text = decodeXml(path, bytes, warn).trimStart();
  const tooMany = (): Error =>
    fileError(path, `has over ${MOST_ELEMENTS / 1e6} million elements, or nests too deeply. Cut it down.`);
  if (occursOver(text, '</', MOST_ELEMENTS) || occursOver(text, '/>', MOST_ELEMENTS)) throw tooMany();
  let count = 0;
  parser.on('error', ({ message }) => {
    const cause = message.replace(/^\d+:\d+: |\.$/g, '');
    throw fileError(path, `is cut short or damaged at line ${parser.line} (${cause}). Copy or export it again.`);
  });
  parser.on('opentag', ({ name, attributes }) => {
    if (++count > MOST_ELEMENTS || stack.length > MOST_NESTING) throw tooMany();
    const element = { name: name.slice(name.indexOf(':') + 1), attributes, children: [], text: '' };
    stack.at(-1)!.children.push(element);
    stack.push(element);
  });
  parser.on('closetag', () => void stack.pop());
  for (const event of ['text', 'cdata'] as const) parser.on(event, (text) => void (stack.at(-1)!.text += text));
  parser.write(text).close();
  return stack[0].children[0];
}
