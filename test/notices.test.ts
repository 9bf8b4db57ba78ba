import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fitFMM } from '@undula/fmm';
import { kdglm } from '@undula/kdglm';
import { Random } from '@undula/linalg-core';
import { drawPoisson } from '@undula/linalg-core/internal/random';
import { findWildValues } from '@undula/linalg-core/internal/statistics';
import { readTable } from '@undula/tables';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { expectError } from '#test/expect';
import { root } from '../scripts/workspace.js';

/** The code and the text of every notice that the source makes. */
function noticesInSource() {
  const found = [];
  const visit = (node) => {
    // The maker is called, or chosen by a condition, or handed on before the code.
    const makes = (part) => /^(warning|warn|note)$|warning : note/.test(part.getText());
    const parts = ts.isCallExpression(node) ? [node.expression, ...node.arguments] : [];
    const maker = parts.slice(0, 2).findIndex(makes);
    const [code, text] = parts.slice(maker + 1);
    if (maker >= 0 && code && ts.isStringLiteral(code))
      found.push({ code: code.text, text: text.getText() });
    ts.forEachChild(node, visit);
  };
  for (const folder of ['packages', 'apps'])
    for (const name of readdirSync(join(root, folder)).filter((each) => each !== 'docs')) {
      const src = join(root, folder, name, 'src');
      for (const file of readdirSync(src, { recursive: true }).filter((each) =>
        each.endsWith('.ts'),
      ))
        visit(
          ts.createSourceFile(
            file,
            readFileSync(join(src, file), 'utf8'),
            ts.ScriptTarget.Latest,
            true,
          ),
        );
    }
  return found;
}

test('the manual lists the code of every notice, and no message names a flag or an option', () => {
  const made = noticesInSource();
  const listed = readFileSync(join(root, 'docs/notices.md'), 'utf8').match(/(?<=^\| `)[A-Z_]+/gm);
  expect(listed.toSorted()).toEqual([...new Set(made.map(({ code }) => code))].sort());
  expect(made.filter(({ text }) => /--[a-z]|\boption\b/.test(text))).toEqual([]);
});

test("a table's notices are data beside its columns, and print with their remedies", async () => {
  const heard = [];
  const table = await readTable('day;y\n01.02.2024;1\n02.02.2024;2\n', {
    onWarning: (message) => heard.push(message),
  });
  expect(Object.keys(table)).toEqual(['day', 'y']);
  expect(table.notices).toMatchObject([
    { code: 'GUESSED_DATE_ORDER', remedy: { option: 'dateOrder', value: 'mdy' } },
  ]);
  expect(String(table.notices[0])).toBe(`${heard[0]} If not so, set option dateOrder to "mdy".`);
  expect((await readTable('notices,y\n3,1\n')).notices).toEqual([3]);
});

test('a wild value gives a notice in fmm, and a sharp peak in every cycle does not', () => {
  const random = new Random(1);
  const y = Array.from(
    { length: 120 },
    (_, t) => Math.cos((Math.PI * t) / 12) + 0.2 * random.normal(),
  );
  const codes = (values) =>
    fitFMM(values, { period: 24 }).notices.map(({ code, times }) => [code, times]);
  expect(codes(y.with(50, 40))).toContainEqual(['WILD_VALUE', [50]]);
  expect(codes(y.map((value, t) => (t % 24 === 2 ? 40 : value))).flat()).not.toContain(
    'WILD_VALUE',
  );
});

test.each([
  ['normal noise', (random) => random.normal(), false],
  ['lognormal noise', (random) => Math.exp(random.normal()), false],
  ['rare counts', (random) => drawPoisson(random, 0.05), true],
  ['lumpy counts', (random) => drawPoisson(random, 0.3) * drawPoisson(random, 6), true],
])('under 2%% of series of %s have a wild value', (_, draw, counts) => {
  const random = new Random(1);
  const series = Array.from({ length: 1000 }, (_, i) =>
    new Float64Array(20 + (i % 300)).map(() => draw(random)),
  );
  expect(series.filter((y) => findWildValues(y, counts).length > 0).length).toBeLessThan(20);
});

test('a huge block is refused at once', () => {
  const options = { family: 'poisson', data: { y: new Array(300).fill(1) } };
  expectError(() => kdglm('y ~ pol(5000)', options), 'LIMIT_EXCEEDED', /limit is 1500/);
  expectError(() => kdglm('y ~ pol(800)', options), 'LIMIT_EXCEEDED', /limit is 4 GB/);
});
