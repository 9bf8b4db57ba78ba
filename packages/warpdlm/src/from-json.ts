import type { Saved } from '@undula/linalg-core';
import { load } from '@undula/linalg-core/internal/saving';
import { JointWarpFit } from './results/joint-fit.js';
import { migrate } from './results/migrate.js';
import { VERSION } from './results/record.js';
import { WarpFit } from './results/warp-fit.js';

/**
 * Opens a fit that was saved with `toJSON` or `JSON.stringify`.
 *
 * @param saved - The saved fit, as text or already parsed.
 *
 * @example
 * ```ts
 * import { fromJSON, warpDLM } from 'undula/warpdlm';
 *
 * const text = JSON.stringify(warpDLM([2, 0, 3, 1, 4, 2, 5, 3], { postPred: false, seed: 1 }));
 * console.log(fromJSON(text).update([4]).logScores);
 * ```
 */
export function fromJSON(saved: Saved<'undula/warpdlm'>): WarpFit;
/**
 * Opens a fit of several series. TypeScript cannot tell what text holds, so parse the text and give
 * it the type `Saved<'undula/warpdlm-joint'>`.
 *
 * @param saved - The saved fit.
 */
export function fromJSON(saved: Saved<'undula/warpdlm-joint'>): JointWarpFit;
/**
 * Opens a saved fit of either kind. TypeScript takes the result to be the fit of one series.
 *
 * @param saved - The saved fit, as text or already parsed.
 */
// eslint-disable-next-line @typescript-eslint/unified-signatures -- the first must win for a parsed `any`.
export function fromJSON(saved: Saved | string): WarpFit;
export function fromJSON(saved: Saved | string): WarpFit | JointWarpFit {
  return load<WarpFit | JointWarpFit>(
    saved,
    {
      'undula/warpdlm': (content, version) => new WarpFit(migrate(content, version)),
      'undula/warpdlm-joint': (content, version) => new JointWarpFit(migrate(content, version)),
    },
    VERSION,
  );
}
