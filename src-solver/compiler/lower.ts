import ts from 'typescript';
import { applyOperator, coerce, lowerAs, lowerExpression, type Names } from './lower-expression.ts';
import { placeOf, reject, type Sources } from './sources.ts';
import {
  KernelError,
  type Expression,
  type Program,
  type Routine,
  type Sharing,
  type Statement,
  type Type,
} from './syntax.ts';

const SCALARS: Record<string, Type | undefined> = {
  number: 'float',
  Lanes: 'float',
  Int: 'int',
  Bit: 'int',
  boolean: 'bool',
};
const BUFFERS: Record<string, Type | undefined> = { Reals: 'float', Int32Array: 'int' };

type Scope = Map<string, Type>;

const isSharing = (name: string): name is Sharing => name === 'TEAM' || name === 'LANES';
const isConst = (node: ts.VariableDeclaration): boolean => (node.parent.flags & ts.NodeFlags.Const) !== 0;

/** Checks the entry points, and all that they call, against the kernel subset, and gives their typed form. */
export function lowerProgram(sources: Sources, entries: readonly string[]): Program {
  const program: Program = { routines: [], entries: [], records: new Map(), buffers: new Map() };
  const started = new Set<string>();

  function typeOf(node: ts.TypeNode | undefined, owner: ts.Node): Type {
    const name = node?.getText() ?? reject(owner, 'a type annotation is needed');
    const scalar = SCALARS[name];
    if (scalar) return scalar;
    const found = sources.find(name, owner);
    if (!found || !ts.isInterfaceDeclaration(found)) reject(owner, `the type ${name} is not supported`);
    const fields = found.members.map((field): [string, Type] =>
      ts.isPropertySignature(field) ? [field.name.getText(), typeOf(field.type, field)] : reject(field, 'not a field'),
    );
    program.records.set(name, fields);
    return name;
  }

  function namesIn(scope: Scope): Names {
    return {
      fieldsOf: (type) => program.records.get(type),
      value(node) {
        const type = scope.get(node.text);
        if (type) return { kind: 'local', type, name: node.text };
        if (isSharing(node.text)) reject(node, `${node.text} can only be the step of a loop`);
        const found = sources.find(node.text, node);
        const initializer = found && ts.isVariableDeclaration(found) && isConst(found) && found.initializer;
        const value = initializer && lowerExpression(initializer, namesIn(new Map()));
        return value && value.kind === 'constant' ? value : reject(node, `'${node.text}' is not a constant number`);
      },
      routine(node) {
        const found = sources.find(node.getText(), node);
        if (!found || !ts.isFunctionDeclaration(found)) reject(node, `${node.getText()} is not a kernel function`);
        return lowerRoutine(found, node);
      },
      bufferType(node) {
        const found = sources.find(node.getText(), node);
        const type = BUFFERS[found && ts.isVariableDeclaration(found) ? (found.type?.getText() ?? '') : ''];
        program.buffers.set(node.getText(), type ?? reject(node, `${node.getText()} is not a buffer`));
        return type ?? 'void';
      },
    };
  }

  function lowerDeclaration(node: ts.VariableDeclaration, scope: Scope): Statement {
    if (!node.initializer || !ts.isIdentifier(node.name)) reject(node, 'declare one name, with its value');
    if (!(node.parent.flags & ts.NodeFlags.BlockScoped)) reject(node, 'declare with let or const');
    const names = namesIn(scope);
    let value = node.type
      ? lowerAs(node.initializer, typeOf(node.type, node), names)
      : lowerExpression(node.initializer, names);
    if (value.type === 'number') value = coerce(value, 'float', node);
    if (!isConst(node) && program.records.has(value.type)) reject(node, 'a record must be const');
    scope.set(node.name.text, value.type);
    const lanes = node.type?.getText() === 'Lanes';
    return { kind: 'declare', at: placeOf(node), name: node.name.text, value, mutable: !isConst(node), lanes };
  }

  function lowerAssignment(node: ts.BinaryExpression, scope: Scope): Statement {
    const names = namesIn(scope);
    const token = node.operatorToken.getText();
    if (!['=', '+=', '-=', '*=', '|='].includes(token)) reject(node, `${token} is not supported as a statement`);
    const target = lowerExpression(node.left, names);
    const right = lowerAs(node.right, target.type, names);
    const value = token === '=' ? right : applyOperator(token[0], target, right, node);
    const at = placeOf(node);
    if (target.kind === 'load') return { kind: 'store', at, buffer: target.buffer, index: target.index, value };
    if (target.kind !== 'local') reject(node, 'only a variable or a buffer element can be assigned');
    if (ts.findAncestor(node, ts.isFunctionDeclaration)?.parameters.some((p) => p.name.getText() === target.name)) {
      reject(node, 'a parameter cannot be assigned');
    }
    return { kind: 'assign', at, name: target.name, value };
  }

  function lowerLoop(node: ts.ForStatement, outer: Scope): Statement {
    const { initializer, condition, incrementor: advance } = node;
    const counters = initializer && ts.isVariableDeclarationList(initializer) ? [...initializer.declarations] : [];
    const counter = counters.length === 1 ? counters[0] : undefined;
    const name = counter?.name.getText() ?? '';
    if (!counter?.initializer || !condition || !advance?.getText().startsWith(`${name} += `)) {
      reject(node, 'a loop must read: for (let i = START; TEST; i += STEP)');
    }
    const start = lowerAs(counter.initializer, 'int', namesIn(outer));
    const scope = new Map(outer).set(name, 'int');
    const stride = (advance as ts.BinaryExpression).right;
    const text = stride.getText();
    const step = isSharing(text) ? text : lowerAs(stride, 'int', namesIn(scope));
    const test = lowerAs(condition, 'bool', namesIn(scope));
    return { kind: 'for', at: placeOf(node), name, start, test, step, body: lowerBlock(node.statement, scope) };
  }

  function lowerStatement(node: ts.Statement, scope: Scope): Statement[] {
    const at = placeOf(node);
    if (ts.isVariableStatement(node)) return node.declarationList.declarations.map((d) => lowerDeclaration(d, scope));
    if (ts.isForStatement(node)) return [lowerLoop(node, scope)];
    if (ts.isIfStatement(node)) {
      const test = lowerAs(node.expression, 'bool', namesIn(scope));
      const no = node.elseStatement ? lowerBlock(node.elseStatement, scope) : [];
      return [{ kind: 'if', at, test, yes: lowerBlock(node.thenStatement, scope), no }];
    }
    if (ts.isReturnStatement(node)) {
      const isProcedure = ts.findAncestor(node, ts.isFunctionDeclaration)?.type?.getText() === 'void';
      if (node.expression || !isProcedure) reject(node, 'only the last statement may return a value');
      return [{ kind: 'leave', at }];
    }
    if (ts.isExpressionStatement(node)) {
      if (ts.isBinaryExpression(node.expression)) return [lowerAssignment(node.expression, scope)];
      return [{ kind: 'evaluate', at, value: lowerAs(node.expression, 'void', namesIn(scope)) }];
    }
    return reject(node, `cannot translate this ${ts.SyntaxKind[node.kind]}`);
  }

  function lowerBlock(node: ts.Statement, outer: Scope): Statement[] {
    const scope = new Map(outer);
    return (ts.isBlock(node) ? [...node.statements] : [node]).flatMap((inner) => lowerStatement(inner, scope));
  }

  function lowerRoutine(node: ts.FunctionDeclaration, use: ts.Node): Routine {
    const name = node.name?.text ?? '';
    const known = program.routines.find((routine) => routine.name === name);
    if (known) return known;
    if (started.has(name)) reject(use, `${name} calls itself`);
    started.add(name);
    const parameters = node.parameters.map((p): [string, Type] => [p.name.getText(), typeOf(p.type, p)]);
    const scope: Scope = new Map(parameters);
    const statements = [...(node.body?.statements ?? [])];
    const type = node.type?.getText() === 'void' ? undefined : typeOf(node.type, node);
    const last = type ? statements.pop() : undefined;
    const body = statements.flatMap((statement) => lowerStatement(statement, scope));
    let result: Expression | undefined;
    if (type) {
      if (!last || !ts.isReturnStatement(last) || !last.expression) reject(node, `${name} must end with a return`);
      result = lowerAs(last.expression, type, namesIn(scope));
    }
    const bits = node.parameters.flatMap((p, place) => (p.type?.getText() === 'Bit' ? [place] : []));
    const routine = { name, parameters, bits, body, result };
    program.routines.push(routine);
    return routine;
  }

  program.entries = entries.map((name) => {
    const found = sources.find(name);
    if (!found || !ts.isFunctionDeclaration(found)) throw new KernelError(name, 'no such entry point');
    return lowerRoutine(found, found);
  });
  return program;
}
