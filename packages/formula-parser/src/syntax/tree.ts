/** A stretch of the text that was parsed. */
export interface Span {
  readonly source: string;
  readonly start: number;
  readonly end: number;
}

export interface Argument {
  readonly name?: string;
  readonly value: Node;
}

export type Call = Span & { kind: 'call'; name: string; args: readonly Argument[] };
export type Binary = Span & { kind: 'binary'; operator: string; left: Node; right: Node };
export type Unary = Span & { kind: 'unary'; operator: string; operand: Node };

export type Node =
  | Call
  | Binary
  | Unary
  | (Span & { kind: 'number'; value: number })
  | (Span & { kind: 'string'; value: string })
  | (Span & { kind: 'keyword'; name: string })
  | (Span & { kind: 'name'; name: string })
  | (Span & { kind: 'group'; inner: Node });

/** Every name that the expression looks up, in order and without repeats. */
export function namesIn(node: Node): string[] {
  if (node.kind === 'name') return [node.name];
  return [...new Set(childrenOf(node).flatMap(namesIn))];
}

function childrenOf(node: Node): Node[] {
  if (node.kind === 'call') return node.args.map((argument) => argument.value);
  if (node.kind === 'binary') return [node.left, node.right];
  if (node.kind === 'unary') return [node.operand];
  return node.kind === 'group' ? [node.inner] : [];
}
