/** Runs a reference case's tree of `{ call, args }` against a package's exports. */
export function build(exports, node) {
  return node?.call
    ? exports[node.call](...node.args.map((arg) => build(exports, arg)))
    : within(exports, node);
}

function within(exports, node) {
  if (typeof node !== 'object' || node === null) return node;
  if (Array.isArray(node)) return node.map((item) => build(exports, item));
  return Object.fromEntries(Object.entries(node).map(([key, item]) => [key, build(exports, item)]));
}
