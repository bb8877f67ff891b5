import { applyModel, descriptors, fromSmiles, sasa, trainModel } from 'labtags/core';

const HEADS = ['C', 'O', 'N', 'Cl', 'N#C', 'OC(=O)', 'CC(C)', 'c1ccccc1', 'C1CCCCC1'];
const CHAINS = ['C', 'CC', 'CCC', 'CCCC', 'COC', 'CC(C)C', 'CC=CC', 'CC(=O)NC', 'CCSCC'];

export async function connect() {
  const chart = document.querySelector('gpu-chart');
  if (!chart) return;

  const molecules = await Promise.all(
    HEADS.flatMap((head) => CHAINS.map((chain) => head + chain)).map(async (smiles) => ({
      row: await descriptors(smiles),
      area: (await sasa(await fromSmiles(smiles))).total,
    })),
  );
  const tried = molecules.filter((_, at) => (at + Math.floor(at / CHAINS.length)) % 3 === 0);
  const taught = molecules.filter((molecule) => !tried.includes(molecule));
  const [rows, areas] = [taught.map(({ row }) => row), taught.map(({ area }) => area)];
  const forest = await trainModel(rows, areas, { kind: 'random-forest' });
  const boosted = await trainModel(rows, areas, { kind: 'gradient-boosting' });

  const [fresh, x] = [tried.map(({ row }) => row), tried.map(({ area }) => area)];
  const range = [Math.min(...x), Math.max(...x)];
  chart.series = {
    xLabel: 'Calculated area (Å²)',
    yLabel: 'Predicted area (Å²)',
    series: [
      { type: 'scatter', label: 'Random forest', x, y: await applyModel(forest, fresh) },
      { type: 'scatter', label: 'Gradient boosting', x, y: await applyModel(boosted, fresh) },
      { label: 'Exact', x: range, y: range, dashed: true },
    ],
  };
}
