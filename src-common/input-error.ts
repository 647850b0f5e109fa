export interface Problem {
  /** Where in the project file, such as `gauges[2].at`; empty when it concerns no one field. */
  field: string;
  /** What is wrong, and the cure. */
  message: string;
}

/** Bad input or usage: the user can put it right, and the command line exits with status 2. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly problems: readonly Problem[];

  /** `file` is the project that the fields belong to. */
  constructor(
    problems: string | readonly Problem[],
    readonly file?: string,
  ) {
    const list = typeof problems === 'string' ? [{ field: '', message: problems }] : problems;
    super(describe(list, file));
    this.problems = list;
  }
}

const MOST_PROBLEMS_SHOWN = 30;

function describe(problems: readonly Problem[], file: string | undefined): string {
  const lines = problems.map(({ field, message }) => (field ? `${field}: ${message}` : message));
  if (lines.length === 1) return file ? `${file}: ${lines[0]}` : lines[0];
  const shown = lines.slice(0, MOST_PROBLEMS_SHOWN);
  if (lines.length > shown.length) shown.push(`and ${lines.length - shown.length} more.`);
  return [`${file ?? 'The input'} has ${lines.length} problems:`, ...shown.map((line) => `  ${line}`)].join('\n');
}

/** Gathers problems from independent steps, so that the user sees them all at once. */
export class ProblemList {
  private readonly problems: Problem[] = [];

  constructor(private readonly file?: string) {}

  /** Runs a step. Its input errors are kept, with their fields put under `field`, and the result is then undefined. */
  async attempt<Result>(field: string, step: () => Result | Promise<Result>): Promise<Result | undefined> {
    try {
      return await step();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const problem of error.problems) {
        this.problems.push({ field: [field, problem.field].filter(Boolean).join('.'), message: problem.message });
      }
      return undefined;
    }
  }

  isEmpty(): boolean {
    return this.problems.length === 0;
  }

  toError(): InputError {
    return new InputError(this.problems, this.file);
  }
}

export function fieldError(field: string, message: string): InputError {
  return new InputError([{ field, message }]);
}
