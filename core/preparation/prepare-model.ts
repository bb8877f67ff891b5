// From a raw entry to a structure that the bundled force fields can run.
import { perceiveChemistry } from '../analysis/valences/perceive-chemistry.js';
import { loadBundled } from '../forcefield/parameters/force-fields.js';
import { mergeSets, type Template } from '../forcefield/parameters/parameter-set.js';
import { sum } from '../math/sum.js';
import { checkSimulatedAtoms } from '../model/atom-limit.js';
import { atomsOf, isPolymerKind, residueName, type ModelData } from '../model/columns.js';
import { HYDROGEN, OXYGEN } from '../model/elements.js';
import { toUnitCell } from '../model/unit-cell.js';
import { LabtagsError } from '../runtime/errors.js';
import { stage, type Checkpoint } from '../runtime/progress.js';
import { addTemplateHydrogens } from './add-hydrogens.js';
import { addLigands, type LigandRequest } from './add-ligands.js';
import { buildHeavyAtoms } from './build-heavy-atoms.js';
import { chooseResidues } from './choose-residues.js';
import { chooseTemplate, reportBreaks, type TemplateChoices } from './choose-templates.js';
import { completeLigand, cutOut } from './complete-ligands.js';
import type { DraftResidue, ReportEntry } from './draft.js';
import { NearbyAtoms } from './nearby-atoms.js';
import { assemble, type Part } from './parts.js';
import { surround, type Solvent, type SolventSettings } from './solvate.js';

export interface PreparationSettings {
  pH: number;
  keepWater: boolean;
  keepLigands: boolean;
  ligands: LigandRequest[];
  solvent: SolventSettings | null;
}

/** Ligands have their charges on their atoms, and the rest by their templates. */
interface Completed extends Part {
  charge?: number;
}

function chargeOf({ charge, atoms }: Completed): number {
  const isPartial = atoms.some(({ partialCharge }) => partialCharge);
  return (
    charge ?? sum(atoms.map((atom) => (isPartial ? atom.partialCharge : atom.formalCharge) ?? 0))
  );
}

function completeWithTemplate(
  residue: DraftResidue,
  template: Template,
  nearby: NearbyAtoms,
): Completed {
  addTemplateHydrogens(residue, template, nearby);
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

async function completeResidues(
  model: ModelData,
  settings: PreparationSettings,
  report: ReportEntry[],
  checkpoint: Checkpoint,
): Promise<Completed[]> {
  const residues = chooseResidues(model, settings, report);
  if (residues.length === 0)
    throw new LabtagsError(
      'empty',
      'Nothing is left to prepare: there is no protein or nucleic acid with a backbone. keepLigands and keepWater keep the rest.',
    );
  reportBreaks(residues, report);
  const hasNucleic = residues.some(({ kind }) => kind === 'nucleic');
  const names = ['ff14sb', 'tip3p', ...(hasNucleic ? (['ol15', 'ol3'] as const) : [])] as const;
  const { templates } = mergeSets(await Promise.all(names.map(loadBundled)));
  const nearby = new NearbyAtoms(residues.flatMap(({ atoms }) => [...atoms.values()]));

  const chosen = new Map<DraftResidue, Template | undefined>();
  for (const [place, residue] of residues.entries()) {
    await checkpoint((0.3 * place) / residues.length);
    if (residue.kind === 'water') {
      residue.atoms = new Map(
        [...residue.atoms.values()].map((atom) => ['O', { ...atom, name: 'O' }]),
      );
      chosen.set(residue, templates.get('HOH'));
    } else if (isPolymerKind(residue.kind)) {
      const template = chooseTemplate(residue, residueName(model, residue.source), {
        pH: settings.pH,
        templates,
        nearby,
        report,
      });
      buildHeavyAtoms(residue, template, nearby, report);
      chosen.set(residue, template);
    }
  }
  const completed: Completed[] = [];
  for (const [place, residue] of residues.entries()) {
    await checkpoint(0.3 + (0.7 * place) / residues.length);
    const template = chosen.get(residue);
    completed.push(
      ...(template
        ? [completeWithTemplate(residue, template, nearby)]
        : completeOther(model, residue, { templates, nearby, report })),
    );
  }
  return completed;
}

function completeOther(
  model: ModelData,
  { kind, source, identity, label, atoms }: DraftResidue,
  { templates, nearby, report }: Omit<TemplateChoices, 'pH'>,
): Completed[] {
  if (kind !== 'ion')
    return completeLigand(
      { model: cutOut(model, atomsOf(model, source)), identity, label },
      nearby,
      report,
    );
  const [ion] = atoms.values();
  const kin = [...templates].filter(([, { elements }]) => elements.join() === String(ion.element));
  const template = (kin.find(([name]) => name === identity.residueName) ?? kin.at(0))?.[1];
  return [{ identity, atoms: [ion], bonds: [], charge: template?.charges[0] ?? 0 }];
}

function partsOfSolvent({ waters, ions }: Solvent): Part[] {
  const molecules = [
    ...ions.map((ion) => [ion]),
    ...waters.map((water) =>
      water.map((position, place) =>
        place === 0
          ? { name: 'O', element: OXYGEN, position }
          : { name: `H${place}`, element: HYDROGEN, position },
      ),
    ),
  ];
  return molecules.map((atoms, place) => ({
    identity: {
      residueName: atoms.length === 1 ? atoms[0].name : 'HOH',
      residueNumber: place + 1,
      insertionCode: '',
      chainId: '',
      segmentId: 'SOLV',
      hetero: true,
    },
    atoms,
    bonds: atoms.slice(1).map((hydrogen) => ({ ends: [atoms[0], hydrogen], order: 1 })),
  }));
}

export async function prepareModel(
  { model: given, settings }: { model: ModelData; settings: PreparationSettings },
  checkpoint: Checkpoint,
): Promise<{ model: ModelData; charge: number; report: ReportEntry[] }> {
  checkSimulatedAtoms(given.atoms.count);
  if (given.isFlat)
    throw new LabtagsError(
      'invalid-argument',
      'A flat drawing cannot be prepared. Use to3D first.',
    );
  const report: ReportEntry[] = [];
  const completed = await completeResidues(given, settings, report, stage(checkpoint, 0, 0.6));
  const [before, after] = [
    [...given.atoms.elements],
    completed.flatMap(({ atoms }) => atoms.map(({ element }) => element)),
  ].map((elements) => elements.filter((element) => element === HYDROGEN).length);
  const replacing = before > 0 ? `, in place of the file's ${before}` : '';
  report.push({
    kind: 'hydrogens',
    residues: [],
    message: `${after} hydrogens were placed for pH ${settings.pH}${replacing}.`,
  });

  const parts = addLigands(completed, settings.ligands, null, report);
  const solute = parts.flatMap(({ atoms }) => atoms);
  const soluteCharge = Math.round(sum(parts.map(chargeOf))) || 0;
  const solvent = settings.solvent && surround(solute, soluteCharge, settings.solvent);
  if (solvent) {
    const sodiumCount = solvent.ions.filter(({ name }) => name === 'NA').length;
    const box = solvent.edges.map((edge) => edge.toFixed(1)).join(' by ');
    const message = `The solute was moved into a box of ${box} Å, with ${solvent.waters.length} waters, ${sodiumCount} Na⁺ and ${solvent.ions.length - sodiumCount} Cl⁻.`;
    report.push({ kind: 'solvent', residues: [], message });
  }
  await checkpoint(0.8);
  const charge = solvent ? 0 : soluteCharge;
  const whole = solvent
    ? assemble([...parts, ...partsOfSolvent(solvent)], toUnitCell([...solvent.edges, 90, 90, 90]))
    : assemble(parts, null);
  const { model } = perceiveChemistry(whole, charge);
  return { model: { ...model, impliesHydrogens: undefined }, charge, report };
}
