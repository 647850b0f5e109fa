import ts from 'typescript';
import { KernelError } from './syntax.ts';

export type Declaration = ts.FunctionDeclaration | ts.VariableDeclaration | ts.InterfaceDeclaration;

/** `file:line` of a node, for messages. */
export function placeOf(node: ts.Node): string {
  const file = node.getSourceFile();
  return `${file.fileName}:${file.getLineAndCharacterOfPosition(node.getStart()).line + 1}`;
}

export function reject(node: ts.Node, reason: string): never {
  throw new KernelError(placeOf(node), reason);
}

function resolvePath(from: string, relative: string): string {
  const parts = from.split('/').slice(0, -1);
  for (const part of relative.split('/')) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '.') parts.push(part);
  }
  return parts.join('/');
}

function rejectRenaming(node: ts.Node): void {
  if ((ts.isImportSpecifier(node) || ts.isExportSpecifier(node)) && node.propertyName) {
    reject(node, `${node.propertyName.text} must keep its own name`);
  }
  node.forEachChild(rejectRenaming);
}

/** The top-level declarations of a file and of all that it imports. They share one namespace, as they do in WGSL. */
export class Sources {
  private readonly declarations = new Map<string, Declaration[]>();
  private readonly seen = new Set<string>();

  constructor(
    private readonly read: (path: string) => string,
    root: string,
  ) {
    this.add(root);
  }

  find(name: string, use?: ts.Node): Declaration | undefined {
    const found = this.declarations.get(name) ?? [];
    if (found.length > 1) reject(use ?? found[1], `'${name}' is declared at ${found.map(placeOf).join(' and ')}`);
    return found[0];
  }

  private add(path: string): void {
    if (this.seen.has(path)) return;
    this.seen.add(path);
    for (const node of ts.createSourceFile(path, this.read(path), ts.ScriptTarget.Latest, true).statements) {
      if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) {
        const from = node.moduleSpecifier?.getText().slice(1, -1);
        if (from && !from.startsWith('.')) reject(node, 'a kernel cannot import a package');
        rejectRenaming(node);
        if (from) this.add(resolvePath(path, from));
      } else if (ts.isVariableStatement(node)) node.declarationList.declarations.forEach((one) => this.declare(one));
      else if (ts.isFunctionDeclaration(node) || ts.isInterfaceDeclaration(node)) this.declare(node);
    }
  }

  private declare(node: Declaration): void {
    const name = node.name?.getText() ?? '';
    this.declarations.set(name, [...(this.declarations.get(name) ?? []), node]);
  }
}
