// Each residue's protonation at a pH, and its place in its chain.
import type { Template } from '../forcefield/parameters/parameter-set.js';
import { addScaled } from '../math/vector.js';
import { isPolymerKind } from '../model/columns.js';
import { isMetal } from '../model/elements.js';
import { LabtagsError } from '../runtime/errors.js';
import { hydrogenCost } from './add-hydrogens.js';
import type { DraftResidue, ReportEntry } from './draft.js';
import type { NearbyAtoms } from './nearby-atoms.js';
import type { PlacedAtom } from './parts.js';
import { awayFrom } from './placement.js';

/** The pKa of each side chain in water, and its forms below and above that (Olsson et al., J. Chem. Theory Comput. 7, 525, 2011). */
const TITRATABLE: Partial<Record<string, [pka: number, acid: string, base: string]>> = {
  ASP: [3.8, 'ASH', 'ASP'],
  GLU: [4.5, 'GLH', 'GLU'],
  HIS: [6.5, 'HIP', 'HIS'],
  CYS: [9, 'CYS', 'CYM'],
  LYS: [10.5, 'LYS', 'LYN'],
};
/** A file that names a form has chosen it. */
// prettier-ignore
const STATED_FORMS: Partial<Record<string, string>> = {
  HID: 'HID', HIE: 'HIE', HIP: 'HIP', HSD: 'HID', HSE: 'HIE', HSP: 'HIP', HISD: 'HID', HISE: 'HIE', HISH: 'HIP',
  ASH: 'ASH', ASPH: 'ASH', ASPP: 'ASH', GLH: 'GLH', GLUH: 'GLH', GLUP: 'GLH', LYN: 'LYN', LSN: 'LYN', CYM: 'CYM',
};
const COORDINATION_ANGSTROM = 2.8;

const touchesMetal = (atom: PlacedAtom | undefined, nearby: NearbyAtoms): boolean =>
  atom !== undefined &&
  nearby.within(COORDINATION_ANGSTROM, atom.position).some((own) => isMetal(own.atom.element));

/** The nitrogen whose hydrogen is better placed gets it; NE2 if there is little to choose, as in water. */
function chooseTautomer({ atoms }: DraftResidue, nearby: NearbyAtoms): string {
  const [delta, epsilon] = [
    ['ND1', 'CG', 'CE1'],
    ['NE2', 'CD2', 'CE1'],
  ].map((names) => {
    const [nitrogen, ...neighbors] = names.flatMap((name) => atoms.get(name) ?? []);
    if (neighbors.length < 2) return 0;
    const away = awayFrom(
      nitrogen.position,
      neighbors.map(({ position }) => position),
    );
    return hydrogenCost(addScaled(nitrogen.position, away, 1), nitrogen, nearby);
  });
  return delta < epsilon - 0.3 ? 'HID' : 'HIE';
}

function chooseForm(
  residue: DraftResidue,
  written: string,
  pH: number,
  nearby: NearbyAtoms,
): string {
  const { identity, links, atoms } = residue;
  const name = identity.residueName;
  if (links.has('SG')) return 'CYX';
  const [pka, acid, base] = TITRATABLE[name] ?? [0, name, name];
  const isBound = ['SG', 'ND1', 'NE2'].some((own) => touchesMetal(atoms.get(own), nearby));
  const form = STATED_FORMS[written] ?? (pH < pka && !isBound ? acid : base);
  return form === 'HIS' ? chooseTautomer(residue, nearby) : form === 'NH2' ? 'NHE' : form;
}

export interface TemplateChoices {
  pH: number;
  templates: Map<string, Template>;
  nearby: NearbyAtoms;
  report: ReportEntry[];
}

/** As in `DA5` for the first of a strand, and `DAN` for one alone. */
function nameNucleotide({ identity: { residueName }, links }: DraftResidue): string {
  const [isFirst, isLast] = [!links.has('P'), !links.has("O3'")];
  if (isFirst) return residueName + (isLast ? 'N' : '5');
  return isLast ? `${residueName}3` : residueName;
}

/** Empty within a chain, and for a cap. */
function terminusOf({ atoms, links }: DraftResidue): string {
  if (!atoms.has('CA')) return '';
  if (!links.has('N')) return 'N';
  return links.has('C') ? '' : 'C';
}

function nameAminoAcid(
  residue: DraftResidue,
  written: string,
  { pH, templates, nearby, report }: TemplateChoices,
): string {
  const { label } = residue;
  const plain = residue.identity.residueName;
  const terminus = terminusOf(residue);
  const wanted = chooseForm(residue, written, pH, nearby);
  const form = templates.has(terminus + wanted) ? wanted : plain;
  const message =
    form === wanted
      ? `${label} is ${form}.`
      : `${label} stays ${plain}, since the force field has no ${wanted} at the end of a chain.`;
  if (wanted !== plain && wanted !== 'CYX' && wanted !== 'NHE')
    report.push({ kind: 'protonation', residues: [label], message });
  if (terminus)
    report.push({
      kind: 'terminus',
      residues: [label],
      message: `${label} is a charged ${terminus} terminus.`,
    });
  return terminus + form;
}

/** `written` is its name in the file. Atoms that the template has no place for are taken away. */
export function chooseTemplate(
  residue: DraftResidue,
  written: string,
  choices: TemplateChoices,
): Template {
  const { label, atoms } = residue;
  const { templates, report } = choices;
  const name =
    residue.kind === 'nucleic' ? nameNucleotide(residue) : nameAminoAcid(residue, written, choices);
  const template = templates.get(name);
  if (!template)
    throw new LabtagsError('unsupported', `The force field has no template ${name}, for ${label}.`);
  const extra = [...atoms.keys()].filter((own) => !template.names.includes(own));
  for (const own of extra) atoms.delete(own);
  if (extra.length > 0)
    report.push({
      kind: 'left-out',
      residues: [label],
      atoms: extra,
      message: `${label} lost ${extra.join(', ')}, which ${name} has no place for.`,
    });
  return template;
}

/** Where a chain goes on in the file, but its atoms do not. */
export function reportBreaks(residues: DraftResidue[], report: ReportEntry[]): void {
  const polymers = residues.filter(({ kind }) => isPolymerKind(kind));
  for (const [place, next] of polymers.slice(1).entries()) {
    const last = polymers[place];
    const isSameChain =
      last.kind === next.kind &&
      last.identity.chainId === next.identity.chainId &&
      last.identity.segmentId === next.identity.segmentId;
    if (!isSameChain || last.links.has('C') || last.links.has("O3'")) continue;
    const message = `The chain is broken from ${last.label} to ${next.label}. Both are now ends, and nothing was built between them.`;
    report.push({ kind: 'chain-break', residues: [last.label, next.label], message });
  }
}
