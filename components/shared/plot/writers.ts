// One chunk for the exports, which most readers never ask for.
export { writeCsv } from '../../../core/plot/paint/csv.js';
export { writeSvg } from '../../../core/plot/paint/svg.js';
