// npm run bench -- [start] [speed] [leads] [scale] [parallel] [forecast] [size] [csv] [ecg] [joint] [calibration] [--recorded] [--only TEXT], and the options of forecast.js and size.js
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { benchCalibration } from './calibration.js';
import { benchCsv } from './csv.js';
import { benchECG } from './ecg.js';
import { benchForecast, FORECAST_OPTIONS } from './forecast.js';
import { benchJoint } from './joint.js';
import { benchLeads } from './leads.js';
import { benchParallel } from './parallel.js';
import { benchScale } from './scale.js';
import { benchSize, SIZE_OPTIONS } from './size.js';
import { benchSpeed } from './speed.js';

import { benchStart } from './start.js';

const PARTS = {
  start: benchStart,
  speed: benchSpeed,
  leads: benchLeads,
  scale: benchScale,
  parallel: benchParallel,
  forecast: benchForecast,
  size: benchSize,
  csv: benchCsv,
  ecg: benchECG,
  joint: benchJoint,
  calibration: benchCalibration,
};
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    recorded: { type: 'boolean' },
    only: { type: 'string', default: '' },
    ...FORECAST_OPTIONS,
    ...SIZE_OPTIONS,
  },
});

console.log(`Node ${process.version} on ${cpus().length} cores of ${cpus()[0].model.trim()}`);
for (const name of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
  if (!Object.hasOwn(PARTS, name))
    throw new Error(`The parts are ${Object.keys(PARTS).join(', ')}, and not ${name}.`);
  console.log(`\n${name}`);
  await PARTS[name](values);
}
