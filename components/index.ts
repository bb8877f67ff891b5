export * from './mol-viewer/index.js';
