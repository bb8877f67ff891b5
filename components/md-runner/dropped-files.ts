import type { MdRunner } from './md-runner.js';

const TOPOLOGY_NAME = /\.(prmtop|parm7?|top)(\.gz)?$/i;
const ENTRY_NAME = /\.(pdb|ent|b?cif|mmcif)(\.gz)?$/i;
const LIGAND_NAME = /\.(sdf?|mol2?|pdbqt)(\.gz)?$/i;
const PARAMETERS_NAME = /frcmod|ffield|\.(dat|lib|off|itp|ff|reax|json)(\.gz)?$/i;

/** A topology, parameters or ligands among the files are set, and the first of the others is loaded. */
export async function openDroppedFiles(tag: MdRunner, files: File[]): Promise<void> {
  const topology = files.find(({ name }) => TOPOLOGY_NAME.test(name));
  const parameters = files.filter(({ name }) => PARAMETERS_NAME.test(name));
  const others = files.filter((file) => file !== topology && !parameters.includes(file));
  const coordinates = others.find(({ name }) => !LIGAND_NAME.test(name)) ?? others.at(0);
  const ligands = others.filter((file) => file !== coordinates && LIGAND_NAME.test(file.name));
  // An entry says for itself what its atoms are, and would not fit the last system's topology.
  const isEntry = coordinates !== undefined && ENTRY_NAME.test(coordinates.name);
  tag.topology = topology ?? (isEntry ? null : tag.topology);
  if (ligands.length > 0) tag.ligand = ligands;
  if (parameters.length > 0) tag.parameters = parameters;
  if (coordinates) await tag.load(coordinates);
}
