import { expectClose } from '#test/expect';
import { readCases } from '#test/shared';
import { warpDLM } from '@undula/warpdlm';
import { test } from 'vitest';

const cases = (folder) => readCases(new URL(`fixtures/${folder}`, import.meta.url));
const shareAtMost = (draws, x) => draws.filter((draw) => draw <= x).length / draws.length;

function checkTransformation(fit, { at, value }) {
  expectClose(at.map(fit.g), value, { relative: 0, absolute: 1e-8 });
  expectClose(value.map(fit.gInverse), at, { relative: 1e-6 });
}

test.each(cases('cases'))('%s', (_, { y, options, expected }) => {
  const fit = warpDLM(y, { ...options, nsave: 20_000, postPred: false, seed: 1 });
  checkTransformation(fit, expected.g);

  const variances = [fit.vPost, ...fit.wPost.transpose().to2DArray()];
  const shares = [expected.V, ...expected.W].map((quantiles, j) =>
    quantiles.map((x) => shareAtMost(variances[j], x)),
  );
  expectClose(
    shares,
    variances.map(() => expected.probabilities),
    { absolute: 0.04 },
  );

  const { counts, cdf } = expected.forecast;
  const ofPaths = cdf.map((_, step) =>
    counts.map((count) => shareAtMost(fit.fcPost.getColumn(step), count)),
  );
  expectClose(ofPaths, cdf, { absolute: 0.025 });
  expectClose(
    fit.forecast().distributions.map((step) => counts.map(step.cdf)),
    cdf,
    { absolute: 0.025 },
  );
});

test.each(cases('transformations'))('%s', (_, { y, options, expected }) => {
  checkTransformation(warpDLM(y, { ...options, nsave: 1, nburn: 0, seed: 1 }), expected.g);
});
