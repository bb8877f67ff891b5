import { loadScript } from './load-script.js';

export async function prepare() {
  const href = '/rivals/molstar/build/viewer/molstar.css';
  document.head.append(Object.assign(document.createElement('link'), { rel: 'stylesheet', href }));
  await loadScript('/rivals/molstar/build/viewer/molstar.js');
}

export async function show(container, { url, representation, isDark }) {
  const { plugin } = await window.molstar.Viewer.create(container, {
    layoutIsExpanded: false,
    layoutShowControls: false,
    viewportShowAnimation: false,
    volumeStreamingDisabled: true,
    extensions: [],
  });
  const { builders, canvas3d } = plugin;
  canvas3d.setProps({
    cameraResetDurationMs: 0,
    renderer: { backgroundColor: isDark ? 0x121212 : 0xffffff },
  });

  const data = await builders.data.download({ url });
  const trajectory = await builders.structure.parseTrajectory(data, 'pdb');
  const structure = await builders.structure.createStructure(
    await builders.structure.createModel(trajectory),
  );
  const parts = {
    cartoon: { polymer: 'cartoon', ligand: 'ball-and-stick', ion: 'ball-and-stick' },
    'ball-stick': { all: 'ball-and-stick' },
    spacefill: { all: 'spacefill' },
  }[representation];
  for (const [selection, type] of Object.entries(parts)) {
    const part = await builders.structure.tryCreateComponentStatic(structure, selection);
    const color = type === 'ball-and-stick' ? 'element-symbol' : 'chain-id';
    if (part) await builders.structure.representation.addRepresentation(part, { type, color });
  }
  canvas3d.commit(true);

  return (degrees) => {
    const { position, target } = canvas3d.camera.getSnapshot();
    const [x, z] = [position[0] - target[0], position[2] - target[2]];
    const [sine, cosine] = [Math.sin, Math.cos].map((ratio) => ratio((degrees * Math.PI) / 180));
    const turned = [
      target[0] + x * cosine + z * sine,
      position[1],
      target[2] - x * sine + z * cosine,
    ];
    canvas3d.camera.setState({ position: turned }, 0);
    canvas3d.requestDraw();
  };
}
