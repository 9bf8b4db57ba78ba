export { answerScreen, type ScreenFlags } from './screen/answer-screen.js';
export type { GeneFlags } from './screen/read-samples.js';
