import { InputError } from '../../src-common/input-error.ts';
import type { SeriesQuestion } from '../../src-common/project/series-answers.ts';

export function lineError(line: number, message: string): InputError {
  return new InputError(`line ${line}: ${message}`);
}

/** A cell or a heading, for a message. */
export const shown = (text: string): string => JSON.stringify(text.slice(0, 60));

/** The input can be read in several ways. The window asks the question; elsewhere the message says how to answer it. */
export class AmbiguousSeries extends InputError {
  constructor(
    readonly question: SeriesQuestion,
    path?: string,
  ) {
    const answers = question.choices.map(({ value }) => JSON.stringify(value)).join(' or ');
    const cure = `Answer in the project: { "file": …, "${question.key}": ${answers} }.`;
    super(`${path ? `${path}: ` : ''}${question.text} ${cure}`);
  }
}

/** `choices` are labels by their values. */
export function ask(key: SeriesQuestion['key'], text: string, choices: [string | number, string][]): AmbiguousSeries {
  return new AmbiguousSeries({ key, text, choices: choices.map(([value, label]) => ({ value, label })) });
}
