export * from './mol-viewer/index.js';
export * from './gpu-chart/index.js';
