// Which residues and atoms of an entry are kept, under what names, and how they are joined.
import { appendTo } from '../analysis/addresses.js';
import { describeResidue } from '../forcefield/parameters/explain-mismatch.js';
import { pointAt } from '../math/vector.js';
import { oneConformation } from '../model/alternates.js';
import { atomsOf, kindOf, type ModelData } from '../model/columns.js';
import { atomicNumberOf, HYDROGEN } from '../model/elements.js';
import { modernAtomName, parentResidueName } from '../model/nomenclature.js';
import { textAt } from '../model/text-column.js';
import { link, type DraftResidue, type ReportEntry } from './draft.js';
import { identityOf, type PlacedAtom } from './parts.js';
import SHAPES from './residue-shapes.json';

/** The commonest modified residues of the wwPDB, by the residue that each is made from. */
const MODIFIED = {
  MET: 'MSE FME MHO OMT SME CXM',
  SER: 'SEP SAC OAS',
  THR: 'TPO',
  TYR: 'PTR TYS TPQ NIY IYR TYI',
  CYS: 'CSO CSD CME OCS CSS CSX CAS SMC YCM SNC SCH SEC',
  LYS: 'MLY M3L MLZ ALY KCX LLP LYZ PYL',
  GLU: 'PCA CGU',
  PRO: 'HYP',
  HIS: 'HIC NEP MHS',
  ASN: 'MEN',
  ASP: 'PHD BFD',
  ARG: 'CIR AGM',
  TRP: 'TRO',
  A: '1MA 6MZ A2M MIA',
  C: '5MC OMC',
  G: '2MG 7MG M2G OMG 1MG',
  U: '5MU OMU 4SU H2U',
  DC: '5CM CBR',
  DG: '8OG 6OG',
  DT: 'BRU 5IU',
};
const PARENTS = new Map(
  Object.entries(MODIFIED).flatMap(([parent, names]) =>
    names.split(' ').map((name) => [name, parent] as const),
  ),
);
/** Other programs' names for heavy atoms, and selenium's place. */
const RENAMED: Partial<Record<string, string>> = {
  'ILE CD': 'CD1',
  'MSE SE': 'SD',
  'SEC SE': 'SG',
  'NME C': 'CH3',
  'NME CA': 'CH3',
  'ACE CA': 'CH3',
};
/** As GROMOS and OPLS name them. */
const TERMINAL_OXYGENS: Partial<Record<string, string>> = { O1: 'O', O2: 'OXT' };
/** Pyroglutamate's side chain is closed onto its nitrogen, so it is built anew. */
const DROPPED = new Set(['PCA CD', 'PCA CG']);
const CAPS: Partial<Record<string, string[]>> = {
  ACE: ['CH3', 'C', 'O'],
  NME: ['N', 'CH3'],
  NH2: ['N'],
  NHE: ['N'],
};
/** Each in alphabetical order. */
const BACKBONE_LINKS = ['C N', "O3' P"];

/** The ideal position of each heavy atom, by its name. */
export type Shape = Partial<Record<string, number[]>>;

export const shapeOf = (name: string): Shape | undefined =>
  Object.hasOwn(SHAPES, name) ? SHAPES[name as keyof typeof SHAPES] : undefined;

function standardName(written: string, names: string[]): string {
  const name = PARENTS.get(written) ?? parentResidueName(written);
  const isDeoxy =
    names.includes("C2'") && !names.includes("O2'") && /^(ADE|CYT|GUA)$/.test(written);
  return isDeoxy ? `D${name}` : name;
}

/** Null for what is not a standard residue, or lacks the atoms that the rest could be built on. */
function draftPolymer(draft: DraftResidue, report: ReportEntry[]): DraftResidue | null {
  const written = draft.identity.residueName;
  const name = standardName(written, [...draft.atoms.keys()]);
  const known = CAPS[name] ?? Object.keys(shapeOf(name) ?? {});
  const kind = known.includes('P') ? 'nucleic' : 'protein';
  const atoms = new Map<string, PlacedAtom>();
  const extra: string[] = [];
  for (const atom of draft.atoms.values()) {
    const own =
      RENAMED[`${written} ${atom.name}`] ??
      (kind === 'protein' ? TERMINAL_OXYGENS[atom.name] : undefined) ??
      modernAtomName(atom.name);
    const isKnown = (known.includes(own) || own === 'OXT') && !DROPPED.has(`${written} ${own}`);
    if (isKnown)
      atoms.set(own, { ...atom, name: own, element: atomicNumberOf(own[0]) ?? atom.element });
    else extra.push(atom.name);
  }
  const core =
    CAPS[name]?.slice(0, 2) ??
    (kind === 'nucleic' ? ["C4'", "C3'", "C1'", "O4'"] : ['N', 'CA', 'C']);
  if (known.length === 0 || !core.every((own) => atoms.has(own))) return null;
  if (PARENTS.has(written))
    report.push({
      kind: 'replaced',
      residues: [draft.label],
      atoms: extra,
      message: `${draft.label} was replaced by ${name}.`,
    });
  else if (extra.length > 0)
    report.push({
      kind: 'left-out',
      residues: [draft.label],
      atoms: extra,
      message: `${draft.label} lost ${extra.join(', ')}, which it has no place for.`,
    });
  return {
    ...draft,
    kind,
    atoms,
    identity: { ...draft.identity, residueName: name, hetero: false },
  };
}

/** The heavy atoms of each residue's first location. */
function readResidues(model: ModelData, report: ReportEntry[]): DraftResidue[] {
  const { elements, positions, names, altLocs } = model.atoms;
  const isPresent = oneConformation(model);
  return Array.from({ length: model.residues.count }, (_, source): DraftResidue => {
    const label = describeResidue(model, source);
    const all = atomsOf(model, source);
    const atoms = new Map<string, PlacedAtom>();
    for (const atom of all.filter((own) => isPresent[own] && elements[own] > HYDROGEN)) {
      const name = textAt(names, atom);
      const key = atoms.has(name) ? `${name} ${atom}` : name;
      atoms.set(key, { name, element: elements[atom], position: pointAt(positions, atom) });
    }
    const location = all.find((atom) => isPresent[atom] === 1 && altLocs.codes[atom] !== 0);
    if (location !== undefined && all.some((atom) => !isPresent[atom]))
      report.push({
        kind: 'alternate-location',
        residues: [label],
        message: `${label} keeps its location ${textAt(altLocs, location)}.`,
      });
    return {
      source,
      label,
      atoms,
      identity: identityOf(model, source),
      kind: kindOf(model.polymer, source),
      links: new Map(),
    };
  }).filter(({ atoms }) => atoms.size > 0);
}

function joinResidues(model: ModelData, residues: DraftResidue[], report: ReportEntry[]): void {
  const bySource = new Map(residues.map((residue) => [residue.source, residue]));
  const { atoms, bonds } = model;
  const isPresent = oneConformation(model);
  for (let bond = 0; bond < bonds.count; bond++) {
    const ends = [...bonds.atoms.subarray(2 * bond, 2 * bond + 2)];
    const [first, second] = ends.map((atom) => bySource.get(atoms.residues[atom]));
    if (!first || !second || first === second || !ends.every((atom) => isPresent[atom])) continue;
    const names = ends.map((atom) => modernAtomName(textAt(atoms.names, atom)));
    const labels = [first.label, second.label];
    const isFree = [first, second].every(
      (own, side) =>
        !own.identity.hetero && own.atoms.has(names[side]) && !own.links.has(names[side]),
    );
    const isDisulfide = names.join() === 'SG,SG';
    const isBackbone = BACKBONE_LINKS.includes(names.toSorted().join(' '));
    if (isFree && (isDisulfide || isBackbone)) {
      link(first, names[0], second, names[1]);
      if (isDisulfide)
        report.push({
          kind: 'disulfide',
          residues: labels,
          message: `${labels.join(' and ')} are joined by a disulfide.`,
        });
    } else {
      report.push({
        kind: 'left-out',
        residues: labels,
        atoms: names,
        message: `The bond from ${names[0]} of ${labels[0]} to ${names[1]} of ${labels[1]} was left out.`,
      });
    }
  }
}

function reportLeftOut(residues: DraftResidue[], report: ReportEntry[]): void {
  const byName = new Map<string, string[]>();
  for (const { identity, label } of residues) appendTo(byName, identity.residueName, label);
  for (const [name, labels] of byName) {
    const isBroken = shapeOf(parentResidueName(name)) !== undefined;
    const reason = isBroken ? ', for want of a backbone or of a neighbour' : '';
    const subject =
      labels.length === 1 ? `${labels[0]} was` : `${labels.length} residues ${name} were`;
    report.push({ kind: 'left-out', residues: labels, message: `${subject} left out${reason}.` });
  }
}

export function chooseResidues(
  model: ModelData,
  { keepWater, keepLigands, keepsBox }: Record<'keepWater' | 'keepLigands' | 'keepsBox', boolean>,
  report: ReportEntry[],
): DraftResidue[] {
  const all = readResidues(model, report);
  const chosen = all.flatMap((residue) => {
    if (residue.kind === 'water') return keepWater ? [residue] : [];
    if (residue.kind === 'ion' && keepsBox) return [residue];
    const polymer = draftPolymer(residue, report);
    return polymer ? [polymer] : keepLigands && residue.identity.hetero ? [residue] : [];
  });
  joinResidues(model, chosen, report);
  // The force field has no amino acid that is both ends of its chain.
  const isAlone = ({ kind, links }: DraftResidue): boolean =>
    kind === 'protein' && !links.has('N') && !links.has('C');
  for (const { links } of chosen.filter(isAlone))
    for (const other of links.values()) other.residue.links.delete(other.name);
  const kept = chosen.filter((residue) => !isAlone(residue));
  const sources = new Set(kept.map(({ source }) => source));
  reportLeftOut(
    all.filter(({ source }) => !sources.has(source)),
    report,
  );
  return kept;
}
