import { sasa } from 'labtags/core';

export function connect() {
  const viewer = document.querySelector('mol-viewer');
  const summary = document.querySelector('output');
  const charts = [...document.querySelectorAll('gpu-chart')];
  if (!viewer || !summary) return;

  // Each chain is a series, and each of its amino acids a row.
  const readChains = () =>
    (viewer.structure?.chains() ?? [])
      .map((chain) => ({
        label: `Chain ${chain.id}`,
        residues: chain.residues().filter(({ kind }) => kind === 'protein'),
      }))
      .filter(({ residues }) => residues.length > 0);
  let chains = readChains();

  const report = async () => {
    const { structure } = viewer;
    if (!structure) return;
    const { total, perAtom } = await sasa(structure);
    if (structure !== viewer.structure) return;
    chains = readChains();
    summary.value = `${structure.atomCount} atoms, with ${total.toFixed(0)} Å² open to the solvent.`;
    charts[0].series = chains.map(({ label, residues }) => ({
      label,
      x: residues.map(({ number }) => number),
      y: residues
        .map((residue) => residue.atoms())
        .map((atoms) => atoms.reduce((sum, { bFactor }) => sum + bFactor, 0) / atoms.length),
    }));
    charts[1].series = chains.map(({ label, residues }) => ({
      label,
      x: residues.map(({ number }) => number),
      y: residues.map(({ atomIndices }) =>
        [...atomIndices].reduce((sum, atom) => sum + (perAtom[atom] || 0), 0),
      ),
    }));
  };

  viewer.addEventListener('load', () => {
    viewer.highlight = '';
    void report();
  });
  viewer.addEventListener('pick', ({ detail }) => {
    for (const chart of charts)
      chart.annotations = detail && [{ x: detail.residueNumber, text: detail.label }];
  });
  for (const chart of charts)
    chart.addEventListener('hover', ({ detail }) => {
      const residue = detail && chains[detail.seriesIndex].residues[detail.index];
      viewer.highlight = residue ? `byres index ${residue.atomIndices[0]}` : '';
    });
}
