import { labelComponents } from '@undula/forecast-core';
import { allComponents, describeComponents } from '@undula/forecast-core/internal';
import { lazy, printable } from '@undula/linalg-core/internal/results';
import type { Overview } from '@undula/plot/internal';
import type { Context } from '../input/context.js';
import type { ForecastFlags } from '../options/flags.js';
import { drawFigures, type Part } from './part.js';

type Separable = Parameters<typeof allComponents>[0] & { readonly dropped?: number };

/** A fit's trend, seasons and effects in the user's terms. They are worked out only if they are asked for. `name` renames a lone series. */
export function describeFindings(
  fit: Separable,
  context: Context,
  { predCred, components: wanted }: ForecastFlags,
  name?: string,
) {
  const { axis } = context;
  const all = lazy(() => allComponents(fit, { predCred }));
  const sentences = () =>
    all().flatMap((components, _, { length }) =>
      describeComponents(components, { axis: axis ?? undefined, name }).map((sentence) =>
        length > 1 ? `${components.series}. ${sentence}` : sentence,
      ),
    );
  return {
    text: wanted && sentences().map(printable).join('\n'),
    json: wanted && {
      components: all().map((each) => (axis ? labelComponents(each, axis) : each)),
    },
    part: (charts: Overview): Part => ({
      heading: 'What it found',
      sentences: sentences(),
      figures: drawFigures(charts),
    }),
  };
}
