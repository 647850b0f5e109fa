import { SINGLE_ROUND_OFF, type Expression, type Program, type Routine, type Statement, type Type } from './syntax.ts';

const SCALARS: Record<string, string | undefined> = { float: 'f32', int: 'i32', bool: 'bool' };
const OPERATORS: Record<string, string | undefined> = { '===': '==', '!==': '!=', '&&': '&', '||': '|' };
const RENAMED: Record<string, string | undefined> = {
  toInt: 'i32',
  toFloat: 'f32',
  signed: 'signedBy',
  barrier: 'workgroupBarrier',
};

const SIGNED = 'fn signedBy(value: f32, by: f32) -> f32 { return select(value, -value, by < 0.0f); }';

// Prefixes keep our names clear of WGSL's many reserved words.
const typeName = (type: Type): string => SCALARS[type] ?? `R_${type}`;
const list = (operands: Expression[]): string => operands.map(expression).join(', ');

function expression(node: Expression): string {
  switch (node.kind) {
    case 'constant':
      return node.type === 'int' ? `(${node.value}i)` : `(${node.value.toExponential()}f)`;
    case 'local':
      return `v_${node.name}`;
    case 'field':
      return `${expression(node.of)}.m_${node.name}`;
    case 'record':
      return `${typeName(node.type)}(${list(node.fields.map(([, value]) => value))})`;
    case 'load':
      return `${node.buffer}[${expression(node.index)}]`;
    case 'choice':
      return `select(${list([node.no, node.yes, node.test])})`;
    case 'call':
      return `f_${node.callee.name}(${list(node.operands)})`;
    case 'builtin':
      if (node.name === 'extras') return 'EXTRAS';
      if (node.name === 'roundOff') return `${SINGLE_ROUND_OFF}f`;
      if (node.name === 'anyLane' || node.name === 'everyOther') return list(node.operands);
      if (node.name === 'inverseCubeRoot') return `pow(${list(node.operands)}, -1.0f / 3.0f)`;
      if (node.name === 'Math.cbrt') return `pow(${list(node.operands)}, 1.0f / 3.0f)`;
      return `${RENAMED[node.name] ?? node.name.replace('Math.', '')}(${list(node.operands)})`;
    case 'operator': {
      const [left, right] = node.operands.map(expression);
      if (right === undefined) return `(${node.operator === '!' ? '!' : '-'}${left})`;
      if (node.operator === '<<' || node.operator === '>>') return `(${left} ${node.operator} u32(${right}))`;
      return `(${left} ${OPERATORS[node.operator] ?? node.operator} ${right})`;
    }
  }
}

function block(lines: string[]): string {
  return `{\n${lines.join('\n').replace(/^/gm, '  ')}\n}`;
}

function statement(node: Statement): string {
  switch (node.kind) {
    case 'declare':
      return `${node.mutable ? 'var' : 'let'} v_${node.name} = ${expression(node.value)};`;
    case 'assign':
      return `v_${node.name} = ${expression(node.value)};`;
    case 'store':
      return `${node.buffer}[${expression(node.index)}] = ${expression(node.value)};`;
    case 'evaluate':
      return `${expression(node.value)};`;
    case 'leave':
      return 'return;';
    case 'if': {
      const otherwise = node.no.length > 0 ? ` else ${block(node.no.map(statement))}` : '';
      return `if (${expression(node.test)}) ${block(node.yes.map(statement))}${otherwise}`;
    }
    case 'for': {
      const step = typeof node.step === 'string' ? 'TEAM' : expression(node.step);
      const head = `var v_${node.name} = ${expression(node.start)}; ${expression(node.test)}; v_${node.name} += ${step}`;
      return `for (${head}) ${block(node.body.map(statement))}`;
    }
  }
}

function routine({ name, parameters, body, result }: Routine): string {
  const head = parameters.map(([parameter, type]) => `v_${parameter}: ${typeName(type)}`).join(', ');
  const lines = [...body.map(statement), ...(result ? [`return ${expression(result)};`] : [])];
  return `fn f_${name}(${head})${result ? ` -> ${typeName(result.type)}` : ''} ${block(lines)}`;
}

/** The program's records and functions. The back end adds the buffers, the team's built-ins and the entry points. */
export function printWgsl(program: Program): string {
  const records = [...program.records].map(
    ([name, fields]) => `struct ${typeName(name)} ${block(fields.map(([f, type]) => `m_${f}: ${typeName(type)},`))}`,
  );
  return [SIGNED, ...records, ...program.routines.map(routine)].join('\n\n') + '\n';
}
