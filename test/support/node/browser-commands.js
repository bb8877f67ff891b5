const sessions = new WeakMap();

/** An emulation lasts only as long as the DevTools session that set it. */
async function devTools(page) {
  if (!sessions.has(page)) sessions.set(page, await page.context().newCDPSession(page));
  return sessions.get(page);
}

const COMMANDS = {
  async screenshot(page, { x, y, width, height }) {
    const clip = { x, y, width, height, scale: 1 };
    return (await (await devTools(page)).send('Page.captureScreenshot', { clip })).data;
  },

  async 'heap-bytes'(page) {
    const session = await devTools(page);
    await session.send('HeapProfiler.collectGarbage');
    await session.send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
    return usedSize + backingStorageSize;
  },

  async 'pixel-ratio'(page, deviceScaleFactor) {
    // An emulated ratio, unlike a real one, reaches media queries only along with a resize.
    const { width, height } = page.viewportSize();
    const metrics = {
      width: width + deviceScaleFactor - 1,
      height,
      deviceScaleFactor,
      mobile: false,
    };
    await (await devTools(page)).send('Emulation.setDeviceMetricsOverride', metrics);
    return true;
  },

  async wheel(page, deltaY) {
    await page.mouse.wheel(0, deltaY);
    return true;
  },

  /** Each step lists where all the fingers are. */
  async touch(page, steps) {
    const session = await devTools(page);
    for (const [index, fingers] of steps.entries()) {
      const touchPoints = fingers.map(([x, y], id) => ({ x, y, id }));
      await session.send('Input.dispatchTouchEvent', {
        type: index === 0 ? 'touchStart' : 'touchMove',
        touchPoints,
      });
    }
    await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    return true;
  },
};

/** What a test needs done from outside its page. */
export function browserCommandsPlugin() {
  return {
    name: 'browser-commands',
    executeCommand: ({ command, payload, session }) =>
      COMMANDS[command]?.(session.browser.getPage(session.id), payload),
  };
}
