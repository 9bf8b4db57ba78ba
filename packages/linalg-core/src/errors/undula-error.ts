import type { Remedy } from '../notices/notice.js';
import type { Phrase } from '../notices/phrase.js';
import { explain } from '../notices/wording.js';

/**
 * What went wrong. A code keeps its meaning from release to release; messages may be reworded.
 *
 * - `INVALID_ARGUMENT`: an argument or option has the wrong type or range, or is missing.
 * - `UNKNOWN_OPTION`: an option's name is not one that the function takes.
 * - `INVALID_DATA`: the data hold a value, or have a shape, that the model cannot use.
 * - `TOO_FEW_OBSERVATIONS`: the series is too short for the model.
 * - `UNKNOWN_COLUMN`: a name is not among the table's columns.
 * - `INVALID_FORMULA`: a formula or expression cannot be parsed or evaluated.
 * - `INVALID_MODEL`: the parts of a model do not fit together.
 * - `INVALID_FILE`: a file is damaged or not in a format that can be read.
 * - `AMBIGUOUS_FILE`: a file can be read in two ways, and an option must say which.
 * - `DOWNLOAD_FAILED`: a data set could not be fetched, or was not the expected one.
 * - `UNSUPPORTED_VERSION`: a fit was saved by a newer release.
 * - `LIMIT_EXCEEDED`: the input or the result would pass a stated limit of size.
 * - `WORKER_FAILED`: a worker thread stopped before its task was done.
 * - `NUMERICAL_FAILURE`: the computation left the range of floating-point numbers.
 */
export type ErrorCode =
  | 'INVALID_ARGUMENT'
  | 'UNKNOWN_OPTION'
  | 'INVALID_DATA'
  | 'TOO_FEW_OBSERVATIONS'
  | 'UNKNOWN_COLUMN'
  | 'INVALID_FORMULA'
  | 'INVALID_MODEL'
  | 'INVALID_FILE'
  | 'AMBIGUOUS_FILE'
  | 'DOWNLOAD_FAILED'
  | 'UNSUPPORTED_VERSION'
  | 'LIMIT_EXCEEDED'
  | 'WORKER_FAILED'
  | 'NUMERICAL_FAILURE';

/**
 * The one error that Undula throws. Branch on `code`. `message` names the cause, and
 * `String(error)` adds the `remedy`.
 *
 * @example
 * ```ts
 * import { Random, UndulaError } from 'undula/linalg-core';
 *
 * try {
 *   new Random(0.5);
 * } catch (error) {
 *   if (error instanceof UndulaError) console.log(error.code, error.message);
 * }
 * ```
 */
export class UndulaError extends Error {
  /** Always `'UndulaError'`. */
  override readonly name = 'UndulaError';
  /** The kind of problem. */
  readonly code: ErrorCode;
  /** An option that would put it right. */
  declare readonly remedy?: Remedy;
  /** @internal The message in parts, if it names times or arguments. */
  declare readonly phrase?: Phrase;

  /**
   * Makes an error.
   *
   * @param code - The kind of problem.
   * @param message - The cause, in words.
   * @param options - The `cause`, if another error led to this one, and any `remedy`.
   */
  constructor(
    code: ErrorCode,
    message: string,
    options?: {
      cause?: unknown;
      remedy?: Remedy;
      /** @internal */
      phrase?: Phrase;
    },
  ) {
    super(message, options);
    this.code = code;
    if (options?.remedy) this.remedy = options.remedy;
    Object.defineProperty(this, 'phrase', { value: options?.phrase });
  }

  /** The name, the message and the remedy. */
  override toString(): string {
    return `${this.name}: ${explain(this)}`;
  }
}
