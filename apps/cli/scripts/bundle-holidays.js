// Joins date-holidays into one file, a thirtieth of what it installs with its dependencies. The file
// is CommonJS, because a model loads it synchronously. package.json names it #date-holidays.
import { readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { noticesOf } from '../../../scripts/notices.js';

const { version, license } = JSON.parse(
  readFileSync('node_modules/date-holidays/package.json', 'utf8'),
);

const CREDIT = `date-holidays ${version}, by commenthol and contributors, minified and otherwise unchanged.
Source: https://github.com/commenthol/date-holidays
Its data rely on Wikipedia, and are under CC BY-SA 4.0: https://creativecommons.org/licenses/by-sa/4.0/`;

const TYPES = `/** The default export of the package \`date-holidays\`, to pass to \`useHolidays\`. */
declare const Holidays: new (country?: string, state?: string, region?: string) => unknown;
export = Holidays;
`;

/** Writes dist/holidays.cjs and its types. Returns the credit and the licences of what is in it. */
export async function bundleHolidays() {
  if (license !== '(ISC AND CC-BY-SA-4.0)')
    throw new Error(`date-holidays is now under ${license}. Update its credit.`);
  const { metafile } = await build({
    stdin: {
      contents: "import Holidays from 'date-holidays'; module.exports = Holidays;",
      resolveDir: '.',
    },
    outfile: 'dist/holidays.cjs',
    bundle: true,
    format: 'cjs',
    target: 'es2022',
    // No lineLimit: it breaks lines inside strings, which Vite then spoils by indenting them.
    minify: true,
    legalComments: 'none',
    metafile: true,
    banner: {
      js: `/*! ${CREDIT}\nNOTICES.txt beside this file has the licences and the sources. */`,
    },
  });
  writeFileSync('dist/holidays.d.cts', TYPES);
  return `holidays.cjs is ${CREDIT}\n\n${noticesOf(Object.keys(metafile.inputs))}`;
}
