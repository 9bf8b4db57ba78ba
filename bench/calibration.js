import { calibrate, CASES, CRITICAL } from '../test/support/calibration.js';
import { printRow } from './measure.js';

/** warpdlm's simulation-based calibration, on simulated data sets of 40 times. One series is quicker, and so gets more of them. */
export function benchCalibration({ only }) {
  const widths = [14, 6, 0];
  console.log(`Uniform ranks give a χ² near 9, and above ${CRITICAL} once in 1,000 times.`);
  for (const [name, model] of Object.entries(CASES).filter(([key]) => key.includes(only))) {
    console.log(`\n${name}`);
    printRow(widths, 'parameter', 'χ²', 'ranks, by tenths');
    const replicates = model.k === 1 ? 2000 : 500;
    const rows = calibrate(model, { replicates, length: 40, nskip: 19, nburn: 200 });
    for (const { parameter, chiSquared, histogram } of rows) {
      printRow(widths, parameter, chiSquared.toFixed(1), histogram.join(' '));
      if (chiSquared > CRITICAL) process.exitCode = 1;
    }
  }
}
