export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median seconds of a call, and the median of what it returns, after as long again to warm up. */
export function measure(run, { seconds = 1.5, least = 5 } = {}) {
  let calls;
  for (let pass = 0; pass < 2; pass++) {
    calls = [];
    for (
      const end = performance.now() + 1000 * seconds;
      calls.length < least || performance.now() < end;
    ) {
      const start = performance.now();
      const value = run();
      calls.push({
        seconds: (performance.now() - start) / 1000,
        value: typeof value === 'number' ? value : 1,
      });
    }
  }
  return {
    seconds: median(calls.map((call) => call.seconds)),
    value: median(calls.map((call) => call.value)),
  };
}

export const formatSeconds = (seconds) =>
  seconds < 1
    ? `${Number((1000 * seconds).toPrecision(3))} ms`
    : `${Number(seconds.toPrecision(3))} s`;

export const printRow = (widths, ...cells) =>
  console.log(
    cells
      .map((cell, i) => String(cell).padEnd(widths[i]))
      .join('  ')
      .trimEnd(),
  );
