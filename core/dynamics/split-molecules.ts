import { describeResidue } from '../forcefield/parameters/explain-mismatch.js';
import type { Configuration } from '../forcefield/potential.js';
import { COULOMB, type MolecularSystem } from '../forcefield/system.js';
import { nearestImage } from '../math/box.js';
import { dot, pointAt, subtract } from '../math/vector.js';
import { kindOfAtom, type ModelData, type ResidueKind } from '../model/columns.js';
import type { Checkpoint } from '../runtime/progress.js';
import { moleculesIn } from './molecules.js';
import type { RunRecord } from './run-record.js';
import { freeVelocities, kineticEnergy } from './velocities.js';

const GATHERED_NAMES: Partial<Record<ResidueKind, string>> = { water: 'water', ion: 'ions' };

export interface MoleculeState {
  /** As in `A:1 MET to A:76 GLY` or `77 LIG`; or `water`, or `ions`. */
  name: string;
  kind: ResidueKind;
  /** Their indices in the simulation, in order. */
  atoms: Uint32Array;
  /** Of those atoms, in Å and Å/ps. */
  positions: Float64Array;
  velocities: Float64Array;
  /** In e. */
  charge: number;
  /** In kcal/mol. */
  kinetic: number;
  /**
   * In kcal/mol, with all other molecules but water and ions. No solvent screens it, and no cutoff ends it.
   * Null for the water and the ions, and in a run by a `method`.
   */
  interaction: { lennardJones: number; coulomb: number } | null;
}

type Group = Pick<MoleculeState, 'name' | 'kind' | 'atoms'>;

function listGroups({ model, setup }: RunRecord): Group[] {
  const gathered = new Map<ResidueKind, number[]>([
    ['water', []],
    ['ion', []],
  ]);
  const solutes = moleculesIn(setup.molecules).flatMap((members): Group[] => {
    const atoms = members.toSorted();
    const kind = kindOfAtom(model, atoms[0]);
    gathered.get(kind)?.push(...atoms);
    return gathered.has(kind) ? [] : [{ name: nameOf(model, atoms), kind, atoms }];
  });
  const solvent = Array.from(gathered, ([kind, atoms]) => ({
    name: GATHERED_NAMES[kind] ?? '',
    kind,
    atoms: Uint32Array.from(atoms).sort(),
  }));
  return [...solutes, ...solvent.filter(({ atoms }) => atoms.length > 0)];
}

function nameOf(model: ModelData, atoms: Uint32Array): string {
  const ends = [atoms[0], atoms[atoms.length - 1]].map((atom) =>
    describeResidue(model, model.atoms.residues[atom]),
  );
  return [...new Set(ends)].join(' to ');
}

function sumBetween(
  system: MolecularSystem,
  { positions, box }: Configuration,
  atom: number,
  others: Uint32Array,
): number[] {
  const { charges, types, typeCount, lennardJones } = system;
  const center = pointAt(positions, atom);
  let [well, coulomb] = [0, 0];
  for (const other of others) {
    const direct = subtract(pointAt(positions, other), center);
    const offset = box ? nearestImage(direct, box) : direct;
    const inverseSquare = 1 / dot(offset, offset);
    const sixth = inverseSquare * inverseSquare * inverseSquare;
    const at = 2 * (types[atom] * typeCount + types[other]);
    well += sixth * (lennardJones[at] * sixth - lennardJones[at + 1]);
    coulomb += COULOMB * charges[atom] * charges[other] * Math.sqrt(inverseSquare);
  }
  return [well, coulomb];
}

export async function splitMolecules(
  record: RunRecord,
  checkpoint: Checkpoint,
): Promise<MoleculeState[]> {
  const {
    setup,
    state: { phase },
  } = record;
  const { system } = setup;
  const velocities = freeVelocities(setup, phase);
  const states = listGroups(record).map((group): MoleculeState => {
    const take = (values: Float64Array): Float64Array =>
      Float64Array.from([...group.atoms].flatMap((atom) => pointAt(values, atom)));
    const own = take(velocities);
    return {
      ...group,
      positions: take(phase.positions),
      velocities: own,
      charge: group.atoms.reduce((sum, atom) => sum + system.charges[atom], 0),
      kinetic: kineticEnergy(
        Float64Array.from(group.atoms, (atom) => system.masses[atom]),
        own,
      ),
      interaction:
        (setup.method ?? GATHERED_NAMES[group.kind]) ? null : { lennardJones: 0, coulomb: 0 },
    };
  });
  const solutes = states.flatMap(({ atoms, interaction }) =>
    interaction ? [{ atoms, interaction }] : [],
  );
  for (const [place, own] of solutes.entries())
    for (const other of solutes.slice(0, place))
      for (const atom of own.atoms) {
        await checkpoint((place / solutes.length) ** 2);
        const [well, coulomb] = sumBetween(system, phase, atom, other.atoms);
        for (const { interaction } of [own, other]) {
          interaction.lennardJones += well;
          interaction.coulomb += coulomb;
        }
      }
  return states;
}
