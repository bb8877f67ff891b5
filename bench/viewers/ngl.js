import { loadScript } from './load-script.js';

export const prepare = () => loadScript('/rivals/ngl/dist/ngl.js');

export async function show(container, { url, representation }) {
  const stage = new window.NGL.Stage(container, { backgroundColor: 'white' });
  const component = await stage.loadFile(url);
  component.addRepresentation(representation, { colorScheme: 'chainname' });
  if (representation === 'cartoon')
    component.addRepresentation('ball+stick', { sele: 'hetero and not water' });
  component.autoView();
  await new Promise((resolve) => stage.tasks.onZeroOnce(resolve));
  return (degrees) => stage.viewerControls.spin([0, 1, 0], (degrees * Math.PI) / 180);
}
