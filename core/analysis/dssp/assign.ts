// Kabsch and Sander, Biopolymers 22, 2577 (1983), with the two changes of DSSP 4: π helices
// outrank α helices, and polyproline II helices are assigned.
import { angleDegrees, dihedralDegrees, subtract } from '../../math/vector.js';
import type { AtomTable, PolymerColumns } from '../../model/columns.js';
import { isUnbroken, listPeptides, type Peptide } from './backbone.js';
import { findAcceptors } from './hydrogen-bonds.js';
import { findLadders } from './ladders.js';

const LOOP = '-';
const BEND_DEGREES = 70;
const POLYPROLINE = { phi: -75, psi: 145, tolerance: 29, shortest: 3 };

/** In order of assignment, each with the letters that it may replace. */
const HELICES = [
  { code: 'H', pitch: 4, replaces: '-HEB' },
  { code: 'G', pitch: 3, replaces: '-G' },
  { code: 'I', pitch: 5, replaces: '-IH' },
];

function markStrands(codes: string[], peptides: Peptide[], acceptors: number[][]): void {
  for (const { lower, upper, bridgeCount } of findLadders(peptides, acceptors)) {
    for (const { first, last } of [lower, upper]) {
      for (let i = first; i <= last; i++) {
        if (codes[i] !== 'E') codes[i] = bridgeCount > 1 ? 'E' : 'B';
      }
    }
  }
}

function fillLoops(codes: string[], code: string, first: number, end: number): void {
  for (let i = first; i < end; i++) if (codes[i] === LOOP) codes[i] = code;
}

function markHelicesAndTurns(codes: string[], peptides: Peptide[], acceptors: number[][]): void {
  const startsTurn = (i: number, pitch: number): boolean =>
    isUnbroken(peptides, i, i + pitch) && acceptors[i + pitch].includes(i);

  for (const { code, pitch, replaces } of HELICES) {
    for (let i = 1; i < codes.length; i++) {
      if (!startsTurn(i - 1, pitch) || !startsTurn(i, pitch)) continue;
      if (codes.slice(i, i + pitch).every((old) => replaces.includes(old)))
        codes.fill(code, i, i + pitch);
    }
  }
  for (const { pitch } of HELICES) {
    for (let i = 0; i < codes.length; i++) {
      if (startsTurn(i, pitch)) fillLoops(codes, 'T', i + 1, i + pitch);
    }
  }
}

function markBends(codes: string[], peptides: Peptide[]): void {
  for (let i = 0; i < codes.length; i++) {
    if (codes[i] !== LOOP || !isUnbroken(peptides, i - 2, i + 2)) continue;
    const [before, here, after] = [i - 2, i, i + 2].map((at) => peptides[at].alphaCarbon);
    if (angleDegrees(subtract(here, before), subtract(after, here)) > BEND_DEGREES) codes[i] = 'S';
  }
}

function markPolyproline(codes: string[], peptides: Peptide[]): void {
  const { tolerance, shortest } = POLYPROLINE;
  let runLength = 0;
  for (const [i, { nitrogen, alphaCarbon, carbon }] of peptides.entries()) {
    const fits =
      isUnbroken(peptides, i - 1, i + 1) &&
      Math.abs(
        dihedralDegrees(peptides[i - 1].carbon, nitrogen, alphaCarbon, carbon) - POLYPROLINE.phi,
      ) <= tolerance &&
      Math.abs(
        dihedralDegrees(nitrogen, alphaCarbon, carbon, peptides[i + 1].nitrogen) - POLYPROLINE.psi,
      ) <= tolerance;
    runLength = fits ? runLength + 1 : 0;
    if (runLength >= shortest) fillLoops(codes, 'P', i + 1 - shortest, i + 1);
  }
}

/** A DSSP letter for each residue; null for one that is not an amino acid with a whole backbone. */
export function assignDssp(table: AtomTable, polymer: PolymerColumns): (string | null)[] {
  const peptides = listPeptides(table, polymer);
  const acceptors = findAcceptors(peptides);
  const codes = peptides.map(() => LOOP);
  markStrands(codes, peptides, acceptors);
  markHelicesAndTurns(codes, peptides, acceptors);
  markBends(codes, peptides);
  markPolyproline(codes, peptides);

  const byResidue = new Array<string | null>(table.residues.count).fill(null);
  for (const [i, { residue }] of peptides.entries()) byResidue[residue] = codes[i];
  return byResidue;
}
