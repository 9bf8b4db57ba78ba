import type { Cell } from '@undula/linalg-core';
import { explain, type Wording } from '@undula/linalg-core/internal/notices';
import { formatNumber } from '@undula/linalg-core/internal/results';
import { escapeMarkup } from '@undula/plot/internal';
import type { DatedNotice } from '../notices/dated-notice.js';
import type { ChartFlags } from '../options/flags.js';
import type { Part, Row } from './part.js';
import { toSVG } from './to-svg.js';

const STYLE = `
body { max-width: 46rem; margin: 2rem auto; padding: 0 1rem; font: 16px/1.45 system-ui, sans-serif; color: #1a1a1a; background: #fff; overflow-wrap: anywhere }
h2, summary { margin: 1.8rem 0 .5rem; font-size: 1.2rem; font-weight: 600 }
summary { cursor: pointer; margin-top: .8rem }
details details, details section { margin-left: 1rem }
p { margin: .3rem 0 }
pre, li { padding: .7rem; border-radius: 8px }
pre { overflow-x: auto; font-size: 13px; background: #f4f6f8 }
pre.command { white-space: pre-wrap }
ul { padding: 0; list-style: none }
li { margin: .5rem 0; background: #fff4dc }
section > svg, details > svg { display: block; margin: 1.2rem 0 }
.table { max-height: 30rem; overflow: auto }
table { border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; white-space: nowrap }
th { position: sticky; top: 0; background: #fff }
th, td { padding: .2rem .7rem; border-bottom: 1px solid #dde2e7; text-align: left }
.number { text-align: right }`;

/** What a report holds. */
export interface Report {
  readonly title: string;
  /** The command that makes it again. */
  readonly command: string;
  readonly notices: readonly DatedNotice[];
  /** How its remedies are worded. */
  readonly wording: Partial<Wording>;
  readonly parts: readonly Part[];
}

export const cellText = (cell: Cell): string =>
  typeof cell === 'number' ? formatNumber(cell) : String(cell ?? '');

const tagged = (tag: string, text: string, attributes = '') =>
  `<${tag}${attributes}>${escapeMarkup(text)}</${tag}>`;

function makeTable(rows: readonly Row[]): string {
  const names = [...new Set(rows.flatMap(Object.keys))];
  const kinds = names.map((name) =>
    rows.some((row) => typeof row[name] === 'number') ? ' class="number"' : '',
  );
  const line = (tag: string, cells: readonly string[]) =>
    `<tr>${cells.map((cell, j) => tagged(tag, cell, kinds[j])).join('')}</tr>`;
  const body = rows.map((row) =>
    line(
      'td',
      names.map((name) => cellText(row[name])),
    ),
  );
  return `<div class="table" tabindex="0"><table>${line('th', names)}${body.join('')}</table></div>`;
}

function writeMarkup(part: Part, flags: ChartFlags): string {
  const { heading, warnings = [], sentences = [], figures = [], text, rows = [], folded } = part;
  const content = [
    heading !== undefined && tagged(folded ? 'summary' : 'h2', heading),
    warnings.length > 0 &&
      `<ul aria-label="Warnings">${warnings.map((warning) => tagged('li', warning)).join('')}</ul>`,
    ...sentences.map((sentence) => tagged('p', sentence)),
    ...figures.map((figure) => toSVG(figure, flags)),
    text && tagged('pre', text),
    rows.length > 0 && makeTable(rows),
    ...(part.parts ?? []).map((inner) => writeMarkup(inner, flags)),
  ];
  const tag = folded ? 'details' : 'section';
  return `<${tag}>${content.filter(Boolean).join('\n')}</${tag}>`;
}

/** One HTML file that loads nothing and runs nothing. */
export function writeReport(
  { title, command, notices, wording, parts }: Report,
  flags: ChartFlags,
): string {
  const [warnings, sentences] = ['warning', 'note'].map((kind) =>
    notices.filter(({ severity }) => severity === kind).map((notice) => explain(notice, wording)),
  );
  return [
    '<!doctype html>',
    '<html lang="en">',
    '<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    tagged('title', `${title}: an Undula report`),
    '<link rel="icon" href="data:,">',
    `<style>${STYLE}</style>`,
    tagged('h1', title),
    ...[{ warnings, sentences }, ...parts].map((part) => writeMarkup(part, flags)),
    '<h2>To make this report again</h2>',
    tagged('pre', command, ' class="command"'),
    '</html>\n',
  ].join('\n');
}
