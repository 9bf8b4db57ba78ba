import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import * as fmm from '../packages/fmm/dist/index.js';
import * as kdglm from '../packages/kdglm/dist/index.js';
import * as warpdlm from '../packages/warpdlm/dist/index.js';
import { prepare } from '../test/support/build.js';

export const fromRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

const FIXTURES = {
  fmm: 'fmm/test/fixtures/cases',
  kdglm: 'kdglm/test/fixtures/cases',
  'kdglm-search': 'kdglm/test/fixtures/search',
  warpdlm: 'warpdlm/test/fixtures/cases',
};

let calls = 0;

/** fmm keeps its latest grid for a fit with the same times and options. These differ at every call, so that each fit makes its own. */
export const withNewGrid = (options) => ({ ...options, omegaMax: 0.9999 - 1e-15 * (calls++ % 2) });

/** Each makes, from a reference case, the function to time. A sampler's returns its effective draws. */
const RUNNERS = {
  fmm:
    ({ y, options }) =>
    () =>
      fmm.fitFMM(y, withNewGrid(options)),
  kdglm: ({ model }) => prepare(kdglm, model),
  'kdglm-search': ({ model }) => prepare(kdglm, model),
  warpdlm: ({ y, options }) => {
    let seed = 0;
    return () =>
      Math.min(
        ...warpdlm
          .warpDLM(y, { ...options, seed: ++seed })
          .diagnostics.map(({ essBulk }) => essBulk),
      );
  },
};

/** The reference cases, with how many times faster than R each should be. Those whose file is absent have no `run`. */
export const WORKLOADS = [
  ['open/fmm/one-wave', 200],
  ['open/fmm/ecg-mitbih-beat', 40],
  ['external/fmm/neuronal-train', 25],
  ['open/kdglm/poisson-air-passengers', 120],
  ['external/kdglm/multinomial-chicken-pox', 25],
  ['external/kdglm/gastro-27-regions', 6],
  ['open/kdglm-search/air-passengers', 150],
  ['open/warpdlm/discoveries-level-np', 2000],
  ['open/warpdlm/discoveries-trend-np', 2000],
].map(([key, target]) => {
  const [access, kind, name] = key.split('/');
  const file = fromRoot(
    access === 'open'
      ? `packages/${FIXTURES[kind]}/${name}.json`
      : `../shared/reference/${key}.json`,
  );
  const run = existsSync(file) ? RUNNERS[kind](JSON.parse(readFileSync(file, 'utf8'))) : undefined;
  return { key, label: `${kind} ${name}`, kind, file, target, run };
});
