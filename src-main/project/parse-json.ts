import {
  getNodePath,
  getNodeValue,
  parse,
  parseTree,
  printParseErrorCode,
  visit,
  type JSONVisitor,
  type Node,
  type ParseError,
} from 'jsonc-parser';
import { InputError, type Problem } from '../../src-common/input-error.ts';
import { formatPath } from '../../src-common/project/validate.ts';

const CURES: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidSymbol: 'this is not JSON. Put keys and text in straight double quotes, and write numbers like 0.5',
  InvalidNumberFormat: 'this number is malformed. Write it like 0.5 or 1e6',
  UnexpectedEndOfNumber: 'this number is unfinished. Write it like 0.5 or 1e6',
  PropertyNameExpected: 'a key in double quotes is expected. Write decimals with a point, not a comma',
  ValueExpected: 'a value is missing',
  ColonExpected: 'a colon is missing after the key',
  CommaExpected: 'a comma is missing before this',
  CloseBraceExpected: 'a closing } is missing. The file may be cut short',
  CloseBracketExpected: 'a closing ] is missing. The file may be cut short',
  EndOfFileExpected: 'there is more after the last }. Check that the brackets pair up',
  UnexpectedEndOfComment: 'a comment has no closing */',
  UnexpectedEndOfString: 'a closing double quote is missing',
  InvalidEscapeCharacter: 'a backslash must be doubled in JSON. Write paths with / or \\\\',
  InvalidUnicode: 'a backslash must be doubled in JSON. Write paths with / or \\\\',
  InvalidCharacter: 'text in quotes cannot hold a tab or a line break. Remove it',
};

/** JSON with comments and trailing commas. A key given twice is an error, since one of its values would be lost. */
export function parseJson(text: string, file: string): unknown {
  const fail = (message: string): InputError => new InputError(message, file);
  if (text.trim() === '') throw fail('the file is empty. A project needs "format", "terrain" and "duration".');
  const errors: ParseError[] = [];
  try {
    const tree = parseTree(text, errors, { allowTrailingComma: true });
    if (errors.length > 0 || !tree) throw fail(faultAt(text, errors[0]));
    const repeats = repeatedKeys(tree);
    if (repeats.length > 0) throw new InputError(repeats, file);
    return getNodeValue(tree);
  } catch (error) {
    throw error instanceof RangeError ? fail('its brackets nest too deeply for a project file.') : error;
  }
}

/** For large files, which are most often plain JSON, and whose keys are data. */
export function parseLooseJson(text: string, fail: (message: string) => Error): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const stop: JSONVisitor['onError'] = (error, offset) => {
      throw fail(faultAt(text, { error, offset }));
    };
    try {
      visit(text, { onError: stop }, { allowTrailingComma: true });
      return parse(text, [], { allowTrailingComma: true });
    } catch (error) {
      throw error instanceof RangeError ? fail('its brackets nest too deeply. Export it again.') : error;
    }
  }
}

function faultAt(text: string, { error, offset }: Pick<ParseError, 'error' | 'offset'>): string {
  return `${placeOf(text, offset)}: ${CURES[printParseErrorCode(error)] ?? 'this is not JSON'}.`;
}

function placeOf(text: string, offset: number): string {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  return `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
}

function repeatedKeys(node: Node, found: Problem[] = []): Problem[] {
  const seen = new Set<unknown>();
  for (const child of node.children ?? []) {
    if (child.type === 'property' && child.children) {
      const [key, value] = child.children;
      if (seen.has(key.value))
        found.push({ field: formatPath(getNodePath(value)), message: 'is given twice. Keep one.' });
      seen.add(key.value);
    }
    repeatedKeys(child, found);
  }
  return found;
}
