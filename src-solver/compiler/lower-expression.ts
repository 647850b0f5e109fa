import ts from 'typescript';
import { writesBuffer } from './effects.ts';
import { placeOf, reject } from './sources.ts';
import { BUILTINS, COMPARISONS, FOLDS, type Expression, type Routine, type Type } from './syntax.ts';

/** What the names in an expression mean. */
export interface Names {
  value(node: ts.Identifier): Expression;
  routine(node: ts.Expression): Routine;
  bufferType(node: ts.Expression): Type;
  fieldsOf(type: Type): [string, Type][] | undefined;
}

const BITWISE = ['<<', '>>', '&', '|', '^'];

/** Gives untyped literals the type that their use asks for, and refuses every other conversion. */
export function coerce(value: Expression, type: Type, node: ts.Node): Expression {
  if (value.type === type) return value;
  if (value.type === 'number' && (type === 'float' || type === 'int')) {
    if (value.kind === 'constant' && (type === 'float' || Number.isInteger(value.value))) {
      const fits = type === 'int' ? (value.value | 0) === value.value : Number.isFinite(Math.fround(value.value));
      return fits ? { ...value, type } : reject(node, `${value.value} does not fit a 32-bit ${type}`);
    }
    if (value.kind === 'choice') {
      return { ...value, type, yes: coerce(value.yes, type, node), no: coerce(value.no, type, node) };
    }
    if (value.kind === 'operator' || value.kind === 'builtin') {
      return { ...value, type, operands: value.operands.map((operand) => coerce(operand, type, node)) };
    }
  }
  return reject(node, `expected ${type} but found ${value.type}; convert with toInt or toFloat`);
}

function unify(operands: Expression[], node: ts.Node, fallback: Type = 'number'): Expression[] {
  const type = operands.find((operand) => operand.type !== 'number')?.type ?? fallback;
  return operands.map((operand) => coerce(operand, type, node));
}

function requireNumber(operand: Expression, operator: string, node: ts.Node): void {
  if (!['int', 'float', 'number'].includes(operand.type)) reject(node, `${operator} needs numbers`);
}

/** Compiled code may compute an operand that JavaScript would skip. */
function requireHarmless(skippable: Expression[], node: ts.Node): void {
  if (skippable.some(writesBuffer)) reject(node, 'this writes to a buffer even where it is not chosen; use an if');
}

export function applyOperator(operator: string, left: Expression, right: Expression, node: ts.Node): Expression {
  const fold = FOLDS[operator];
  if (fold && left.kind === 'constant' && right.kind === 'constant') {
    return { kind: 'constant', type: 'number', value: fold(left.value, right.value) };
  }
  const as = (type: Type): Expression[] => [coerce(left, type, node), coerce(right, type, node)];
  if (operator === '&&' || operator === '||') {
    requireHarmless([right], node);
    return { kind: 'operator', type: 'bool', operator, operands: as('bool') };
  }
  if (BITWISE.includes(operator)) return { kind: 'operator', type: 'int', operator, operands: as('int') };
  if (operator === '/') return { kind: 'operator', type: 'float', operator, operands: as('float') };
  const compares = COMPARISONS.includes(operator);
  if (!fold && !compares) reject(node, `the operator ${operator} is not supported`);
  const operands = unify([left, right], node, compares ? 'float' : 'number');
  requireNumber(operands[0], operator, node);
  return { kind: 'operator', type: compares ? 'bool' : operands[0].type, operator, operands };
}

function lowerCall(node: ts.CallExpression, names: Names): Expression {
  const name = node.expression.getText();
  const signature = BUILTINS[name];
  const at = placeOf(node);
  if (signature?.[0] === 'same' && node.arguments.length >= 2) {
    const lowered = node.arguments.map((argument) => lowerExpression(argument, names));
    lowered.forEach((operand) => requireNumber(operand, name, node));
    return unify(lowered, node).reduce((a, b) => ({ kind: 'builtin', type: a.type, name, operands: [a, b], at }));
  }
  const callee = signature ? undefined : names.routine(node.expression);
  const types = callee?.parameters.map(([, type]) => type) ?? signature?.slice(0, -1) ?? [];
  if (types.length !== node.arguments.length) reject(node, `${name} takes ${types.length} arguments`);
  const operands = node.arguments.map((argument, i) => lowerAs(argument, types[i], names));
  if (callee) return { kind: 'call', type: callee.result?.type ?? 'void', callee, operands };
  return { kind: 'builtin', type: signature?.at(-1) ?? 'void', name, operands, at };
}

function lowerRecord(node: ts.ObjectLiteralExpression, type: Type, names: Names): Expression {
  const declared = names.fieldsOf(type) ?? reject(node, 'a record needs a declared interface as its type');
  if (declared.length !== node.properties.length) reject(node, `${type} has ${declared.length} fields`);
  const fields = declared.map(([name, fieldType]): [string, Expression] => {
    const given = node.properties.find((property) => property.name?.getText() === name);
    if (given && ts.isShorthandPropertyAssignment(given)) return [name, lowerAs(given.name, fieldType, names)];
    if (given && ts.isPropertyAssignment(given)) return [name, lowerAs(given.initializer, fieldType, names)];
    return reject(node, `the field '${name}' must be written out`);
  });
  return { kind: 'record', type, fields };
}

export function lowerAs(node: ts.Expression, type: Type, names: Names): Expression {
  if (ts.isObjectLiteralExpression(node)) return lowerRecord(node, type, names);
  return coerce(lowerExpression(node, names), type, node);
}

export function lowerExpression(node: ts.Expression, names: Names): Expression {
  const lower = (inner: ts.Expression): Expression => lowerExpression(inner, names);
  if (ts.isParenthesizedExpression(node)) return lower(node.expression);
  if (ts.isNumericLiteral(node)) return { kind: 'constant', type: 'number', value: Number(node.text) };
  if (ts.isIdentifier(node)) return names.value(node);
  if (ts.isCallExpression(node)) return lowerCall(node, names);
  if (ts.isBinaryExpression(node)) {
    return applyOperator(node.operatorToken.getText(), lower(node.left), lower(node.right), node);
  }
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken) {
    return { kind: 'operator', type: 'bool', operator: '!', operands: [lowerAs(node.operand, 'bool', names)] };
  }
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken) {
    const operand = lower(node.operand);
    requireNumber(operand, '-', node);
    if (operand.kind === 'constant') return { ...operand, value: -operand.value };
    return { kind: 'operator', type: operand.type, operator: 'negate', operands: [operand] };
  }
  if (ts.isConditionalExpression(node)) {
    const [yes, no] = unify([lower(node.whenTrue), lower(node.whenFalse)], node);
    if (names.fieldsOf(yes.type)) reject(node, 'choose between numbers, not between records');
    requireHarmless([yes, no], node);
    return { kind: 'choice', type: yes.type, test: lowerAs(node.condition, 'bool', names), yes, no, at: placeOf(node) };
  }
  if (ts.isElementAccessExpression(node)) {
    const type = names.bufferType(node.expression);
    const index = lowerAs(node.argumentExpression, 'int', names);
    return { kind: 'load', type, buffer: node.expression.getText(), index, at: placeOf(node) };
  }
  if (ts.isPropertyAccessExpression(node)) {
    const of = lower(node.expression);
    const field = names.fieldsOf(of.type)?.find(([name]) => name === node.name.text);
    if (field) return { kind: 'field', type: field[1], of, name: field[0] };
  }
  return reject(node, `cannot translate '${node.getText()}'`);
}
