import { FOLDS, KernelError, type Type } from './syntax.ts';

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
}

const MNEMONICS: Record<string, string> = {
  ...{ '+': 'add', '-': 'sub', '*': 'mul', '/': 'div', '<<': 'shl', '>>': 'shr_s', '^': 'xor' },
  ...{ '&': 'and', '&&': 'and', '|': 'or', '||': 'or' },
  ...{ '<': 'lt', '<=': 'le', '>': 'gt', '>=': 'ge', '===': 'eq', '!==': 'ne' },
};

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
    // V8 builds the sign mask afresh for each negation.
    if (operator === 'negate') return this.operator('-', type, [constant(type, 0), a]);
    const shape = a.type === 'bool' ? (wide ? 'v128' : 'i32') : wide ? 'f32x4' : 'f32';
    return this.keep(type, wide, `(${shape}.${MNEMONICS[operator]} ${operands.map((v) => read(v, wide)).join(' ')})`);
  }

  private intOperator(operator: string, type: Type, a: Scalar, b: Scalar): Scalar {
    if (operator === 'negate') return this.intOperator('-', type, constant('int', 0), a);
    const fold = FOLDS[operator];
    if (fold && !a.code && !b.code) return constant(type, fold(a.bias, b.bias));
    if (fold && (operator === '+' || (operator === '-' && a.code))) {
      const both = a.code && b.code && this.keep(type, false, `(i32.${MNEMONICS[operator]} ${a.code} ${b.code})`).code;
      return { type, wide: false, code: both ?? a.code ?? b.code, bias: fold(a.bias, b.bias) };
    }
    const signed = ['<', '<=', '>', '>='].includes(operator) ? '_s' : '';
    return this.keep(type, false, `(i32.${MNEMONICS[operator]}${signed} ${read(a)} ${read(b)})`);
  }

  /** Lane by lane. Against zero, one mask is enough where a general select takes three instructions. */
  blend(test: Scalar, yes: Scalar, no: Scalar): Scalar {
    const isZero = (value: Scalar): boolean => !value.code && value.bias === 0;
    const [mask, a, b] = [test, yes, no].map((value) => read(value, true));
    if (isZero(no)) return this.keep(yes.type, true, `(v128.and ${a} ${mask})`);
    if (isZero(yes)) return this.keep(yes.type, true, `(v128.andnot ${b} ${mask})`);
    return this.keep(yes.type, true, `(v128.bitselect ${a} ${b} ${mask})`);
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
        const code = `(f32x4.${least ? 'pmin' : 'pmax'} ${read(a, true)} ${read(b, true)})`;
        return this.keep('float', wide, wide ? code : `(f32x4.extract_lane 0 ${code})`);
      }
      case 'Math.cbrt':
        return this.cubeRoot(a);
      default:
        return this.keep('float', wide, `(${wide ? 'f32x4' : 'f32'}.${name.slice('Math.'.length)} ${read(a)})`);
    }
  }

  /** For x > 0. A third of the exponent gives x^(-1/3) within 4%; three Newton steps bring that to round-off. */
  private cubeRoot(value: Scalar): Scalar {
    const number = (n: number): Scalar => constant('float', n);
    const times = (...factors: Scalar[]): Scalar => factors.reduce((p, q) => this.operator('*', 'float', [p, q]));
    const minus = (p: Scalar, q: Scalar): Scalar => this.operator('-', 'float', [p, q]);
    const x = this.keep('float', true, read(value, true));
    const bits = this.keep('float', true, `(f32x4.convert_i32x4_s ${x.code})`);
    // Adding 2^23 leaves the integer part in the mantissa, which is quicker than a saturating conversion.
    const coarse = minus(number(2 ** 23 + 0x54a232a3 / 256), times(bits, number(1 / (3 * 256))));
    let y = this.keep('float', true, `(i32x4.shl ${coarse.code} (i32.const 8))`);
    const third = times(x, number(1 / 3));
    for (let step = 0; step < 3; step++) y = times(y, minus(number(4 / 3), times(times(third, y), times(y, y))));
    const root = times(x, y, y);
    return value.wide ? root : this.keep('float', false, `(f32x4.extract_lane 0 ${root.code})`);
  }
}
