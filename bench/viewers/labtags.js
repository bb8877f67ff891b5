export async function prepare() {
  await import('/dist/cdn/labtags.js');
}

export async function show(container, { url, representation, isDark }) {
  const viewer = document.createElement('mol-viewer');
  Object.assign(viewer, { src: url, representation, theme: isDark ? 'dark' : 'light' });
  Object.assign(viewer.style, { width: '100%', height: '100%' });
  container.append(viewer);
  await viewer.renderComplete;
  if (viewer.status !== 'ready' || viewer.backend !== 'webgpu') {
    throw new Error(`labtags is ${viewer.status} on ${viewer.backend}: ${viewer.error?.message}`);
  }
  return (degrees) => viewer.rotateBy(degrees, 0);
}
