import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { preview } from 'vite';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome'];

/** The system's Chromium: the one that CHROMIUM names, or else the first on the PATH. */
export const browserPath =
  process.env.CHROMIUM ??
  NAMES.flatMap((name) =>
    process.env.PATH.split(delimiter).map((folder) => join(folder, name)),
  ).find(existsSync);

export const NO_BROWSER = 'no Chromium was found (put it on the PATH, or set CHROMIUM)';

export function launch() {
  return chromium.launch({ executablePath: browserPath, args: ['--disable-quic'] });
}

/** Serves a Vite project's dist/ on this machine. */
export async function serve(root) {
  const server = await preview({
    root,
    logLevel: 'silent',
    preview: { host: '127.0.0.1', port: 0 },
  });
  return { url: server.resolvedUrls.local[0], close: () => server.close() };
}

/** Collects a page's console errors and uncaught exceptions, and anything that it asks of another origin. */
export function watch(page, origin) {
  const problems = [];
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('dialog', (dialog) => problems.push(`A dialog: ${dialog.message()}`) && dialog.dismiss());
  page.on(
    'request',
    (request) =>
      /^http/.test(request.url()) &&
      !request.url().startsWith(origin) &&
      problems.push(request.url()),
  );
  return problems;
}
