// From a complete structure and a force field to what a prmtop would say.
import { bondGraph } from '../../analysis/bond-graph.js';
import { DEGREES_PER_RADIAN } from '../../math/vector.js';
import { checkSimulatedAtoms } from '../../model/atom-limit.js';
import { atomsOf, NONE, type ModelData } from '../../model/columns.js';
import { HYDROGEN, OXYGEN, UNKNOWN_ELEMENT } from '../../model/elements.js';
import { LabtagsError } from '../../runtime/errors.js';
import type { Topology } from '../amber/read-prmtop.js';
import { usualBornParameters } from '../born-parameters.js';
import { cmapPatches } from '../cmap.js';
import {
  COULOMB,
  keyOfPair,
  packLists,
  packTerms,
  partnersIn,
  type MolecularSystem,
  type Term,
} from '../system.js';
import { assignTypes } from './assign-types.js';
import { describeResidue } from './explain-mismatch.js';
import { TermFinder, type TypedAtoms } from './find-terms.js';
import type { Assignment } from './match-templates.js';
import { keyOfTypes, type ParameterSet } from './parameter-set.js';

/** Ions are not bonded in Amber, whatever a file says of their coordination. */
function listBonded(model: ModelData): number[][] {
  const isFree = (atom: number): boolean => atomsOf(model, model.atoms.residues[atom]).length === 1;
  const graph = bondGraph(
    model,
    model.atoms.elements.map((element, atom) =>
      Number(element !== UNKNOWN_ELEMENT && !isFree(atom)),
    ),
  );
  return graph.map((edges) => edges.map(({ atom }) => atom));
}

/** Puts a water's site among its assignment's atoms, and gives the term that places it. */
function placeSite(model: ModelData, { template, atoms }: Assignment, set: ParameterSet): Term[] {
  const place = template.elements.indexOf(UNKNOWN_ELEMENT);
  const residue = model.atoms.residues[atoms[0]];
  const sites = atomsOf(model, residue).filter(
    (atom) => model.atoms.elements[atom] === UNKNOWN_ELEMENT,
  );
  if (place < 0 && sites.length === 0) return [];
  const [oxygen, ...hydrogens] = [OXYGEN, HYDROGEN].flatMap((element) =>
    [...template.elements.keys()].filter((at) => template.elements[at] === element),
  );
  if (place < 0 || sites.length !== 1 || atoms.length !== 4 || hydrogens.length !== 2)
    throw new LabtagsError(
      'unsupported',
      `${describeResidue(model, residue)} and its template differ in their virtual sites. Only those of four-site water can be simulated.`,
    );
  atoms[place] = sites[0];
  const valueOf = (entries: Map<string, number[]>, ...places: number[]): number =>
    entries.get(keyOfTypes(places.map((at) => template.types[at])))?.[1] ?? NaN;
  const halfAngle =
    valueOf(set.angles, hydrogens[0], oxygen, hydrogens[1]) / DEGREES_PER_RADIAN / 2;
  const height = valueOf(set.bonds, oxygen, hydrogens[0]) * Math.cos(halfAngle);
  return [
    {
      atoms: [place, oxygen, ...hydrogens].map((at) => atoms[at]),
      parameters: [valueOf(set.bonds, oxygen, place) / (2 * height)],
    },
  ];
}

function findCmaps(
  assignments: Assignment[],
  bonded: number[][],
  set: ParameterSet,
): Pick<MolecularSystem, 'cmaps' | 'cmapPatches'> {
  const starts = new Map<number[], number>();
  let patches: number[] = [];
  const terms = assignments.flatMap(({ name, template, atoms }): Term[] => {
    const grid = set.cmaps.get(name);
    const [nitrogen, alpha, carbon] = ['N', 'CA', 'C'].map(
      (own) => atoms[template.names.indexOf(own)] ?? NONE,
    );
    const [before, after] = [nitrogen, carbon].map((end) =>
      end === NONE ? undefined : bonded[end].find((other) => !atoms.includes(other)),
    );
    if (!grid || before === undefined || after === undefined) return [];
    const side = Math.sqrt(grid.length);
    if (!starts.has(grid)) {
      starts.set(grid, patches.length);
      patches = patches.concat(cmapPatches(grid, side));
    }
    return [
      {
        atoms: [before, nitrogen, alpha, carbon, after],
        parameters: [starts.get(grid) ?? 0, side],
      },
    ];
  });
  return { cmaps: packTerms(terms), cmapPatches: Float64Array.from(patches) };
}

/** A and B, by the rules of Lorentz and Berthelot. */
function combineWells(
  [firstRadius, firstDepth]: number[],
  [secondRadius, secondDepth]: number[],
): number[] {
  const [sixth, depth] = [(firstRadius + secondRadius) ** 6, Math.sqrt(firstDepth * secondDepth)];
  return [depth * sixth * sixth, 2 * depth * sixth];
}

/** `near` are the pairs that are one or two bonds apart. */
function findScaledPairs(
  torsions: { atoms: number[]; divisors: number[] }[],
  near: number[][],
  wells: number[][],
  charges: number[],
): Term[] {
  // In a small ring, a torsion's ends are also nearer neighbours, or the ends of another.
  const counted = new Set(near.map(([first, last]) => keyOfPair(first, last)));
  const pairs: Term[] = [];
  for (const { atoms, divisors } of torsions) {
    const [first, , , last] = atoms;
    if (counted.has(keyOfPair(first, last))) continue;
    counted.add(keyOfPair(first, last));
    const [ofCoulomb, ofWell] = divisors;
    const well = combineWells(wells[first], wells[last]).map((value) => value / ofWell);
    const coulomb = (COULOMB * charges[first] * charges[last]) / ofCoulomb;
    pairs.push({ atoms: [first, last], parameters: [...well, coulomb] });
  }
  return pairs;
}

function typeAtoms(model: ModelData, bonded: number[][], assignments: Assignment[]): TypedAtoms {
  const typed: TypedAtoms = { table: model, bonded, types: [], charges: [], ranks: [] };
  let rank = 0;
  for (const { template, atoms } of assignments)
    for (const [place, atom] of atoms.entries()) {
      typed.types[atom] = template.types[place];
      typed.charges[atom] = template.charges[place];
      typed.ranks[atom] = rank++;
    }
  return typed;
}

export async function buildTopology(model: ModelData, given: ParameterSet): Promise<Topology> {
  const { count: atomCount, elements } = model.atoms;
  checkSimulatedAtoms(atomCount);
  const bonded = listBonded(model);
  const { assignments, set, warnings } = await assignTypes(model, bonded, given);
  const virtualSites = assignments.flatMap((assignment) => placeSite(model, assignment, set));
  const typed = typeAtoms(model, bonded, assignments);
  const { types, charges } = typed;
  const finder = new TermFinder(typed, set);
  const wells = types.map((_, atom) => finder.lookUp(set.wells, 'Lennard-Jones well', [atom]));
  const kinds = [...new Map(wells.map((well) => [well.join(), well]))];
  const kindOf = new Map(kinds.map(([key], kind) => [key, kind]));

  const [bonds, angles, torsions] = [finder.bonds(), finder.angles(), finder.torsions()];
  const near = [...bonds, ...angles].map(({ atoms }) => [atoms[0], atoms[atoms.length - 1]]);
  const scaledPairs = findScaledPairs(torsions, near, wells, charges);
  const ofSites = virtualSites.flatMap(({ atoms: [site, ...parents] }) =>
    parents.map((parent) => [site, parent]),
  );

  const system: MolecularSystem = {
    atomCount,
    elements,
    masses: Float64Array.from(types, (_, atom) => finder.lookUp(set.masses, 'mass', [atom])),
    charges: Float64Array.from(charges),
    types: Uint32Array.from(wells, (well) => kindOf.get(well.join()) ?? 0),
    typeCount: kinds.length,
    lennardJones: Float64Array.from(
      kinds.flatMap(([, first]) => kinds.flatMap(([, second]) => combineWells(first, second))),
    ),
    ...usualBornParameters(elements, bonded),
    exclusions: packLists(
      partnersIn([...near, ...scaledPairs.map(({ atoms }) => atoms), ...ofSites], atomCount),
    ),
    bonds: packTerms(bonds),
    angles: packTerms(angles),
    torsions: packTerms([...torsions.flatMap(({ terms }) => terms), ...finder.impropers()]),
    scaledPairs: packTerms(scaledPairs),
    ...findCmaps(assignments, bonded, set),
    restraints: packTerms([]),
    virtualSites: packTerms(virtualSites),
  };
  const table = {
    residues: model.residues,
    atoms: { ...model.atoms, partialCharges: system.charges.slice() },
  };
  return { system, table, typeNames: types, bonds: model.bonds, title: '', cell: null, warnings };
}
