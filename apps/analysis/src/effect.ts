export { answerEffect } from './effects/answer-effect.js';
export type { EffectFlags } from './effects/flags.js';
