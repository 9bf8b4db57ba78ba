// Reports and pictures. They load the chart library, which is slow.
export { cellText, type Report, writeReport } from './output/report.js';
export { toSVG } from './output/to-svg.js';
