export * from './gpu-chart/index.js';
export * from './mol-viewer/index.js';
