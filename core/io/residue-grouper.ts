import { NONE, type ResidueColumns } from '../model/columns.js';
import { isStandardResidueName, isWaterName } from '../model/nomenclature.js';
import { textColumnFrom } from '../model/text-column.js';
import type { AtomSite } from './atom-site.js';

/** Lets the grouper ask about atoms that it has already placed. */
export interface PlacedAtoms {
  /** Whether the atom has the site's name and alternate location. */
  isSameSite(atom: number, site: AtomSite): boolean;
  isWithinBondOf(atom: number, site: AtomSite): boolean;
}

/** The search for a residue's repeated or bonded atom looks no further back than this. */
const MAX_ATOMS_SEARCHED = 500;

/** Decides which residue each atom belongs to. Residues stay in order of first appearance. */
export class ResidueGrouper {
  readonly #placed: PlacedAtoms;
  readonly #names: string[] = [];
  readonly #numbers: number[] = [];
  readonly #insertionCodes: string[] = [];
  readonly #chainIds: string[] = [];
  readonly #segmentIds: string[] = [];
  readonly #subchainIds: string[] = [];
  /** Each residue's atoms form a linked list, latest first. */
  readonly #lastAtom: number[] = [];
  readonly #previousAtom: number[] = [];
  readonly #latestByKey = new Map<string, number>();
  #current = NONE;
  #currentIsWater = false;

  constructor(placed: PlacedAtoms) {
    this.#placed = placed;
  }

  /** The next atom starts a residue, even if it has the same number as the last. */
  endResidue(): void {
    this.#current = NONE;
  }

  /** Call once for each atom, in order; returns its residue. */
  place(site: AtomSite): number {
    if (!this.#continuesCurrent(site)) {
      const { chainId, segmentId, residueNumber, insertionCode } = site;
      const key = `${chainId} ${segmentId} ${residueNumber} ${insertionCode}`;
      const earlier = this.#latestByKey.get(key);
      this.#current =
        earlier !== undefined && this.#rejoins(earlier, site) ? earlier : this.#open(site);
      this.#currentIsWater = isWaterName(site.residueName);
      this.#latestByKey.set(key, this.#current);
    }
    const residue = this.#current;
    this.#lastAtom[residue] = this.#previousAtom.push(this.#lastAtom[residue]) - 1;
    return residue;
  }

  toColumns(): ResidueColumns {
    const count = this.#numbers.length;
    const atomOffsets = new Uint32Array(count + 1);
    const atomIndices = new Uint32Array(this.#previousAtom.length);
    let slot = atomIndices.length;
    for (let residue = count - 1; residue >= 0; residue--) {
      atomOffsets[residue + 1] = slot;
      for (let atom = this.#lastAtom[residue]; atom !== NONE; atom = this.#previousAtom[atom]) {
        atomIndices[--slot] = atom;
      }
    }
    return {
      count,
      atomOffsets,
      atomIndices,
      numbers: Int32Array.from(this.#numbers),
      insertionCodes: textColumnFrom(this.#insertionCodes),
      chainIds: textColumnFrom(this.#chainIds),
      segmentIds: textColumnFrom(this.#segmentIds),
      subchainIds: textColumnFrom(this.#subchainIds),
    };
  }

  #continuesCurrent(site: AtomSite): boolean {
    const residue = this.#current;
    const hasSameAddress =
      residue !== NONE &&
      site.residueNumber === this.#numbers[residue] &&
      site.chainId === this.#chainIds[residue] &&
      site.insertionCode === this.#insertionCodes[residue] &&
      site.segmentId === this.#segmentIds[residue];
    if (!hasSameAddress) return false;
    // Microheterogeneity: another compound at one position, told apart by its alternate location.
    if (site.residueName !== this.#names[residue]) return site.altLoc !== '';
    // Writers that run out of residue numbers give many waters the same one.
    return !this.#currentIsWater || !this.#repeatsAtom(residue, site);
  }

  /** Added hydrogens and second conformers are often written long after their residue. */
  #rejoins(residue: number, site: AtomSite): boolean {
    if (site.altLoc !== '') return !this.#repeatsAtom(residue, site);
    if (site.residueName !== this.#names[residue]) return false;
    if (isStandardResidueName(site.residueName) && this.#repeatsAtom(residue, site)) return false;
    return this.#hasAtom(residue, (atom) => this.#placed.isWithinBondOf(atom, site));
  }

  /** Open Babel names every hydrogen plain "H", so that name never counts as a repeat. */
  #repeatsAtom(residue: number, site: AtomSite): boolean {
    return (
      site.name !== 'H' && this.#hasAtom(residue, (atom) => this.#placed.isSameSite(atom, site))
    );
  }

  #hasAtom(residue: number, test: (atom: number) => boolean): boolean {
    let atom = this.#lastAtom[residue];
    for (let searched = 0; atom !== NONE && searched < MAX_ATOMS_SEARCHED; searched++) {
      if (test(atom)) return true;
      atom = this.#previousAtom[atom];
    }
    return false;
  }

  #open(site: AtomSite): number {
    this.#names.push(site.residueName);
    this.#numbers.push(site.residueNumber);
    this.#insertionCodes.push(site.insertionCode);
    this.#chainIds.push(site.chainId);
    this.#segmentIds.push(site.segmentId);
    this.#subchainIds.push(site.subchainId || site.chainId);
    return this.#lastAtom.push(NONE) - 1;
  }
}
