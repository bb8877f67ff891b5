import { buildFramework, formula, periodicBonds, relaxCrystal } from 'labtags/core';

export async function connect() {
  const viewer = document.querySelector('mol-viewer');
  const summary = document.querySelector('output');
  if (!viewer || !summary) return;

  const built = await buildFramework({ net: 'pcu', node: 'Zn4O', linker: '*c1ccc(*)cc1' });
  const { structure } = await relaxCrystal(built);
  const across = (await periodicBonds(structure)).count - structure.bonds.count;
  summary.value = `${formula(structure)}, a = ${structure.cell?.a.toFixed(2)} Å, with ${across} bonds across the faces.`;
  viewer.structure = structure;
  await viewer.renderComplete;
  viewer.rotateBy(15, 10);
}
