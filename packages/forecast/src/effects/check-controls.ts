import type { Notice, Random } from '@undula/linalg-core';
import { describe } from '@undula/linalg-core/internal/checks';
import { warning } from '@undula/linalg-core/internal/notices';
import { observed } from '@undula/linalg-core/internal/statistics';
import { Candidates } from './candidates.js';
import { compareTotals } from './compare.js';
import { drawExpected } from './draw-expected.js';
import { CHECK } from './placebos.js';
import { prepareStudy, type Study } from './study.js';
import { FALSE_WARNING_RATE } from './tuning.js';

const FEWEST_BEFORE = 8;

/** The same analysis of one control, with the others as its controls. */
function testControl({ problem, from, end, controls }: Study, j: number, random: Random) {
  const { name, values } = controls[j];
  const y = values.map((value, t) =>
    problem.covariates.some((covariate) => Number.isNaN(covariate.values[t])) ? NaN : value,
  );
  if (observed(y.subarray(0, from)).length < FEWEST_BEFORE) return [];
  const own = { ...problem, y, counts: null, lower: null, upper: null };
  const study = prepareStudy(own, from, controls.toSpliced(j, 1));
  const candidates = new Candidates(study, [from]);
  const drawing = { origin: from, steps: end - from, draws: CHECK.draws, random };
  const paths = drawExpected(candidates, candidates.weigh(from, CHECK.rounds), drawing);
  const { pValue, total } = compareTotals(y.subarray(from), paths, 0.95);
  const { estimate, lower, upper } = total;
  return [{ name, pValue, size: estimate / (upper - lower) }];
}

/**
 * Warns if a control that was used departs from its own forecast at the change. One that does
 * makes the others seem to move against it, so only the worst is named.
 */
export function checkControls(study: Study, weights: readonly number[], random: Random): Notice[] {
  const tests = study.singles
    .filter((j) => weights[j] >= 0.5)
    .flatMap((j) => testControl(study, j, random));
  const worst = tests
    .filter(({ pValue }) => pValue * tests.length < FALSE_WARNING_RATE)
    .sort((a, b) => Math.abs(b.size) - Math.abs(a.size))
    .at(0);
  if (!worst) return [];
  const { name, size } = worst;
  const others = study.controls.map((control) => control.name).filter((other) => other !== name);
  return [
    warning(
      'CONTROL_AFFECTED',
      `The control ${describe(name)} ${size > 0 ? 'rose' : 'fell'} at the change by more than ${others.length > 0 ? 'its past and the other controls explain' : 'its past explains'}. If the change reached it too, the effect is misjudged.`,
      {
        series: [name],
        remedy: {
          option: 'controls',
          ...(others.length === 0 && { value: null }),
          when: 'To do without it',
        },
      },
    ),
  ];
}
