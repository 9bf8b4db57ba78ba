import { counters } from '../inputs/counters.js';
import type { BlockSpec } from './spec.js';

/** The names, with `.1`, `.2`… on those that repeat. */
function numberRepeats(names: readonly string[]): string[] {
  const unused = new Map<string, string[]>();
  return names.map((name) => {
    if (names.indexOf(name) === names.lastIndexOf(name)) return name;
    const left =
      unused.get(name) ?? counters(names.filter((other) => other === name).length, 1, `${name}.`);
    unused.set(name, left.slice(1));
    return left[0];
  });
}

export function groupNames({ groups }: BlockSpec): string[] {
  return numberRepeats(
    groups.map(({ name, suffix, copy }) => name + suffix + (copy ? `.${copy}` : '')),
  );
}

export function stateNames(spec: BlockSpec): string[] {
  const names: string[] = [];
  for (const [g, name] of groupNames(spec).entries()) {
    const { labels } = spec.groups[g];
    for (const label of labels) names.push(labels.length === 1 ? name : `${name}.${label}`);
  }
  return names;
}

/**
 * For each input, the names that reach it, from the one that is its alone to the one that it
 * shares with its block's copies.
 */
export function inputNames(spec: BlockSpec): string[][] {
  const { inputs, groups } = spec;
  const blocks = groupNames(spec).map(
    (name, g) => groups[g].name + name.slice(groups[g].name.length + groups[g].suffix.length),
  );
  return inputs.map(({ group, label }) => {
    const alone = inputs.filter((other) => other.group === group).length === 1;
    const names = [blocks[group], groups[group].name];
    return [...new Set(alone ? names : [...names.map((name) => `${name}.${label}`), ...names])];
  });
}
