import { dirname, relative, resolve, sep } from 'node:path';

/**
 * The order of each project's folders. A part may import only those before it, so there is no
 * cycle. Files at the top of src/ that are not listed come last.
 */
export const LAYERS = {
  'linalg-core':
    'lazy.ts progress.ts notices errors inputs text statistics simd kernels matrices special integration optimizers distributions random saving contract internal',
  'formula-parser': 'limits.ts syntax terms expressions matrix',
  calendar: 'dates axis spellings find align holidays',
  tables: 'data-table.ts read roles reshape inspect write stream actigraphy',
  datasets: 'bundled fetch',
  'forecast-core': 'predictions paths lead-times checks backtest components output',
  fmm: 'model stop-functions.ts scan refine inputs search inference results helpers counts screen studies genes actigraphy',
  kdglm: 'inputs blocks priors families model filter formula results saving online fit selection',
  warpdlm: 'transformations kernels model inputs sampler diagnostics particles results',
  forecast:
    'tuning.ts inputs bank filter distributions selection model lags inspect results saving fit monitor hierarchy effects',
  ecg: 'inputs signal beats waves kinds stretches variability results',
  plot: 'figure.ts drawing chart.ts options.ts scales layers components ecg fmm forecast kdglm warpdlm',
  parallel: 'jobs.ts pool worker',
  analysis:
    'errors notices options input output models groups screen studies actigraphy effects totals monitor answers stream ecg',
  cli: 'errors options input output models groups commands',
  playground: 'settings.ts send-errors.ts examples.ts worker page',
};

/** An ESLint rule that holds every relative import to that order. */
export const layersRule = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const [, src, project] = /^(.*[\\/]([\w-]+)[\\/]src)[\\/]/.exec(context.filename);
    const order = LAYERS[project]?.split(' ') ?? [];
    const partOf = (file) => relative(src, file).split(sep)[0].replace(/\.js$/, '.ts');
    const rankOf = (part) => (order.includes(part) ? order.indexOf(part) : order.length);
    const own = partOf(context.filename);

    function check({ source }) {
      if (!source?.value?.startsWith('.')) return;
      const other = partOf(resolve(dirname(context.filename), source.value));
      if (rankOf(other) > rankOf(own))
        context.report({
          node: source,
          message: `${own} comes before ${other}, so it may not import it. The order is: ${order.join(' → ')}.`,
        });
    }

    return {
      Program(node) {
        if (!own.endsWith('.ts') && !order.includes(own))
          context.report({ node, message: `Give ${own} its place in scripts/layers.js.` });
      },
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};
