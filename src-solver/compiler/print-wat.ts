import { KernelError, type Expression, type Program, type Routine, type Statement } from './syntax.ts';
import { constant, read, wasmType, WasmWriter, type Scalar } from './wasm-values.ts';

/** A record is only its fields: none survives into the output. */
type Value = Scalar | Map<string, Value>;

interface Context {
  names: Map<string, { value: Value; mutable: boolean }>;
  /** Inside a `LANES` loop, where each access to a buffer of reals takes four neighbouring elements. */
  wide: boolean;
  /** The label at the end of the routine being inlined. */
  exit: string;
}

/** Marks a value as made from a LANES loop's counter if any of its sources is. */
const madeFrom = (value: Scalar, sources: Scalar[]): Scalar => ({
  ...value,
  counted: sources.some(({ counted }) => counted),
  sparse: [value, ...sources].some(({ sparse }) => sparse),
});

function uncounted(value: Scalar, at: string): Scalar {
  if (value.counted) throw new KernelError(at, 'a LANES counter stands for four items, so it can only index reals');
  return value;
}

/** A procedure as it is compiled for one choice of its Bit parameters, which are `fixed` by their places. */
interface Variant {
  routine: Routine;
  fixed: Map<number, number>;
}

const nameOf = ({ routine, fixed }: Variant): string => [routine.name, ...fixed.values()].join('_');

/** Prints one function. Calls are inlined, except scalar procedures, which stay functions to keep the code small. */
class FunctionPrinter {
  private readonly out: WasmWriter;
  private labels = 0;

  constructor(
    private readonly needs: Map<string, Variant>,
    relaxed: boolean,
  ) {
    this.out = new WasmWriter(relaxed);
  }

  print(variant: Variant, buffers: string[], exported: boolean): string {
    const { routine, fixed } = variant;
    const parameters = routine.parameters.map(([name, type]) => `(param $${name}_ ${wasmType({ type, wide: false })})`);
    const operands = routine.parameters.map(([name, type], place) =>
      fixed.has(place) ? constant(type, fixed.get(place)!) : this.out.keep(type, false, `(local.get $${name}_)`),
    );
    const result = this.inline(routine, operands, false) as Scalar | undefined;
    return [
      `(func $${nameOf(variant)} ${exported ? `(export "${routine.name}")` : ''} ${parameters.join(' ')}`,
      result ? `(result ${wasmType(result)})` : '',
      ...buffers.map((name) => `(local $${name} i32)`),
      ...this.out.locals,
      ...buffers.map((name) => `(local.set $${name} (global.get $${name}))`),
      ...this.out.lines,
      result ? `${read(result)})` : ')',
    ].join('\n');
  }

  private inline(routine: Routine, operands: Value[], wide: boolean): Value | undefined {
    const names = new Map(routine.parameters.map(([name], i) => [name, { value: operands[i], mutable: false }]));
    const context = { names, wide, exit: `$exit${this.labels++}` };
    this.out.lines.push(`(block ${context.exit}`);
    for (const statement of routine.body) this.statement(statement, context);
    this.out.lines.push(')');
    return routine.result && this.expression(routine.result, context);
  }

  private scalar(node: Expression, context: Context): Scalar {
    return this.expression(node, context) as Scalar;
  }

  private narrow(node: Expression, context: Context, at: string): string {
    const value = uncounted(this.scalar(node, context), at);
    if (value.wide) throw new KernelError(at, 'this differs between lanes; use a conditional expression or anyLane');
    return read(value);
  }

  /** Branches on each Bit that is not known yet, and calls the variant. */
  private call(routine: Routine, operands: Scalar[]): void {
    const { lines } = this.out;
    const open = routine.bits.find((place) => operands[place].code);
    if (open === undefined) {
      const variant = { routine, fixed: new Map(routine.bits.map((place) => [place, operands[place].bias])) };
      this.needs.set(nameOf(variant), variant);
      lines.push(`(call $${nameOf(variant)} ${operands.map((value) => read(value)).join(' ')})`);
      return;
    }
    for (const bit of [1, 0]) {
      lines.push(bit === 1 ? `(if ${read(operands[open])} (then` : ') (else');
      this.call(
        routine,
        operands.map((value, place) => (place === open ? constant('int', bit) : value)),
      );
    }
    lines.push('))');
  }

  private load(node: Expression & { kind: 'load' }, context: Context): Scalar {
    const { type } = node;
    const wide = context.wide && type === 'float';
    const index = this.scalar(node.index, context);
    const from = (skip: number): string =>
      `(${wasmType({ type, wide })}.load ${this.address(node, { ...index, bias: index.bias + skip }, wide)})`;
    // Elements 0 and 2 of the first four, and 1 and 3 of the four from the fourth on, so that nothing beyond is read.
    const evens = '0 1 2 3 8 9 10 11 20 21 22 23 28 29 30 31';
    return this.out.keep(type, wide, wide && index.sparse ? `(i8x16.shuffle ${evens} ${from(0)} ${from(3)})` : from(0));
  }

  private address({ buffer, at }: { buffer: string; at: string }, index: Scalar, wide: boolean): string {
    if (!wide) uncounted(index, at);
    else if (!index.counted)
      throw new KernelError(at, 'all items share this element, so use it outside the LANES loop');
    const offset = Math.max(index.bias, 0);
    const rest = read({ ...index, bias: index.bias - offset });
    return `offset=${4 * offset} align=4 (i32.add (local.get $${buffer}) (i32.shl ${rest} (i32.const 2)))`;
  }

  private expression(node: Expression, context: Context): Value {
    const scalars = (nodes: Expression[]): Scalar[] => nodes.map((inner) => this.scalar(inner, context));
    switch (node.kind) {
      case 'constant':
        return constant(node.type, node.value);
      case 'local': {
        const { value, mutable } = context.names.get(node.name)!;
        if (!mutable || value instanceof Map) return value;
        return madeFrom(this.out.keep(node.type, value.wide, read(value)), [value]);
      }
      case 'field':
        return (this.expression(node.of, context) as Map<string, Value>).get(node.name)!;
      case 'record':
        return new Map(node.fields.map(([name, value]) => [name, this.expression(value, context)]));
      case 'load':
        return this.load(node, context);
      case 'operator': {
        const operands = scalars(node.operands);
        return madeFrom(this.out.operator(node.operator, node.type, operands), operands);
      }
      case 'builtin': {
        const operands = scalars(node.operands);
        if (node.name === 'toFloat') uncounted(operands[0], node.at);
        return madeFrom(this.out.builtin(node.name, operands, node.at), operands);
      }
      case 'choice':
        return this.choice(node, context);
      case 'call': {
        const operands = node.operands.map((operand) => this.expression(operand, context));
        if (node.callee.result || context.wide || operands.some((value) => value instanceof Map || value.wide)) {
          return this.inline(node.callee, operands, context.wide) ?? constant('int', 0);
        }
        this.call(node.callee, operands as Scalar[]);
        return constant('int', 0);
      }
    }
  }

  private choice(node: Expression & { kind: 'choice' }, context: Context): Scalar {
    const test = uncounted(this.scalar(node.test, context), node.at);
    if (test.wide) {
      if (node.type === 'int') throw new KernelError(node.at, 'an int cannot differ between lanes');
      return this.out.blend(test, this.scalar(node.yes, context), this.scalar(node.no, context));
    }
    if (!test.code) return this.scalar(test.bias ? node.yes : node.no, context);
    // The same in every lane, so only the chosen side is computed.
    const start = this.out.lines.length;
    const sides = [node.yes, node.no].map((side) => ({
      value: this.scalar(side, context),
      lines: this.out.lines.splice(start),
    }));
    const result = this.out.variable(node.type, sides[0].value.wide || sides[1].value.wide);
    sides.forEach(({ value, lines }, i) => {
      this.out.lines.push(i === 0 ? `(if ${read(test)} (then` : ') (else', ...lines);
      this.out.set(result, read(value, result.wide));
    });
    this.out.lines.push('))');
    return madeFrom(
      result,
      sides.map(({ value }) => value),
    );
  }

  private block(statements: Statement[], context: Context): void {
    const inner = { ...context, names: new Map(context.names) };
    for (const statement of statements) this.statement(statement, inner);
  }

  private statement(node: Statement, context: Context): void {
    const { out } = this;
    switch (node.kind) {
      case 'declare': {
        let value = this.expression(node.value, context);
        if (node.mutable && !(value instanceof Map)) {
          const wide = node.lanes || value.wide || (context.wide && value.type === 'float');
          value = madeFrom(out.keep(value.type, wide, read(value, wide)), [value]);
        }
        context.names.set(node.name, { value, mutable: node.mutable });
        break;
      }
      case 'assign': {
        const variable = context.names.get(node.name)!;
        if (!variable.mutable) throw new KernelError(node.at, `'${node.name}' is const`);
        const target = variable.value as Scalar;
        const value = this.scalar(node.value, context);
        const wide = value.wide || (context.wide && value.type === 'float');
        if (wide && !target.wide) throw new KernelError(node.at, `declare '${node.name}' with the type Lanes`);
        out.set(target, read(value, target.wide));
        break;
      }
      case 'store': {
        const shape = { type: node.value.type, wide: context.wide && node.value.type === 'float' };
        const code = shape.wide
          ? read(this.scalar(node.value, context), true)
          : this.narrow(node.value, context, node.at);
        const index = this.scalar(node.index, context);
        if (index.sparse) throw new KernelError(node.at, 'an index from everyOther can only be read');
        out.lines.push(`(${wasmType(shape)}.store ${this.address(node, index, shape.wide)} ${code})`);
        break;
      }
      case 'evaluate':
        this.expression(node.value, context);
        break;
      case 'leave':
        out.lines.push(`(br ${context.exit})`);
        break;
      case 'if':
        out.lines.push(`(if ${this.narrow(node.test, context, node.at)} (then`);
        this.block(node.yes, context);
        out.lines.push(') (else');
        this.block(node.no, context);
        out.lines.push('))');
        break;
      case 'for':
        this.loop(node, context);
    }
  }

  private loop(node: Statement & { kind: 'for' }, outer: Context): void {
    const { out } = this;
    const lanes = node.step === 'LANES';
    if (lanes && outer.wide) throw new KernelError(node.at, 'a LANES loop cannot lie inside another');
    const counter = out.keep('int', false, this.narrow(node.start, outer, node.at));
    const context = { ...outer, names: new Map(outer.names).set(node.name, { value: counter, mutable: true }) };
    const label = `$loop${this.labels++}`;
    // The test is made before the loop and at its foot: V8 hoists nothing out of a loop that tests at its head.
    out.lines.push(`(if ${this.narrow(node.test, context, node.at)} (then (loop ${label}`);
    const names = new Map(outer.names).set(node.name, { value: { ...counter, counted: lanes }, mutable: true });
    this.block(node.body, { ...outer, names, wide: outer.wide || lanes });
    const step = typeof node.step === 'string' ? constant('int', lanes ? 4 : 1) : this.scalar(node.step, context);
    out.set(counter, `(i32.add ${read(counter)} ${read(step)})`);
    out.lines.push(`(br_if ${label} ${this.narrow(node.test, context, node.at)}))))`);
  }
}

/** A module that imports a shared memory and, for each buffer, its address in bytes. */
export function printWat(program: Program, relaxed: boolean): string {
  const buffers = [...program.buffers.keys()];
  const needs = new Map(
    program.entries.map((routine): [string, Variant] => [routine.name, { routine, fixed: new Map() }]),
  );
  const functions: string[] = [];
  for (const variant of needs.values()) {
    functions.push(
      new FunctionPrinter(needs, relaxed).print(variant, buffers, program.entries.includes(variant.routine)),
    );
  }
  return [
    '(module (import "host" "memory" (memory 1 65536 shared))',
    ...buffers.map((name) => `(import "host" "${name}" (global $${name} i32))`),
    ...functions,
    ')',
  ].join('\n');
}
