/**
 * Bayesian dynamic generalized linear models, from blocks or from R-style formulas.
 *
 * @module kdglm
 */
export { ar1Block, type Ar1Options } from './blocks/ar1-block.js';
export type { Block, BlockSummary } from './blocks/block.js';
export { blockMult } from './blocks/block-mult.js';
export { blockRename } from './blocks/block-rename.js';
export { ffsBlock, type FfsOptions } from './blocks/ffs-block.js';
export { harmonicBlock, type HarmonicOptions } from './blocks/harmonic-block.js';
export { intervention, type InterventionOptions } from './blocks/intervention.js';
export { noiseBlock, type NoiseOptions } from './blocks/noise-block.js';
export type { BlockOptions, PerState, Scalar, Square, Varying, Weights } from './blocks/options.js';
export { polynomialBlock, type PolynomialOptions } from './blocks/polynomial-block.js';
export { regressionBlock, type RegressionOptions } from './blocks/regression-block.js';
export type { StateSelection } from './blocks/select-states.js';
export { type Hyperparameters, specify } from './blocks/specify.js';
export { superpose } from './blocks/superpose.js';
export { tfBlock, type TfOptions } from './blocks/tf-block.js';
export { conjugateNormal, type ConjugateNormalOptions } from './families/conjugate-normal.js';
export { gamma, type GammaOptions } from './families/gamma.js';
export { hurdle, type HurdleOptions } from './families/hurdle.js';
export { multinom, type MultinomOptions } from './families/multinom.js';
export { normal, type NormalOptions } from './families/normal.js';
export type { Multivariate, Outcome } from './families/outcome.js';
export { poisson, type PoissonOptions } from './families/poisson.js';
export { fitModel, type FitOptions } from './fit/fit-model.js';
export type { FormulaOptions } from './formula/options.js';
export { kdglm } from './fit/kdglm.js';
export type { Blocks, FilterOptions, Outcomes } from './model/assemble.js';
export type { FutureInputs, FutureValues } from './model/future-inputs.js';
export type { NewObservations } from './formula/read-additions.js';
export { type CarOptions, carPrior } from './priors/car-prior.js';
export { type JointOptions, jointPrior } from './priors/joint-prior.js';
export { type ZeroSumOptions, zeroSumPrior } from './priors/zero-sum-prior.js';
export type { Coefficients, CoefOptions, Estimates } from './results/coefficients.js';
export type { Harmonic, HarmonicRow } from './results/components/harmonics.js';
export type { Region, RegionsOptions } from './results/components/regions.js';
export type { DensityOptions, Path } from './results/densities.js';
export type { DGLMFit } from './fit/dglm-fit.js';
export type { Forecast, ForecastOptions } from './results/forecast.js';
export type { Metrics } from './results/metrics.js';
export type { ScoreOptions, Scores } from './results/scores.js';
export type { SimulateOptions, Simulation } from './results/simulate.js';
export type { StateMoments } from './results/state-moments.js';
export type { DGLMSummary, StateSummary, SummaryOptions } from './results/summary.js';
export type { Condition } from './selection/grid.js';
export type { ModelArguments } from './formula/read-problem.js';
export {
  searchModel,
  type SearchOptions,
  type SearchResult,
  type SearchRow,
} from './selection/search-model.js';
export { binomial, type BinomialOptions } from './families/binomial.js';
export { negativeBinomial, type NegativeBinomialOptions } from './families/negative-binomial.js';
export type { UpdateRule } from './families/family.js';
export {
  type OnlineFilter,
  onlineFilter,
  type OnlineObservation,
  type OnlineStep,
} from './online/online-filter.js';
export type { PathOptions } from './results/forecast-paths.js';
export type { ForecastPaths } from '@undula/linalg-core';
export { logLike, type LogLikeOptions } from './selection/log-like.js';
export { tuneModel, type TuneOptions, type TuneResult } from './selection/tune-model.js';
export { filterFromJSON, fitFromJSON, fromJSON } from './fit/from-json.js';
export type {
  Backtest,
  BacktestOptions,
  BacktestRow,
  BacktestScores,
  BacktestSummary,
  Components,
  ComponentsOptions,
  PredictionRow,
} from '@undula/linalg-core';
