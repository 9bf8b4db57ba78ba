export { answerForecast } from './answers/answer-forecast.js';
export { expertFlags } from './models/forecast/expert-flags.js';
export type { AutoFlags } from './models/forecast/flags.js';
export { forecastModel } from './models/forecast/model.js';
export { namedHolidays } from './models/forecast/options.js';
export { readWithRoles } from './models/forecast/roles.js';

export { answerInspect } from './answers/answer-inspect.js';
