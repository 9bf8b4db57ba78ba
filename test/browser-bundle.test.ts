import { fileURLToPath } from 'node:url';
import { build, createLogger } from 'vite';
import { expect, test } from 'vitest';

/** Bundles a page that uses one export. Returns the warnings, and the code that loads at once. */
async function bundle(name) {
  const entry = JSON.stringify(
    fileURLToPath(new URL('../packages/datasets/dist/index.js', import.meta.url)),
  );
  const warnings = [];
  const warn = (message) => warnings.push(message);
  const page = {
    name: 'page',
    resolveId: (id) => (id === 'page' ? '\0page' : null),
    load: (id) =>
      id === '\0page' ? `import { ${name} } from ${entry}; console.log(${name});` : null,
  };
  const { output } = await build({
    configFile: false,
    customLogger: { ...createLogger('silent'), warn, warnOnce: warn },
    plugins: [page],
    build: { write: false, rollupOptions: { input: 'page' } },
  });
  return { warnings, first: output.find((chunk) => chunk.isEntry) };
}

test('bundles for a browser with no warning, and loads the heavy readers late', async () => {
  const { warnings, first } = await bundle('loadDataset');
  expect(warnings).toEqual([]);
  expect(first.code).toContain('quote that is not closed');
  expect(first.moduleIds.join()).not.toMatch(
    /fflate|xlsx|workbook|parquet|bzip2|xz-decompress|unserialize/,
  );
});

test('one bundled data set brings nothing else', async () => {
  const { first } = await bundle('nile');
  expect(first.code.length).toBeLessThan(3000);
});
