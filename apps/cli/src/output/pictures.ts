import type { OutputFlags } from '../options/shared.js';
import type { Result } from './result.js';

/** The files of `--plot` and `--report`. The chart library is slow to load, so only they load it. */
export async function pictureFiles(
  sections: readonly { title: string; result: Result }[],
  { plot, report }: OutputFlags,
  warnings: readonly string[],
): Promise<[string, string][]> {
  if (plot === undefined && report === undefined) return [];
  const [charts, { reportOf }] = await Promise.all([
    import('@undula/plot/internal'),
    import('./report.js'),
  ]);
  const drawn = sections.map(({ title, result }) => ({
    title,
    text: result.text,
    overview: result.charts(charts),
  }));
  const files: [string, string][] = [];
  if (plot !== undefined) files.push([plot, `${drawn[0].overview[0]().toSVG()}\n`]);
  if (report !== undefined)
    files.push([
      report,
      reportOf(
        drawn.map(({ overview, ...section }) => ({
          ...section,
          charts: overview.map((chart) => chart()),
        })),
        warnings,
      ),
    ]);
  return files;
}
