import { openHostPage } from './host-page.js';

export const BACKENDS = {
  webgpu: {},
  canvas2d: { prepare: (window) => delete window.Navigator.prototype.gpu },
};

/** A viewer of 320 by 240 in a page of its own, with an orthographic view. */
export async function openViewer(properties, text, pageOptions) {
  const page = await openHostPage(pageOptions);
  const viewer = page.add('mol-viewer', { projection: 'orthographic', ...properties });
  if (text) await viewer.load(text);
  await viewer.renderComplete;
  return { ...page, viewer };
}

export const change = (viewer, properties) => Object.assign(viewer, properties).renderComplete;

export const find = (viewer, selector) => viewer.shadowRoot.querySelector(selector);

/** Looks down z, at 20 pixels an ångström, with `center` at pixel 160, 120. */
export function lookDownZ(viewer, center = [0, 0, 0]) {
  const axes = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  return viewer.restoreView({
    ...viewer.saveView(),
    camera: { center, axes, extent: [8, 6], slab: null },
  });
}

export const xyz = (...atoms) => `${atoms.length}\n\n${atoms.join('\n')}\n`;
