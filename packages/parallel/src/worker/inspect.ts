// A module that is imported on demand is bundled whole, so this one names all that a worker needs of forecast.
export { inspect } from '@undula/forecast/internal';
