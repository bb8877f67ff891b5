export { default } from '../vue/vite.config.js';
