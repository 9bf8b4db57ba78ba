import type { NodeForecast } from '@undula/forecast';
import { forecastRows } from '@undula/forecast-core';
import {
  counted,
  formatNumber,
  formatTable,
  printable,
} from '@undula/linalg-core/internal/results';
import type { AutoFlags } from '../models/forecast/flags.js';
import { type Part, tablePart } from '../output/part.js';
import type { Result } from '../output/result.js';
import type { Totals } from './context.js';

/** A level's chart shows at most this many of its nodes, the largest. */
const MOST_PANELS = 12;

/** The columns of the CSV file that a label must not replace. */
const TAKEN =
  /^(group|level|total|kind|time|series|observation|prediction|variance|lower|upper|q[\d.]+)$/;

const nameLevel = ({ labels }: NodeForecast) => Object.keys(labels).join(' / ') || 'Total';

function headLevel(node: NodeForecast): string {
  if (Object.keys(node.labels).length === 0) return 'The grand total';
  return `${node.isTotal ? 'Totals' : 'Each series,'} by ${printable(nameLevel(node))}`;
}

/** The forecasts of a hierarchy in each form, from the top down. */
export function describeTotals(
  { fit, context }: Totals,
  nodes: readonly NodeForecast[],
  { predCred = 0.95, quantiles = [] }: AutoFlags,
): Result {
  const { axis, time, values } = context;
  const { observed } = fit;
  const all = nodes.map((node, i) => ({
    node,
    observed: observed[i],
    rows: forecastRows(node, { axis, quantiles }),
  }));
  const levels = [...new Set(nodes.map(nameLevel))].map((level) => {
    const members = all.filter(({ node }) => nameLevel(node) === level);
    return { heading: headLevel(members[0].node), members };
  });
  const more = quantiles.map((p) => `q${p}` as const);
  const header = ['series', 'time', 'forecast', 'lower', 'upper', ...more];
  const listLines = (members: typeof all) =>
    members.flatMap(({ rows }) =>
      rows.map((row) => [
        printable(row.series),
        String(row.time),
        ...(['prediction', 'lower', 'upper', ...more] as const).map((key) => row[key]),
      ]),
    );
  const totals = fit.nodes.filter(({ isTotal }) => isTotal).length;
  const sentences = [
    `Fitted ${observed.length - totals} series and ${counted(totals, 'total')}, over ${counted(fit.length, 'time')}.`,
    ...(nodes.length > 0
      ? [
          `The forecasts add up. The ends of their ${formatNumber(100 * predCred)}% intervals do not, since errors partly cancel.`,
        ]
      : []),
  ];
  const labelNames = Object.keys(fit.labels[0]);
  return {
    text: [
      sentences.join(' '),
      ...levels.map(
        ({ heading, members }) => `${heading}\n${formatTable(header, listLines(members))}`,
      ),
    ].join('\n\n'),
    json: {
      model: 'forecast',
      levels: fit.levels,
      nodes: all.map(({ node: { name, labels, isTotal }, rows }) => ({
        name,
        labels,
        isTotal,
        forecast: rows,
      })),
    },
    rows: all.flatMap(({ node, rows }) =>
      rows.map((row) => ({
        group: node.name,
        level: nameLevel(node),
        total: node.isTotal,
        ...Object.fromEntries(
          labelNames.map((name) => [
            TAKEN.test(name) ? `${name} label` : name,
            Object.hasOwn(node.labels, name) ? node.labels[name] : null,
          ]),
        ),
        kind: 'forecast',
        ...row,
        series: context.table?.roles.groups.length ? (values?.[0] ?? row.series) : row.series,
      })),
    ),
    *parts(plot): Iterable<Part> {
      const yLabel = context.table?.roles.groups.length ? values?.[0] : undefined;
      const axes = { times: axis ?? undefined, xLabel: time ?? undefined, yLabel };
      const draw = (title: string, members: typeof all) =>
        plot.plotNodes(
          title,
          members.map(({ node, observed }) => ({ ...node, observed })),
          axes,
        ).figure;
      if (levels.length === 0) {
        const [top] = observed;
        const history = { observed: top, data: [], distributions: [] };
        yield { sentences, figures: [plot.plotNodes(top.name, [history], axes).figure] };
      }
      for (const [i, { heading, members }] of levels.entries()) {
        const largest = members
          .toSorted((a, b) => Math.abs(b.rows[0].prediction) - Math.abs(a.rows[0].prediction))
          .slice(0, MOST_PANELS);
        const cut = members.length > MOST_PANELS ? `: the ${MOST_PANELS} largest` : '';
        const table = listLines(members).map((line) =>
          Object.fromEntries(header.map((name, j) => [name, line[j]])),
        );
        yield {
          heading,
          sentences: i === 0 ? sentences : [],
          figures: [draw(heading + cut, largest)],
          parts: [{ ...tablePart('The forecasts', table), folded: i > 0 }],
        };
      }
    },
  };
}
