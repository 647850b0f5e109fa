import { isDeepStrictEqual } from 'node:util';
import { applyEdits, findNodeAtLocation, modify, parseTree, visit, type Edit, type JSONPath } from 'jsonc-parser';
import { parseJson } from './parse-json.ts';
import { readableJson } from './readable-json.ts';

/** Each edit parses the text again, so a longer list is replaced whole. */
const LONGEST_LIST_EDITED = 200;

/** As it would be read back: without undefined members, and with plain objects only. */
export const asJson = <Value>(value: Value): Value => JSON.parse(JSON.stringify(value)) as Value;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Everything else stays at its offset, which jsonc-parser's `stripComments` does not ensure. */
function withCommentsBlanked(text: string): string {
  const blanks: Edit[] = [];
  visit(text, { onComment: (offset, length) => void blanks.push({ offset, length, content: ' '.repeat(length) }) });
  return applyEdits(text, blanks);
}

function replace(text: string, path: JSONPath, value: unknown): string {
  const { offset, length } = findNodeAtLocation(parseTree(text)!, path)!;
  const content = JSON.stringify(value, null, 1).replace(/,\n */g, ', ').replace(/\n */g, '');
  return applyEdits(text, [{ offset, length, content }]);
}

/** Takes out a member and its comma, and no comment. jsonc-parser's own removal takes those of its neighbours. */
function remove(text: string, path: JSONPath): string {
  const value = findNodeAtLocation(parseTree(text)!, path)!;
  const { offset, length } = value.parent?.type === 'property' ? value.parent : value;
  const bare = withCommentsBlanked(text);
  const after = /^\s*,/.exec(bare.slice(offset + length));
  const before = bare.slice(0, offset).trimEnd();
  const comma = after ? offset + length + after[0].length - 1 : before.endsWith(',') ? before.length - 1 : undefined;
  const cuts = [{ offset, length }, ...(comma === undefined ? [] : [{ offset: comma, length: 1 }])];
  return applyEdits(
    text,
    cuts.map((cut) => ({ ...cut, content: '' })),
  );
}

function insert(text: string, path: JSONPath, value: unknown): string {
  const formattingOptions = { insertSpaces: true, tabSize: 2, keepLines: true };
  // New keys go first, since after the last one they would come between it and its comment.
  const edits = modify(text, path, 0, { formattingOptions, isArrayInsertion: true, getInsertionIndex: () => 0 });
  return replace(applyEdits(text, edits), path, value);
}

function editList(text: string, path: JSONPath, old: unknown[], next: unknown[]): string {
  let tail = 0;
  const shorter = Math.min(old.length, next.length);
  while (tail < shorter && isDeepStrictEqual(old.at(-1 - tail), next.at(-1 - tail))) tail++;
  const paired = shorter - tail;
  for (let index = 0; index < paired; index++) text = edit(text, [...path, index], old[index], next[index]);
  for (let index = paired; index < old.length - tail; index++) text = remove(text, [...path, paired]);
  for (let index = paired; index < next.length - tail; index++) text = insert(text, [...path, index], next[index]);
  return text;
}

function edit(text: string, path: JSONPath, old: unknown, next: unknown): string {
  if (isDeepStrictEqual(old, next)) return text;
  if (Array.isArray(old) && Array.isArray(next) && Math.max(old.length, next.length) <= LONGEST_LIST_EDITED) {
    return editList(text, path, old, next);
  }
  if (!isObject(old) || !isObject(next)) return replace(text, path, next);
  for (const key of Object.keys(old)) {
    text = key in next ? edit(text, [...path, key], old[key], next[key]) : remove(text, [...path, key]);
  }
  for (const key of Object.keys(next)) if (!(key in old)) text = insert(text, [...path, key], next[key]);
  return text;
}

/** The text of a document. If the text that it replaces has comments, only what differs is changed. */
export function rewriteProject(earlier: string, document: object): string {
  const wanted = asJson(document);
  const valueOf = (text: string): unknown => asJson(parseJson(text, ''));
  try {
    if (withCommentsBlanked(earlier) !== earlier) {
      const edited = edit(earlier, [], valueOf(earlier), wanted);
      if (isDeepStrictEqual(valueOf(edited), wanted)) return edited;
    }
  } catch {
    // The earlier text is damaged. The values matter more than its comments.
  }
  return readableJson(wanted);
}
