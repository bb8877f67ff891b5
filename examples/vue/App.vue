<script setup lang="ts">
import { readStructure, type Structure } from 'labtags/core';
import 'labtags/vue';
import { onMounted, ref } from 'vue';

const structure = ref<Structure>();
const series = ref([{ x: [1, 2, 3], y: [2, 8, 4] }]);
const picked = ref('');
const isFilled = ref(false);
onMounted(async () => {
  structure.value = await readStructure(new URL('/1hpv.pdb.gz', location.href));
});
</script>

<template>
  <button @click="isFilled = !isFilled">Fill</button>
  <output>{{ picked }}</output>
  <mol-viewer
    :structure="structure"
    :representation="isFilled ? 'spacefill' : undefined"
    @pick="picked = $event.detail?.label ?? ''"
    controls
  />
  <mol-viewer smiles="CC(=O)OCC" inset />
  <gpu-chart :series="series" type="bar" y-label="$\ce{CO2}$ in ppm" x-range="[0, 4]" />
  <spectrum-plot src="/simulated-ir.jdx" />
  <ternary-plot src="/simulated-soil.csv" preset="usda" />
  <md-runner topology="/peptide.prmtop.gz" src="/peptide.rst7.gz" temperature="250" />
</template>
