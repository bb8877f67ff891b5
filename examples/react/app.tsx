import { readStructure, type Structure } from 'labtags/core';
import 'labtags/react';
import { useEffect, useState } from 'react';

const SERIES = [{ x: [1, 2, 3], y: [2, 8, 4] }];

export function App() {
  const [structure, setStructure] = useState<Structure>();
  const [picked, setPicked] = useState('');
  const [isFilled, setIsFilled] = useState(false);
  useEffect(() => {
    void readStructure(new URL('/1hpv.pdb.gz', location.href)).then(setStructure);
  }, []);

  return (
    <>
      <button onClick={() => setIsFilled(!isFilled)}>Fill</button>
      <output>{picked}</output>
      <mol-viewer
        structure={structure}
        representation={isFilled ? 'spacefill' : undefined}
        onpick={({ detail }) => setPicked(detail?.label ?? '')}
        controls
      />
      <mol-viewer smiles="CC(=O)OCC" inset />
      <gpu-chart series={SERIES} type="bar" y-label="$\ce{CO2}$ in ppm" x-range="[0, 4]" />
      <spectrum-plot src="/simulated-ir.jdx" />
      <ternary-plot src="/simulated-soil.csv" preset="usda" />
      <md-runner topology="/peptide.prmtop.gz" src="/peptide.rst7.gz" temperature="250" />
    </>
  );
}
