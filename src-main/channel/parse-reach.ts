import { InputError } from '../../src-common/input-error.ts';
import { parseJson } from '../project/parse-json.ts';

const NEEDS = 'A reach needs a "preset", or a "bed" and a "duration".';

/** The document in a reach file's text, not yet checked. */
export function parseReach(text: string, file: string): object {
  if (text.trim() === '') throw new InputError(`the file is empty. ${NEEDS}`, file);
  const document = parseJson(text, file);
  if (typeof document === 'object' && document !== null && !Array.isArray(document)) return document;
  throw new InputError(`must be an object in { }. ${NEEDS}`, file);
}
