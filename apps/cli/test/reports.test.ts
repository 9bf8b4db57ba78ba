import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from './undula';

const sample = (name) => ({
  [name]: readFileSync(new URL(`../../../docs/data/${name}`, import.meta.url)),
});
const textOf = (html) =>
  html.replace(/<[^>]*>/g, ' ').replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));

test('a report holds the model, its backtest, the warnings, and the command that makes it again', () => {
  const { run, read } = workspace(sample('sales.csv'));
  const line =
    "kdglm sales.csv --time Date --family poisson --formula '`Units Sold` ~ pol() + har(7, order = 3) + promo' --report r.html";
  run(line);
  const report = read('r.html');
  expect(textOf(report)).toContain(`undula ${line}`);
  expect(report).toMatch(
    /aria-label="Warnings">(<li>[^<]*<\/li>)?<li>The 95% intervals of [^<]* hold 8\d%/,
  );
  expect(textOf(report)).toMatch(/1 step ahead, the 95% intervals held \d\d% of the values/);
  expect(textOf(report)).toMatch(/promo: \+(4[5-9]|5[0-5])%/);
  const [open, folded] = report.split('<details>');
  expect(open).not.toContain('Var.Sazo');
  expect(folded).toContain('Var.Sazo');
});

test("a screen's report has its heat map, and a chart takes a title and a size", () => {
  const { run, read } = workspace(sample('genes.csv'));
  run(
    "screen genes.csv --seed 1 --report r.html --plot p.svg --title 'Liver <1>' --width 500 --height 300",
  );
  expect(textOf(read('r.html'))).toMatch(/Liver <1>.*4[0-2] of 200 series are rhythmic/s);
  expect(read('p.svg')).toMatch(/^<svg[^>]* width="500"><title>Liver &#60;1&#62;</);
  expect(read('p.svg')).toMatch(/<svg[^>]* height="300"/);
});

test('the command in a report has the seed that was drawn, so it gives the same report', () => {
  const { run, read } = workspace();
  run('warpdlm dataset:discoveries --y count --nsave 100 --nburn 100 --report r.html');
  const first = read('r.html');
  run(/undula (warpdlm .* --seed \d+)/.exec(textOf(first))[1]);
  expect(read('r.html').replace(/plot-clip-\d+/g, '')).toBe(first.replace(/plot-clip-\d+/g, ''));
});

test('--replace-future plans the last rows anew, where --new-data alone follows them', () => {
  const rows = Array.from({ length: 42 }, (_, t) => `${t < 40 ? 10 + 10 * (t % 2) : ''},${t % 2}`);
  const { json } = workspace({ 'a.csv': ['y,x', ...rows].join('\n'), 'plan.csv': 'x\n1\n1' });
  const line = "kdglm a.csv --family poisson --formula 'y ~ x' --new-data plan.csv";
  expect(json(line).forecast[0].time).toBe(42);
  const [first] = json(`${line} --replace-future`).forecast;
  expect(first.time).toBe(40);
  expect(Math.abs(first.prediction - 20)).toBeLessThan(2);
});
