import type { Structure } from '../bank/candidate.js';
import type { Fitted } from '../results/fitted.js';

/** So many structures are remembered. The oldest goes first. */
const MOST_KNOWN = 5000;

const known = new Map<string, Structure>();

function share(structure: Structure): Structure {
  // JSON would write every number that is not finite as null.
  const key = JSON.stringify(structure, (_, value: unknown) =>
    typeof value === 'number' ? String(value) : value,
  );
  const same = known.get(key) ?? structure;
  known.set(key, same);
  if (known.size > MOST_KNOWN) known.delete(known.keys().next().value as string);
  return same;
}

/**
 * A fit that was opened, with the very structures of those opened before it. Gains are kept by
 * structure, so copies would each compute their own, and fill the memory with them.
 */
export function shareStructures(fitted: Fitted): Fitted {
  const candidates = fitted.blend.candidates.map((candidate) => ({
    ...candidate,
    structure: share(candidate.structure),
  }));
  return { ...fitted, blend: { ...fitted.blend, candidates } };
}
