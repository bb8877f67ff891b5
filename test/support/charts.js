import { expect, fixture } from '@open-wc/testing';
import { sendMouse } from '@web/test-runner-commands';
import '../../components/index.ts';
import { Picture } from './pixels.js';

export const RED = '#ff0000';

export const column = (length, valueAt) => Float64Array.from({ length }, (_, row) => valueAt(row));

/** Mounts a tag at the page's corner, and waits for it. */
export async function mountPlot(tagName, properties = {}, attributes = '') {
  const style = 'position: fixed; top: 0; left: 0; width: 480px; height: 320px';
  const tag = await fixture(`<${tagName} style="${style}" ${attributes}></${tagName}>`);
  await Object.assign(tag, properties).renderComplete;
  return tag;
}

export const mountChart = (properties, attributes) =>
  mountPlot('gpu-chart', properties, attributes);

export async function pictureOf(tag) {
  await tag.renderComplete;
  expect(tag.error).to.equal(null);
  return Picture.of(tag);
}

export async function svgOf(tag) {
  const markup = await (await tag.toBlob({ type: 'image/svg+xml' })).text();
  const svg = new DOMParser().parseFromString(markup, 'image/svg+xml');
  expect(svg.querySelector('parsererror')).to.equal(null);
  return svg;
}

export async function textsOf(tag) {
  return [...(await svgOf(tag)).querySelectorAll('text')].map((text) => text.textContent);
}

/** Where values fall on linear axes, from the plot's box in the exported picture and the public ranges. */
export async function locatorOf(tag) {
  const box = (await svgOf(tag)).querySelector('clipPath rect');
  const [left, top, width, height] = ['x', 'y', 'width', 'height'].map((name) =>
    Number(box.getAttribute(name)),
  );
  const share = (value, [min, max]) => (value - min) / (max - min);
  const { xRange, yRange } = tag;
  return (x, y) => [left + share(x, xRange) * width, top + (1 - share(y, yRange)) * height];
}

export const moveTo = (position) => sendMouse({ type: 'move', position: position.map(Math.round) });

export async function dragMouse(from, to) {
  await moveTo(from);
  await sendMouse({ type: 'down' });
  await moveTo([(from[0] + to[0]) / 2, (from[1] + to[1]) / 2]);
  await moveTo(to);
  await sendMouse({ type: 'up' });
}

export function tooltipOf(tag) {
  const tooltip = tag.shadowRoot.querySelector('[part="tooltip"]');
  return tooltip.hidden ? null : tooltip.textContent.replace(/\s+/g, ' ').trim();
}

/** The least and the most of each coordinate of some places. */
export function boundsOf(places) {
  const along = (axis, pick) =>
    places.reduce((best, place) => pick(best, place[axis]), places[0][axis]);
  return {
    left: along(0, Math.min),
    right: along(0, Math.max),
    top: along(1, Math.min),
    bottom: along(1, Math.max),
  };
}
