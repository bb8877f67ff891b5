export * from './gpu-chart/index.js';
export * from './md-runner/index.js';
export * from './mol-viewer/index.js';
export * from './spectrum-plot/index.js';
export * from './ternary-plot/index.js';
