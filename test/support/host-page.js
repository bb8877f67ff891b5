import { SERVER } from './server.js';

export const BUNDLE = `${SERVER}/dist/cdn/labtags.js`;
const openFrames = [];

/** Calls `after(result, self, args)` on each call of a method. */
function watch(prototype, method, after) {
  const original = prototype[method];
  prototype[method] = function (...args) {
    const result = original.apply(this, args);
    after(result, this, args);
    return result;
  };
}

/** Counts, from outside the library, what it takes from the browser and gives back. */
function installSpies(window) {
  const spies = {
    devices: [],
    submits: 0,
    frames: 0,
    workers: 0,
    live: new Set(),
    observers: new Set(),
    listeners: [],
    faults: [],
  };
  watch(window.GPUAdapter.prototype, 'requestDevice', async (request) => {
    const device = await request;
    spies.devices.push(device);
    device.addEventListener('uncapturederror', ({ error }) => spies.faults.push(error.message));
  });
  watch(window.GPUQueue.prototype, 'submit', () => spies.submits++);
  watch(window, 'requestAnimationFrame', () => spies.frames++);
  watch(window.Worker.prototype, 'postMessage', () => spies.workers++);
  for (const kind of ['Buffer', 'Texture']) {
    watch(window.GPUDevice.prototype, `create${kind}`, (resource) => spies.live.add(resource));
    watch(window[`GPU${kind}`].prototype, 'destroy', (_, resource) => spies.live.delete(resource));
  }
  for (const { prototype } of [
    window.ResizeObserver,
    window.IntersectionObserver,
    window.MutationObserver,
  ]) {
    watch(prototype, 'observe', (_, observer) => spies.observers.add(observer));
    watch(prototype, 'disconnect', (_, observer) => spies.observers.delete(observer));
  }

  window.addEventListener('error', ({ message }) => spies.faults.push(message));
  window.addEventListener('unhandledrejection', ({ reason }) => spies.faults.push(String(reason)));
  window.addEventListener('securitypolicyviolation', (event) =>
    spies.faults.push(`CSP: ${event.violatedDirective}`),
  );

  // A listener on one of these would keep a removed tag alive.
  const outlivesTags = (target) =>
    target === window || target === window.document || target instanceof window.MediaQueryList;
  watch(window.EventTarget.prototype, 'addEventListener', (_, target, [type, listener]) => {
    if (outlivesTags(target)) spies.listeners.push([target, type, listener]);
  });
  watch(window.EventTarget.prototype, 'removeEventListener', (_, target, [type, listener]) => {
    spies.listeners = spies.listeners.filter(
      (entry) => entry[0] !== target || entry[1] !== type || entry[2] !== listener,
    );
  });
  return spies;
}

/**
 * Someone else's page: a frame with its own globals, which takes the built bundle from another
 * origin. `prepare(window)` runs before the bundle does.
 */
export async function openHostPage({ head = '', body = '', prepare = () => undefined } = {}) {
  const frame = document.createElement('iframe');
  frame.srcdoc = `<!doctype html><head>${head}</head><body>${body}</body>`;
  frame.style.cssText = 'position: fixed; top: 0; left: 0; width: 780px; height: 580px; border: 0';
  await new Promise((resolve) => {
    frame.onload = resolve;
    document.body.append(frame);
  });
  const { contentWindow: window, contentDocument: page } = frame;
  page.body.style.margin = '0';
  const spies = installSpies(window);
  openFrames.push({ frame, spies });
  prepare(window);

  const addScript = (src) =>
    new Promise((onload, onerror) => {
      page.head.append(
        Object.assign(page.createElement('script'), { type: 'module', src, onload, onerror }),
      );
    });
  await addScript(BUNDLE);

  /** Appends a tag, 320 by 240 unless its style says otherwise. */
  const add = (
    tagName,
    properties = {},
    { parent = page.body, style = 'width: 320px; height: 240px' } = {},
  ) => {
    const element = Object.assign(page.createElement(tagName), properties);
    element.style.cssText = style;
    return parent.appendChild(element);
  };
  return { frame, window, document: page, spies, add, addScript };
}

/** Closes the pages, and returns what reached their global handlers or was a GPU error. */
export function closeHostPages() {
  return openFrames.splice(0).flatMap(({ frame, spies }) => {
    frame.remove();
    return spies.faults;
  });
}
