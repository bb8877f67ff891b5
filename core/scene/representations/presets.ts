import { solidAtoms } from '../../model/alternates.js';
import {
  atomsOf,
  indicesOf,
  isPolymerKind,
  kindOf,
  kindOfAtom,
  NONE,
  type ModelData,
  type ResidueKind,
} from '../../model/columns.js';
import { HYDROGEN } from '../../model/elements.js';
import { createAtomFinder } from '../../model/nomenclature.js';
import {
  colorByElement,
  countPolymerChains,
  createColoring,
  LIGAND_CARBON_COLOR,
  type AtomColor,
} from '../colors.js';
import {
  isSurface,
  type ColorBy,
  type Representation,
  type SurfaceRepresentation,
} from '../looks.js';

/** Some atoms and exactly how to draw them. */
export interface Part {
  representation: Exclude<Representation, 'auto'>;
  shown: Uint8Array;
  colorOf: AtomColor;
}

export interface Subject {
  model: ModelData;
  hasPlddt: boolean;
  /** What `auto` gives its ribbons and carbons, to tell it from other structures. */
  tint?: number;
}

/** A shorter peptide or oligonucleotide says more as atoms than as a ribbon. */
const FEWEST_CARTOON_RESIDUES = 8;
const MOST_BALLS = 5000;
const MOST_STICKS = 30_000;

const POLYMER_SCHEMES = [
  'auto',
  'chain',
  'residue-index',
  'secondary-structure',
  'hydrophobicity',
  'potential',
];

function only(
  model: ModelData,
  shown: Uint8Array,
  accepts: (kind: ResidueKind) => boolean,
): Uint8Array {
  return shown.map((isShown, atom) => Number(isShown && accepts(kindOfAtom(model, atom))));
}

function countTraced({ polymer }: ModelData, shown: Uint8Array): number {
  return polymer.traceAtoms.filter((atom) => atom !== NONE && shown[atom] === 1).length;
}

function bondStyleFor(shown: Uint8Array): Part['representation'] {
  const { length } = indicesOf(shown);
  if (length <= MOST_BALLS) return 'ball-stick';
  return length <= MOST_STICKS ? 'stick' : 'line';
}

function polymerColoring({ model, hasPlddt, tint }: Subject, colorBy: ColorBy): AtomColor {
  if (colorBy !== 'auto') return createColoring(model, colorBy);
  if (tint !== undefined) return () => tint;
  if (hasPlddt) return createColoring(model, 'plddt');
  return createColoring(model, countPolymerChains(model) > 1 ? 'chain' : 'residue-index');
}

/** Adds the side chains that ligands are bonded to, such as a haem's histidine, so that none floats. */
function addAnchors(model: ModelData, shown: Uint8Array, ligands: Uint8Array): void {
  const { atoms, bonds, polymer } = model;
  const findAtom = createAtomFinder(model);
  const isLigand = (atom: number): boolean =>
    ligands[atom] === 1 && !isPolymerKind(kindOfAtom(model, atom));
  for (let end = 0; end < bonds.atoms.length; end++) {
    const anchor = bonds.atoms[end];
    const residue = atoms.residues[anchor];
    if (!isLigand(bonds.atoms[end ^ 1]) || kindOf(polymer, residue) !== 'protein') continue;
    const mainChain = ['N', 'C', 'O'].map((name) => findAtom(residue, name));
    if (mainChain.includes(anchor)) continue;
    for (const atom of atomsOf(model, residue)) {
      if (shown[atom] && atoms.elements[atom] !== HYDROGEN && !mainChain.includes(atom))
        ligands[atom] = 1;
    }
  }
}

/** Ribbons for the polymers, atoms for ligands and ions, and no water. */
function cartoonParts(subject: Subject, shown: Uint8Array, colorBy: ColorBy): Part[] {
  const { model } = subject;
  const ribbonColor = polymerColoring(subject, colorBy);
  const ligands = only(model, shown, (kind) => kind === 'ligand' || kind === 'ion');
  addAnchors(model, shown, ligands);

  const isPolymer = (atom: number): boolean => isPolymerKind(kindOfAtom(model, atom));
  const carbonColor: AtomColor = (atom) =>
    isPolymer(atom) ? ribbonColor(atom) : (subject.tint ?? LIGAND_CARBON_COLOR);
  const saysNothingOfLigands = POLYMER_SCHEMES.includes(colorBy);
  return [
    { representation: 'cartoon', shown: only(model, shown, isPolymerKind), colorOf: ribbonColor },
    {
      representation: bondStyleFor(ligands),
      shown: ligands,
      colorOf: saysNothingOfLigands ? colorByElement(model, carbonColor) : ribbonColor,
    },
  ];
}

/** A macromolecule's surface is its polymers', and its ligands are atoms, as beside a cartoon. */
function surfaceParts(
  subject: Subject,
  shown: Uint8Array,
  representation: SurfaceRepresentation,
  colorBy: ColorBy,
): Part[] {
  const { model } = subject;
  const isSolid = solidAtoms(model, shown);
  const [polymers, ligands] = cartoonParts(subject, shown, colorBy);
  const isMacromolecule = countTraced(model, shown) >= FEWEST_CARTOON_RESIDUES;
  const [whole] = isMacromolecule
    ? [polymers]
    : planParts(subject, shown, 'auto', colorBy === 'potential' ? 'auto' : colorBy);
  const surface = {
    representation,
    shown: whole.shown.map((isShown, atom) => isShown & isSolid[atom]),
    colorOf: colorBy === 'potential' ? polymers.colorOf : whole.colorOf,
  };
  return isMacromolecule ? [surface, ligands] : [surface];
}

/** Settles what `auto` means for these atoms, and splits a cartoon from its ligands. */
export function planParts(
  subject: Subject,
  shown: Uint8Array,
  representation: Representation,
  colorBy: ColorBy,
): Part[] {
  const { model } = subject;
  if (isSurface(representation)) return surfaceParts(subject, shown, representation, colorBy);
  // A potential means something only away from the charges.
  if (colorBy === 'potential')
    return representation === 'auto'
      ? surfaceParts(subject, shown, 'surface', colorBy)
      : planParts(subject, shown, representation, 'auto');
  const tracedCount = countTraced(model, shown);
  const isMacromolecule = tracedCount >= FEWEST_CARTOON_RESIDUES;
  const isTraceOnly = tracedCount > 1 && tracedCount === indicesOf(shown).length;
  if (representation === 'cartoon' && tracedCount > 0) return cartoonParts(subject, shown, colorBy);
  if (representation === 'auto' && (isMacromolecule || isTraceOnly))
    return cartoonParts(subject, shown, colorBy);

  const { tint } = subject;
  let colorOf =
    colorBy === 'auto'
      ? colorByElement(model, tint === undefined ? undefined : () => tint)
      : createColoring(model, colorBy);
  if (colorBy === 'auto' && representation === 'spacefill' && isMacromolecule) {
    const [ofPolymer, ofRest] = [
      polymerColoring(subject, colorBy),
      colorByElement(model, () => LIGAND_CARBON_COLOR),
    ];
    colorOf = (atom) => (isPolymerKind(kindOfAtom(model, atom)) ? ofPolymer : ofRest)(atom);
  }
  if (representation !== 'auto' && representation !== 'cartoon')
    return [{ representation, shown, colorOf }];

  const solute = only(model, shown, (kind) => kind === 'ligand' || isPolymerKind(kind));
  const subjects = solute.includes(1) ? only(model, shown, (kind) => kind !== 'water') : shown;
  return [{ representation: bondStyleFor(subjects), shown: subjects, colorOf }];
}
