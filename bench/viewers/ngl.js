import { loadScript } from './load-script.js';

let stage;
let component;

export const prepare = () => loadScript('/rivals/ngl/dist/ngl.js');

const finish = () => new Promise((resolve) => stage.tasks.onZeroOnce(resolve));

async function open(container, url) {
  stage = new window.NGL.Stage(container, { backgroundColor: 'white' });
  component = await stage.loadFile(url);
}

export async function show(container, { url, representation }) {
  await open(container, url);
  component.addRepresentation(representation, { colorScheme: 'chainname' });
  if (representation === 'cartoon')
    component.addRepresentation('ball+stick', { sele: 'hetero and not water' });
  component.autoView();
  await finish();
  return (degrees) => stage.viewerControls.spin([0, 1, 0], (degrees * Math.PI) / 180);
}

/** NGL has two ways to a solvent-excluded surface: `ms`, its default, and `av`. */
export async function showSurface(surfaceType) {
  component.removeRepresentation(component.reprList[0]);
  component.addRepresentation('surface', {
    surfaceType,
    sele: 'polymer',
    colorScheme: 'chainname',
  });
  await finish();
}

export async function showVolume(container, { url, level }) {
  await open(container, url);
  const surface = component.addRepresentation('surface', {
    isolevelType: 'value',
    isolevel: level,
  });
  component.autoView();
  await finish();
  return {
    setLevel(isolevel) {
      surface.setParameters({ isolevel });
      return finish();
    },
  };
}
