import { loadScript } from './load-script.js';

let viewer;
let shownParts;

export async function prepare() {
  const href = '/rivals/molstar/build/viewer/molstar.css';
  document.head.append(Object.assign(document.createElement('link'), { rel: 'stylesheet', href }));
  await loadScript('/rivals/molstar/build/viewer/molstar.js');
}

async function create(container, isDark) {
  viewer = await window.molstar.Viewer.create(container, {
    layoutIsExpanded: false,
    layoutShowControls: false,
    viewportShowAnimation: false,
    volumeStreamingDisabled: true,
    extensions: [],
  });
  viewer.plugin.canvas3d.setProps({
    cameraResetDurationMs: 0,
    renderer: { backgroundColor: isDark ? 0x121212 : 0xffffff },
  });

  return viewer.plugin;
}

function turn(degrees) {
  const { canvas3d } = viewer.plugin;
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
}

export async function show(container, { url, representation, isDark }) {
  const { builders, canvas3d } = await create(container, isDark);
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
  shownParts = [];
  for (const [selection, type] of Object.entries(parts)) {
    const part = await builders.structure.tryCreateComponentStatic(structure, selection);
    const color = type === 'ball-and-stick' ? 'element-symbol' : 'chain-id';
    if (part)
      shownParts.push([
        part,
        await builders.structure.representation.addRepresentation(part, { type, color }),
      ]);
  }
  canvas3d.commit(true);

  return turn;
}

export async function showSurface() {
  const { plugin } = viewer;
  const [polymer, cartoon] = shownParts[0];
  await plugin.build().delete(cartoon).commit();
  await plugin.builders.structure.representation.addRepresentation(polymer, {
    type: 'molecular-surface',
    color: 'chain-id',
  });
  plugin.canvas3d.commit(true);
}

export async function showVolume(container, { url, style, level = 0.4, variant }) {
  const plugin = await create(container, false);
  await viewer.loadVolumeFromUrl({ url, format: 'ccp4', isBinary: true }, [
    { type: 'absolute', value: level, color: 0x8fb0d6 },
  ]);
  const { cell } = plugin.managers.volume.hierarchy.current.volumes[0].representations[0];
  const update = async (change) => {
    await plugin
      .build()
      .to(cell)
      .update((settings) => void change(settings))
      .commit();
    plugin.canvas3d.commit(true);
  };
  const { Vec2 } = window.molstar.lib.math.LinearAlgebra;
  // Its opacities are for each voxel, and ours for a layer.
  const controlPoints = [
    [0.15, 0],
    [0.4, 0.1],
    [1, 0.4],
  ].map((point) => Vec2.create(...point));
  await update((settings) => {
    if (style === 'volume') settings.type = { name: 'direct-volume', params: { controlPoints } };
    else settings.type.params.tryUseGpu = variant === 'gpu';
  });
  return {
    setLevel: (absoluteValue) =>
      update(({ type }) => (type.params.isoValue = { kind: 'absolute', absoluteValue })),
    turn,
  };
}
