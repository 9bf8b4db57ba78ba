export {
  type ActigraphyFlags,
  answerActigraphy,
  answerSubjects,
} from './actigraphy/answer-actigraphy.js';
