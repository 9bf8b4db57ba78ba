import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { launch, serve, watch } from '#test/browser';
import { build, createServer } from 'vite';
import { expect } from 'vitest';

const OBSERVE = `
const Compiled = WebAssembly.Instance;
WebAssembly.Instance = function (...args) { return (window.instance = new Compiled(...args)); };
import('./example.ts').then(() => (document.title = window.instance ? 'done with WebAssembly' : 'done'));`;

/** Runs the project's example.ts in a page of Vite's, both built and in development. Returns the pages' titles. */
export async function runInPage(root) {
  writeFileSync(
    join(root, 'index.html'),
    `<!doctype html><link rel="icon" href="data:,"><script type="module">${OBSERVE}</script>`,
  );
  await build({ root, logLevel: 'silent', build: { target: 'es2022' } });
  const [browser, built, development] = await Promise.all([
    launch(),
    serve(root),
    createServer({ root, logLevel: 'silent', server: { host: '127.0.0.1', port: 0 } }),
  ]);
  try {
    await development.listen();
    const titles = [];
    for (const url of [built.url, development.resolvedUrls.local[0]]) {
      const page = await browser.newPage();
      const problems = watch(page, url);
      await page.goto(url);
      await expect
        .poll(async () => problems.length > 0 || (await page.title()), { timeout: 60_000 })
        .toBeTruthy();
      expect(problems).toEqual([]);
      titles.push(await page.title());
    }
    return titles;
  } finally {
    await Promise.all([browser.close(), built.close(), development.close()]);
  }
}
