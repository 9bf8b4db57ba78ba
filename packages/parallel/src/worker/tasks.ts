import type { Stretch } from '@undula/ecg/internal';
import type { Design, ScreenTask } from '@undula/fmm/internal';
import type { Problem as AutoProblem } from '@undula/forecast/internal';
import type { Problem, SearchPlan } from '@undula/kdglm/internal';
import { UndulaError } from '@undula/linalg-core';
import { attempt, toErrorData } from '@undula/linalg-core/internal/checks';
import { lazy } from '@undula/linalg-core/internal/results';
import type { Plan } from '@undula/warpdlm/internal';
import type { FMMJob, MultichannelJob, WarpJob } from '../jobs.js';

// Loading is most of a worker's start, so it loads only the models that it is asked for.
const ecg = lazy(() => import('@undula/ecg/internal'));
const fmm = lazy(() => import('@undula/fmm/internal'));
const forecast = lazy(() => import('./inspect.js'));
const kdglm = lazy(() => import('@undula/kdglm/internal'));
const warpdlm = lazy(() => import('@undula/warpdlm/internal'));

/** What the workers do. Each task takes plain data and gives plain data. */
export const TASKS = {
  fmm: async ({ y, options = {} }: FMMJob) => (await fmm()).recordFMM(y, options),
  multichannel: async ({ channels, options = {} }: MultichannelJob) =>
    (await fmm()).recordMultichannel(channels, options),
  kdglm: async ({ problem, smooth }: { problem: Problem; smooth?: boolean }) =>
    (await kdglm()).runProblem(problem, { smooth }),
  async warpdlm({ y, options = {} }: WarpJob) {
    const { planFit, runPlan } = await warpdlm();
    return runPlan(planFit(y, options));
  },
  async inspect(problems: readonly AutoProblem[]) {
    const { inspect } = await forecast();
    return problems
      .map((problem) => attempt(() => inspect(problem)))
      .map((one) => (one instanceof UndulaError ? toErrorData(one) : one));
  },
  stretch: async (stretch: Stretch) => (await ecg()).readStretch(stretch),
  async points(plan: SearchPlan) {
    const { scorePoint } = await kdglm();
    return plan.points.map((point) => scorePoint(plan, point));
  },
  async screen({ design, task }: { design: Design; task: ScreenTask }) {
    const { Screener } = await fmm();
    return new Screener(design).run(task);
  },
  chain: async ({ specs, run, chain }: Plan & { chain: number }, report: (done: number) => void) =>
    (await warpdlm()).runChain(specs, run, chain, report),
};
