/** The number of equal-area layers that cover the normal density. */
export const LAYERS = 256;

/** Where the lowest layer's tail begins. */
export const TAIL_START = 3.654152885361009;

const LAYER_AREA = 0.004928673233974655;

function layerWidths(): Float64Array {
  const height = (x: number) => Math.exp((-x * x) / 2);
  const widths = new Float64Array(LAYERS + 1);
  widths[0] = LAYER_AREA / height(TAIL_START);
  widths[1] = TAIL_START;
  for (let i = 1; i < LAYERS - 1; i++) {
    widths[i + 1] = Math.sqrt(-2 * Math.log(LAYER_AREA / widths[i] + height(widths[i])));
  }
  return widths;
}

/** The half-width of each layer from the bottom up, and then 0. */
export const WIDTHS = /* @__PURE__ */ layerWidths();
