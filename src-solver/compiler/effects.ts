import type { Expression, Statement } from './syntax.ts';

type Node = Expression | Statement;

function partsOf(node: Node): Node[] {
  switch (node.kind) {
    case 'call':
      return [...node.operands, ...node.callee.body, ...(node.callee.result ? [node.callee.result] : [])];
    case 'operator':
    case 'builtin':
      return node.operands;
    case 'choice':
    case 'if':
      return [node.test, node.yes, node.no].flat();
    case 'for':
      return [node.start, node.test, ...(typeof node.step === 'string' ? [] : [node.step]), ...node.body];
    case 'declare':
    case 'assign':
    case 'evaluate':
      return [node.value];
    case 'record':
      return node.fields.map(([, value]) => value);
    case 'field':
      return [node.of];
    case 'load':
      return [node.index];
    default:
      return [];
  }
}

export function writesBuffer(node: Node): boolean {
  return node.kind === 'store' || partsOf(node).some(writesBuffer);
}
