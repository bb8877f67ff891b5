// Gives each residue that is kept the heavy atoms and the hydrogens that it lacks.
import { loadBundled } from '../forcefield/parameters/force-fields.js';
import { mergeSets, type Template } from '../forcefield/parameters/parameter-set.js';
import { sum } from '../math/sum.js';
import { length, pointAt, subtract } from '../math/vector.js';
import { atomsOf, isPolymerKind, residueName, type ModelData } from '../model/columns.js';
import { HYDROGEN } from '../model/elements.js';
import type { Checkpoint } from '../runtime/progress.js';
import { addTemplateHydrogens } from './add-hydrogens.js';
import { buildHeavyAtoms } from './build-heavy-atoms.js';
import { chooseTemplate } from './choose-templates.js';
import { completeLigand, realAtomsOf } from './complete-ligands.js';
import type { DraftResidue, ReportEntry } from './draft.js';
import { NearbyAtoms } from './nearby-atoms.js';
import type { Part } from './parts.js';
import { separateResidues } from './separate-residues.js';

const LONGEST_WATER_BOND_ANGSTROM = 1.2;

/** Ligands have their charges on their atoms, and the rest by their templates. */
export interface ChargedPart extends Part {
  charge?: number;
}

async function loadTemplates(residues: DraftResidue[]): Promise<Map<string, Template>> {
  const hasNucleic = residues.some(({ kind }) => kind === 'nucleic');
  const names = ['ff14sb', 'tip3p', ...(hasNucleic ? (['ol15', 'ol3'] as const) : [])] as const;
  return mergeSets(await Promise.all(names.map(loadBundled))).templates;
}

/** Renames its oxygen as the template has it. */
function renameWater(water: DraftResidue): void {
  const [oxygen] = water.atoms.values();
  oxygen.name = 'O';
  water.atoms = new Map([['O', oxygen]]);
}

/** Those of an equilibrated box are better than any that could be placed. A water that lies across a face gets new ones. */
function keepWaterHydrogens(model: ModelData, water: DraftResidue, nearby: NearbyAtoms): void {
  const { elements, positions } = model.atoms;
  const [oxygen] = water.atoms.values();
  const bonded = [...atomsOf(model, water.source)]
    .filter((atom) => elements[atom] === HYDROGEN)
    .map((atom) => pointAt(positions, atom))
    .filter(
      (position) => length(subtract(position, oxygen.position)) < LONGEST_WATER_BOND_ANGSTROM,
    );
  if (bonded.length !== 2) return;
  for (const [place, position] of bonded.entries()) {
    const hydrogen = { name: `H${place + 1}`, element: HYDROGEN, position };
    water.atoms.set(hydrogen.name, hydrogen);
    nearby.add(hydrogen);
  }
}

function partOfTemplate(residue: DraftResidue, template: Template): ChargedPart {
  const atoms = template.names.map((name) => residue.atoms.get(name));
  const within = template.bonds.map((ends) => ends.map((atom) => atoms[atom]));
  const beyond = Array.from(residue.links, ([name, other]) => [
    residue.atoms.get(name),
    other.residue.atoms.get(other.name),
  ]);
  return {
    identity: residue.identity,
    atoms: atoms.filter((atom) => atom !== undefined),
    bonds: [...within, ...beyond].map((ends) => ({ ends, order: 1 })),
    charge: sum(template.charges),
  };
}

function partOfIon({ identity, atoms }: DraftResidue, ions: [string, Template][]): ChargedPart {
  const [ion] = atoms.values();
  const kin = ions.filter(([, { elements }]) => elements[0] === ion.element);
  const template = (kin.find(([name]) => name === identity.residueName) ?? kin.at(0))?.[1];
  return { identity, atoms: [ion], bonds: [], charge: template?.charges[0] ?? 0 };
}

export async function completeResidues(
  model: ModelData,
  residues: DraftResidue[],
  { pH, keepsBox }: { pH: number; keepsBox: boolean },
  report: ReportEntry[],
  checkpoint: Checkpoint,
): Promise<ChargedPart[]> {
  const templates = await loadTemplates(residues);
  const nearby = new NearbyAtoms(residues.flatMap(({ atoms }) => [...atoms.values()]));

  // Hydrogens turn by what is around them, so all the heavy atoms come first.
  const chosen = new Map<DraftResidue, Template | undefined>();
  for (const [place, residue] of residues.entries()) {
    await checkpoint((0.3 * place) / residues.length);
    if (residue.kind === 'water') {
      renameWater(residue);
      if (keepsBox) keepWaterHydrogens(model, residue, nearby);
      chosen.set(residue, templates.get('HOH'));
    } else if (isPolymerKind(residue.kind)) {
      const written = residueName(model, residue.source);
      const template = chooseTemplate(residue, written, { pH, templates, nearby, report });
      buildHeavyAtoms(residue, template, nearby, report);
      chosen.set(residue, template);
    }
  }

  const ions = [...templates].filter(([, { elements }]) => elements.length === 1);
  const ligandModels = separateResidues(
    model,
    residues.filter(({ kind }) => kind === 'ligand').map(({ source }) => source),
  );
  const parts: ChargedPart[] = [];
  let [ligandCount, placedCount, replacedCount] = [0, 0, 0];
  for (const [place, residue] of residues.entries()) {
    await checkpoint(0.3 + (0.7 * place) / residues.length);
    const { kind, source, identity, label } = residue;
    const template = chosen.get(residue);
    if (template) {
      const addedCount = addTemplateHydrogens(residue, template, nearby);
      const isHydrogen = (atom: number): boolean => model.atoms.elements[atom] === HYDROGEN;
      placedCount += addedCount;
      if (addedCount > 0) replacedCount += atomsOf(model, source).filter(isHydrogen).length;
      parts.push(partOfTemplate(residue, template));
    } else if (kind === 'ion') {
      parts.push(partOfIon(residue, ions));
    } else {
      const own = realAtomsOf(ligandModels[ligandCount++]);
      parts.push(...completeLigand({ model: own, identity, label }, nearby, report));
    }
  }
  const replacing = replacedCount > 0 ? `, in place of the file's ${replacedCount}` : '';
  const message = `${placedCount} hydrogens were placed for pH ${pH}${replacing}.`;
  if (placedCount > 0) report.push({ kind: 'hydrogens', residues: [], message });
  return parts;
}
