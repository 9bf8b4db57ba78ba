import { checkChoice } from '@undula/linalg-core/internal/checks';
import type { FamilyDeclaration, FamilyOption } from './declaration.js';
import * as declared from './declared.js';
import type { OutcomeSpec } from './outcome.js';

export const FAMILIES: readonly FamilyDeclaration[] = Object.values(declared);

/** Every option that some family takes. */
export const FAMILY_OPTIONS: ReadonlyMap<string, FamilyOption> = new Map(
  FAMILIES.flatMap(({ options }) => Object.entries(options)),
);

const BY_NAME = new Map(
  FAMILIES.flatMap((family) =>
    [family.name, family.name.toLowerCase(), ...(family.aliases ?? [])].map(
      (name) => [name, family] as const,
    ),
  ),
);

/** The family of this name or alias, in any letter case. */
export function familyNamed(name: unknown): FamilyDeclaration {
  const found =
    typeof name === 'string' &&
    (BY_NAME.get(name) ?? BY_NAME.get(name.toLowerCase().replace(/[\s._-]/g, '')));
  if (found) return found;
  return familyNamed(
    checkChoice(
      'family',
      name,
      FAMILIES.map((family) => family.name),
    ),
  );
}

export const getFamily = ({ family }: OutcomeSpec): FamilyDeclaration => familyNamed(family.name);
