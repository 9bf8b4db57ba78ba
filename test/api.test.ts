// api/ holds each package's public declarations, so that a change to them shows in review.
// After a deliberate change, rewrite them with: npm test -- test/api -u
import { join } from 'node:path';
import { format } from 'prettier';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { LIBRARIES, readJson } from '../scripts/projects.js';
import { derivedFields } from '../scripts/root-manifest.js';
import { root } from '../scripts/workspace.js';

const entryOf = ({ folder }) => join(folder, 'dist/index.d.ts');
const program = ts.createProgram(LIBRARIES.map(entryOf), {
  module: ts.ModuleKind.NodeNext,
  types: [],
});
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });

const isHidden = (member) =>
  ts.getJSDocTags(member).some(({ tagName }) => tagName.text === 'hidden') ||
  ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Private ||
  member.name?.text === '#private';

function declarationsOf(symbol) {
  const typeOnly = symbol.declarations.some(ts.isTypeOnlyExportDeclaration);
  return checker.getAliasedSymbol(symbol).declarations.map((node) => {
    const statement = ts.isVariableDeclaration(node) ? node.parent.parent : node;
    const isClass = ts.isClassDeclaration(node);
    const shown = isClass
      ? ts.factory.updateClassDeclaration(
          node,
          node.modifiers,
          node.name,
          node.typeParameters,
          node.heritageClauses,
          node.members.filter((member) => !isHidden(member)),
        )
      : statement;
    return (
      (isClass && typeOnly ? '// As a type only.\n' : '') +
      printer.printNode(ts.EmitHint.Unspecified, shown, node.getSourceFile())
    );
  });
}

test.each(LIBRARIES)('the public API of $name is the one on record', async (library) => {
  const symbols = checker.getExportsOfModule(
    checker.getSymbolAtLocation(program.getSourceFile(entryOf(library))),
  );
  const text = symbols
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap(declarationsOf)
    .join('\n\n');
  await expect(
    await format(text, { parser: 'typescript', singleQuote: true, printWidth: 100 }),
  ).toMatchFileSnapshot(join(root, `api/${library.name}.txt`));
});

test("the root's manifest follows the projects' (node scripts/root-manifest.js rewrites it)", () => {
  const parts = ({ exports, imports, dependencies }) => ({ exports, imports, dependencies });
  expect(parts(readJson(root, 'package.json'))).toEqual(parts(derivedFields()));
});
