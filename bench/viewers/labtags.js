let viewer;

export async function prepare() {
  await import('/dist/cdn/labtags.js');
}

async function change(properties) {
  await Object.assign(viewer, properties).renderComplete;
  if (viewer.status !== 'ready' || viewer.backend !== 'webgpu') {
    throw new Error(`labtags is ${viewer.status} on ${viewer.backend}: ${viewer.error?.message}`);
  }
}

function mount(container, properties) {
  viewer = document.createElement('mol-viewer');
  Object.assign(viewer.style, { width: '100%', height: '100%' });
  container.append(viewer);
  return change(properties);
}

const turn = (degrees) => viewer.rotateBy(degrees, 0);

export async function show(container, { url, representation, isDark }) {
  await mount(container, { src: url, representation, theme: isDark ? 'dark' : 'light' });
  return turn;
}

export const showSurface = () => change({ representation: 'surface' });

export async function showVolume(container, { url, style, level, variant }) {
  const opacityCurve = [
    [0.15, 0],
    [0.4, 0.3],
    [1, 0.9],
  ];
  await mount(container, {
    volume: url,
    volumeStyle: style,
    isoLevel: level,
    opacityCurve,
    compute: variant,
  });
  return {
    setLevel: (isoLevel) => change({ isoLevel }),
    turn,
    turnAndRest(degrees) {
      turn(degrees);
      return viewer.renderComplete;
    },
  };
}
