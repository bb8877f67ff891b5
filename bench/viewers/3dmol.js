import { loadScript } from './load-script.js';

export const prepare = () => loadScript('/rivals/3dmol/build/3Dmol-min.js');

export async function show(container, { url, representation }) {
  const viewer = window.$3Dmol.createViewer(container, { backgroundColor: 'white' });
  viewer.addModel(await (await fetch(url)).text(), 'pdb');
  if (representation === 'cartoon') {
    viewer.setStyle({}, { cartoon: { colorscheme: 'chain' } });
    viewer.setStyle(
      { hetflag: true, not: { resn: 'HOH' } },
      { stick: {}, sphere: { scale: 0.25 } },
    );
  } else {
    viewer.setStyle({}, { sphere: { colorscheme: 'chain' } });
  }
  viewer.zoomTo();
  viewer.render();
  return (degrees) => viewer.rotate(degrees, 'y');
}
