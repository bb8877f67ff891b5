// Imports the app, and with it the tags, in Node, and writes its markup into the built page.
import { readFileSync, writeFileSync } from 'node:fs';
import { createSSRApp } from 'vue';
import { renderToString } from 'vue/server-renderer';
import App from '../vue/App.vue';

const markup = await renderToString(createSSRApp(App));
const page = readFileSync('dist/index.html', 'utf8');
writeFileSync(
  'dist/index.html',
  page.replace('<!--app-->', () => markup),
);
