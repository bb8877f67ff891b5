<script lang="ts">
  import { readStructure, type Structure } from 'labtags/core';
  import 'labtags/svelte';

  let structure = $state<Structure>();
  let series = $state([{ x: [1, 2, 3], y: [2, 8, 4] }]);
  let picked = $state('');
  let isFilled = $state(false);
  void readStructure(new URL('/1hpv.pdb.gz', location.href)).then((read) => (structure = read));
</script>

<button onclick={() => (isFilled = !isFilled)}>Fill</button>
<output>{picked}</output>
<mol-viewer
  {structure}
  representation={isFilled ? 'spacefill' : undefined}
  onpick={({ detail }) => (picked = detail?.label ?? '')}
  controls
></mol-viewer>
<mol-viewer smiles="CC(=O)OCC" inset></mol-viewer>
<gpu-chart {series} type="bar" y-label={'$\\ce{CO2}$ in ppm'} x-range="[0, 4]"></gpu-chart>
<spectrum-plot src="/simulated-ir.jdx"></spectrum-plot>
<ternary-plot src="/simulated-soil.csv" preset="usda"></ternary-plot>
<md-runner topology="/peptide.prmtop.gz" src="/peptide.rst7.gz" temperature="250"></md-runner>
