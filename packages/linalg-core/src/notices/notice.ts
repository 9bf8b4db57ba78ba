import type { Phrase } from './phrase.js';

/**
 * What to do about a notice or an error: an option and its value. The library shows it as an
 * option, the command as a flag, and the playground as a button.
 */
export interface Remedy {
  /** The option's name in the library, such as `dateOrder`. */
  readonly option: string;
  /** The value to give it, or null to leave it out. It is absent where only the user can know. */
  readonly value?: string | number | boolean | readonly (string | number)[] | null;
  /** The values to choose from, where the data cannot tell which is right. */
  readonly choices?: readonly string[];
  /** Whether the option is that of a forecast or an update, which gives values at the times to come. */
  readonly future?: boolean;
  /** The case in which it helps, such as `If nothing happened then`. */
  readonly when?: string;
  /** What to do in other cases. */
  readonly otherwise?: Remedy;
}

/** Something that was assumed, or a reason for doubt. `String(notice)` gives its message and its remedy. */
export interface Notice {
  /** What kind of notice it is. A code keeps its meaning from release to release; messages may be reworded. */
  readonly code: string;
  /** A note says what was assumed. A warning says that the answer may be wrong. */
  readonly severity: 'note' | 'warning';
  /** The notice in words. It names no option. */
  readonly message: string;
  /** The times that it is about, counted from 0. */
  readonly times?: readonly number[];
  /** The series that it is about. */
  readonly series?: readonly string[];
  /** An option that would put it right. */
  readonly remedy?: Remedy;
  /** @internal The message in parts, if it names times. */
  readonly phrase?: Phrase;
}

/** A result that says what it assumed, and when to doubt it. */
export interface WithNotices {
  /** What was assumed, and the reasons for doubt. */
  readonly notices: readonly Notice[];
  /** The messages of the notices that are warnings. */
  readonly warnings: readonly string[];
}
