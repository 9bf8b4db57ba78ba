/** A reference case's tree of `{ call, args }`, as a function that makes those calls of a package's exports. */
export function prepare(exports, node) {
  if (!/"call":/.test(JSON.stringify(node))) return () => node;
  const parts = Object.entries(node.call ? node.args : node).map(([key, part]) => [
    key,
    prepare(exports, part),
  ]);
  const values = () => parts.map(([, part]) => part());
  if (node.call) return () => exports[node.call](...values());
  return Array.isArray(node)
    ? values
    : () => Object.fromEntries(parts.map(([key, part]) => [key, part()]));
}

export const build = (exports, node) => prepare(exports, node)();
