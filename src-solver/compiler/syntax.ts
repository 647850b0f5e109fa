/** The typed form of a kernel, from which each target is printed. */

/** `number` is a literal that is not yet an int or a float. Any other name is a record. */
export type Type = string;

export type Expression = { type: Type } & (
  | { kind: 'constant'; value: number }
  | { kind: 'local'; name: string }
  | { kind: 'field'; of: Expression; name: string }
  | { kind: 'record'; fields: [string, Expression][] }
  | { kind: 'load'; buffer: string; index: Expression; at: string }
  | { kind: 'operator'; operator: string; operands: Expression[] }
  | { kind: 'choice'; test: Expression; yes: Expression; no: Expression; at: string }
  | { kind: 'builtin'; name: string; operands: Expression[]; at: string }
  | { kind: 'call'; callee: Routine; operands: Expression[] }
);

export type Statement = { at: string } & (
  | { kind: 'declare'; name: string; value: Expression; mutable: boolean; lanes: boolean }
  | { kind: 'assign'; name: string; value: Expression }
  | { kind: 'store'; buffer: string; index: Expression; value: Expression }
  | { kind: 'if'; test: Expression; yes: Statement[]; no: Statement[] }
  | { kind: 'for'; name: string; start: Expression; test: Expression; step: Expression | Sharing; body: Statement[] }
  | { kind: 'evaluate'; value: Expression }
  | { kind: 'leave' }
);

/** How a loop's items are shared out; see `passes/team.ts`. */
export type Sharing = 'TEAM' | 'LANES';

export interface Routine {
  name: string;
  parameters: [string, Type][];
  /** The places of its parameters of the type Bit. */
  bits: number[];
  body: Statement[];
  result?: Expression;
}

export interface Program {
  /** Each routine comes after those that it calls. */
  routines: Routine[];
  entries: Routine[];
  records: Map<string, [string, Type][]>;
  /** The type of each buffer's elements. */
  buffers: Map<string, Type>;
}

export class KernelError extends Error {
  constructor(at: string, reason: string) {
    super(`${at}: ${reason}`);
  }
}

export const FOLDS: Record<string, ((a: number, b: number) => number) | undefined> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
};

export const COMPARISONS = ['<', '<=', '>', '>=', '===', '!=='];

/** What `roundOff` gives in single precision. */
export const SINGLE_ROUND_OFF = 2 ** -23;

/** Parameter types, then the result's. `same` is int or float, as the operands are. */
export const BUILTINS: Record<string, Type[] | undefined> = {
  'Math.min': ['same', 'same', 'same'],
  'Math.max': ['same', 'same', 'same'],
  'Math.abs': ['float', 'float'],
  'Math.sqrt': ['float', 'float'],
  'Math.cbrt': ['float', 'float'],
  inverseCubeRoot: ['float', 'float'],
  signed: ['float', 'float', 'float'],
  roundOff: ['float'],
  everyOther: ['int', 'int'],
  'Math.floor': ['float', 'float'],
  'Math.ceil': ['float', 'float'],
  toInt: ['float', 'int'],
  toFloat: ['int', 'float'],
  member: ['int'],
  helpers: ['int'],
  extras: ['int'],
  barrier: ['void'],
  anyLane: ['bool', 'bool'],
  teamMax: ['float', 'float'],
  teamSum: ['float', 'float'],
  teamOr: ['int', 'int'],
  teamAgree: ['int', 'int'],
};
