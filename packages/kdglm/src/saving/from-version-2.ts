import { savedWarning } from '@undula/linalg-core/internal/notices';
import type { SavedFit } from './formats.js';

/** Format 2 kept its assumptions as text. */
export type Version2<Content> = Omit<Content, 'assumptions'> & {
  readonly assumptions: readonly string[];
};

export function migrateAssumptions<Content extends SavedFit>(saved: Version2<Content>): Content {
  return { ...saved, assumptions: saved.assumptions.map(savedWarning) } as unknown as Content;
}
