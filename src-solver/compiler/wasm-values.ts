import { FOLDS, KernelError, SINGLE_ROUND_OFF, type Type } from './syntax.ts';

/** A value in a WebAssembly local. `wide` values have four lanes. */
export interface Scalar {
  type: Type;
  wide: boolean;
  /** Absent for a constant. */
  code?: string;
  /** The constant; or, for an int, what is still to be added to `code`, so that loads can take it as their offset. */
  bias: number;
  /** Made from the counter of a LANES loop, and so true of the first lane only. */
  counted?: boolean;
  /** An index whose lanes lie two elements apart. */
  sparse?: boolean;
}

const MNEMONICS: Record<string, string> = {
  ...{ '+': 'add', '-': 'sub', '*': 'mul', '/': 'div', '<<': 'shl', '>>': 'shr_s', '^': 'xor' },
  ...{ '&': 'and', '&&': 'and', '|': 'or', '||': 'or' },
  ...{ '<': 'lt', '<=': 'le', '>': 'gt', '>=': 'ge', '===': 'eq', '!==': 'ne' },
};

// V8 would build these masks afresh each time, or use the adders, which are the busiest units.
const SIGN_BITS = `(v128.const i32x4 ${'0x80000000 '.repeat(4)})`;
const SIZE_BITS = `(v128.const i32x4 ${'0x7fffffff '.repeat(4)})`;

const isConstant = (value: Scalar | undefined, number: number): boolean => !value?.code && value?.bias === number;

export const constant = (type: Type, value: number): Scalar => ({ type, wide: false, bias: value });

export const wasmType = ({ type, wide }: Pick<Scalar, 'type' | 'wide'>): string =>
  wide ? 'v128' : type === 'float' ? 'f32' : 'i32';

/** The instructions that give a value, spread over four lanes if `wide`. */
export function read(value: Scalar, wide = value.wide): string {
  const { type, code, bias } = value;
  if (wide && !value.wide) {
    if (type === 'bool') return `(i32x4.splat (i32.sub (i32.const 0) ${read(value)}))`;
    return code ? `(f32x4.splat ${code})` : `(v128.const f32x4 ${`${bias} `.repeat(4)})`;
  }
  if (!code) return `(${wasmType(value)}.const ${bias})`;
  return bias === 0 ? code : `(i32.add ${code} (i32.const ${bias}))`;
}

/** Collects one function's locals and instructions, and knows WebAssembly's arithmetic. */
export class WasmWriter {
  readonly locals: string[] = [];
  readonly lines: string[] = [];

  /** `relaxed` allows relaxed SIMD, but only where it cannot change a result. */
  constructor(private readonly relaxed: boolean) {}

  variable(type: Type, wide: boolean): Scalar {
    const name = `$v${this.locals.length}`;
    this.locals.push(`(local ${name} ${wasmType({ type, wide })})`);
    return { type, wide, code: `(local.get ${name})`, bias: 0 };
  }

  set(variable: Scalar, code: string): void {
    this.lines.push(`${variable.code?.replace('local.get', 'local.set').slice(0, -1)} ${code})`);
  }

  keep(type: Type, wide: boolean, code: string): Scalar {
    const variable = this.variable(type, wide);
    this.set(variable, code);
    return variable;
  }

  operator(operator: string, type: Type, operands: Scalar[]): Scalar {
    const [a, b] = operands;
    const wide = operands.some((operand) => operand.wide);
    if (a.type === 'int') return this.intOperator(operator, type, a, b);
    if (operator === '!') return this.keep(type, wide, `(${wide ? 'v128.not' : 'i32.eqz'} ${read(a)})`);
    if (operator === 'negate')
      return this.keep(type, wide, wide ? `(v128.xor ${a.code} ${SIGN_BITS})` : `(f32.neg ${read(a)})`);
    if (operator === '-' && isConstant(b, 0)) return a;
    const shape = a.type === 'bool' ? (wide ? 'v128' : 'i32') : wide ? 'f32x4' : 'f32';
    return this.keep(type, wide, `(${shape}.${MNEMONICS[operator]} ${operands.map((v) => read(v, wide)).join(' ')})`);
  }

  private intOperator(operator: string, type: Type, a: Scalar, b: Scalar): Scalar {
    if (operator === 'negate') return this.intOperator('-', type, constant('int', 0), a);
    const fold = FOLDS[operator];
    if (fold && !a.code && !b.code) return constant(type, fold(a.bias, b.bias));
    if (operator === '===' && !a.code && !b.code) return constant(type, Number(a.bias === b.bias));
    if (fold && (operator === '+' || (operator === '-' && a.code))) {
      const both = a.code && b.code && this.keep(type, false, `(i32.${MNEMONICS[operator]} ${a.code} ${b.code})`).code;
      return { type, wide: false, code: both ?? a.code ?? b.code, bias: fold(a.bias, b.bias) };
    }
    const signed = ['<', '<=', '>', '>='].includes(operator) ? '_s' : '';
    return this.keep(type, false, `(i32.${MNEMONICS[operator]}${signed} ${read(a)} ${read(b)})`);
  }

  /** Lane by lane. Against zero, one mask is enough where a general select takes three instructions. */
  blend(test: Scalar, yes: Scalar, no: Scalar): Scalar {
    const [mask, a, b] = [test, yes, no].map((value) => read(value, true));
    if (isConstant(no, 0)) return this.keep(yes.type, true, `(v128.and ${a} ${mask})`);
    if (isConstant(yes, 0)) return this.keep(yes.type, true, `(v128.andnot ${b} ${mask})`);
    return this.keep(
      yes.type,
      true,
      `(${this.relaxed ? 'i32x4.relaxed_laneselect' : 'v128.bitselect'} ${a} ${b} ${mask})`,
    );
  }

  builtin(name: string, operands: Scalar[], at: string): Scalar {
    const [a, b] = operands;
    const wide = operands.some((operand) => operand.wide);
    switch (name) {
      case 'member':
      case 'helpers':
      case 'barrier':
        return constant('int', 0);
      case 'extras':
        return constant('int', 1);
      case 'roundOff':
        return constant('float', SINGLE_ROUND_OFF);
      case 'everyOther':
        return { ...a, sparse: a.counted };
      case 'teamOr':
      case 'teamAgree':
        return a;
      case 'teamMax':
      case 'teamSum': {
        if (!wide) return a;
        const lanes = [0, 1, 2, 3].map((lane) => this.keep('float', false, `(f32x4.extract_lane ${lane} ${a.code})`));
        return lanes.reduce((x, y) =>
          name === 'teamMax' ? this.builtin('Math.max', [x, y], at) : this.operator('+', 'float', [x, y]),
        );
      }
      case 'anyLane':
        return wide ? this.keep('bool', false, `(v128.any_true ${a.code})`) : a;
      case 'toFloat':
        return this.keep('float', false, `(f32.convert_i32_s ${read(a)})`);
      case 'toInt':
        if (wide) throw new KernelError(at, 'an int cannot differ between lanes');
        return this.keep('int', false, `(i32.trunc_sat_f32_s ${read(a)})`);
      case 'Math.min':
      case 'Math.max': {
        const least = name === 'Math.min';
        if (a.type === 'int') {
          const test = `(i32.${least ? 'lt_s' : 'gt_s'} ${read(a)} ${read(b)})`;
          return this.keep('int', false, `(select ${read(a)} ${read(b)} ${test})`);
        }
        // The pseudo-minimum is one machine instruction; the true one, and the scalar one, are several.
        return this.byLanes(wide, `(f32x4.${least ? 'pmin' : 'pmax'} ${read(a, true)} ${read(b, true)})`);
      }
      case 'signed':
        return this.byLanes(wide, `(v128.xor ${read(a, true)} (v128.and ${read(b, true)} ${SIGN_BITS}))`);
      case 'Math.abs':
        return this.keep('float', wide, wide ? `(v128.and ${a.code} ${SIZE_BITS})` : `(f32.abs ${read(a)})`);
      case 'inverseCubeRoot':
        return this.inverseCubeRoot(a);
      case 'Math.cbrt': {
        const inverse = this.inverseCubeRoot(a);
        return this.times(a, inverse, inverse);
      }
      default:
        return this.keep('float', wide, `(${wide ? 'f32x4' : 'f32'}.${name.slice('Math.'.length)} ${read(a)})`);
    }
  }

  /** For what has only a four-lane instruction. */
  private byLanes(wide: boolean, code: string): Scalar {
    return this.keep('float', wide, wide ? code : `(f32x4.extract_lane 0 ${code})`);
  }

  private times(...factors: Scalar[]): Scalar {
    return factors.reduce((p, q) => this.operator('*', 'float', [p, q]));
  }

  /**
   * For x > 0. A third of the exponent gives y = x^(-1/3) within 4%. With e = 1 − xy³, the binomial series of
   * (1 − e)^(-1/3) brings that to round-off, in a shorter chain of operations than Newton's steps.
   */
  private inverseCubeRoot(value: Scalar): Scalar {
    const number = (n: number): Scalar => constant('float', n);
    const plus = (p: Scalar, q: Scalar): Scalar => this.operator('+', 'float', [p, q]);
    const x = this.keep('float', true, read(value, true));
    const bits = this.keep('float', true, `(f32x4.convert_i32x4_s ${x.code})`);
    // Adding 2^23 leaves the integer part in the mantissa, which is quicker than a saturating conversion.
    const coarse = plus(number(2 ** 23 + 0x54a232a3 / 256), this.times(bits, number(-1 / (3 * 256))));
    const y = this.keep('float', true, `(i32x4.shl ${coarse.code} (i32.const 8))`);
    const e = this.operator('-', 'float', [number(1), this.times(x, y, this.times(y, y))]);
    const squared = this.times(e, e);
    const line = (p: number, q: number): Scalar => plus(number(p), this.times(e, number(q)));
    const series = plus(
      line(1 / 3, 2 / 9),
      this.times(squared, plus(line(14 / 81, 35 / 243), this.times(squared, number(91 / 729)))),
    );
    return this.byLanes(value.wide, read(plus(y, this.times(y, e, series))));
  }
}
