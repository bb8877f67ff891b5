// What must hold of any result or error, however damaged the file was.
import assert from 'node:assert/strict';
import { LabtagsError } from '../../dist/lib/core.js';

const LARGEST_COORDINATE = 1e6;
const ELEMENT_COUNT = 119;
/** The words of V8's own errors, and of a missing value that was put into a message. */
const ENGINE_WORDS =
  /Cannot (read prop|destructure|convert|use 'in')|is not (a function|iterable|a constructor)|Invalid (typed array|array|string|DataView|regular)|(outside the|out of) bounds|call stack|allocation failed|should be a multiple|undefined|\[object /;

const isCoordinate = (value) => Math.abs(value) <= LARGEST_COORDINATE;
const isNotInfinite = (value) => Math.abs(value) !== Infinity;
const isText = (value) => typeof value === 'string';
const isBelow = (count) => (index) => Number.isInteger(index) && index >= 0 && index < count;

function checkAll(values, test, what, length = values.length) {
  assert.equal(values.length, length, `the length of ${what}`);
  const at = values.findIndex((value) => !test(value));
  if (at >= 0) assert.fail(`${what} has ${values[at]} at ${at}`);
}

export function checkError(error) {
  if (!(error instanceof LabtagsError)) throw error;
  // This is the code that a worker, or the naming of the file, gives to any other error.
  if (error.code === 'internal') throw error.cause ?? error;
  for (let { cause } = error; cause; { cause } = cause)
    if (cause instanceof TypeError || cause instanceof RangeError) throw cause;
  assert.doesNotMatch(error.message, ENGINE_WORDS);
  assert.ok(error.line === undefined || isBelow(Infinity)(error.line - 1), `line ${error.line}`);
}

function checkCell(cell) {
  if (cell) checkAll(Object.values(cell), (value) => value > 0 && value < Infinity, 'the cell', 6);
}

const checkTransform = ({ rotation, translation }) =>
  checkAll([...rotation.flat(), ...translation], Number.isFinite, 'a transform', 12);

function checkModel({ atoms, residues, bonds, secondaryStructure, cell, molfile }) {
  const { count } = atoms;
  checkAll(atoms.positions, isCoordinate, 'positions', 3 * count);
  checkAll(atoms.elements, isBelow(ELEMENT_COUNT), 'elements', count);
  checkAll(atoms.residues, isBelow(residues.count), "the atoms' residues", count);
  checkAll(residues.atomIndices, isBelow(count), "the residues' atoms", count);
  checkAll(atoms.formalCharges, (charge) => Math.abs(charge) <= 15, 'formal charges', count);
  if (atoms.isotopes) checkAll(atoms.isotopes, isBelow(1000), 'isotopes', count);
  if (atoms.velocities) checkAll(atoms.velocities, Number.isFinite, 'velocities', 3 * count);
  if (atoms.anisotropy) checkAll(atoms.anisotropy, isNotInfinite, 'anisotropy', 6 * count);
  for (const name of ['occupancies', 'bFactors', 'partialCharges', 'radii'])
    if (atoms[name]) checkAll(atoms[name], isNotInfinite, name, count);
  for (const name of ['names', 'residueNames', 'altLocs', 'types'])
    if (atoms[name])
      checkAll(atoms[name].codes, (code) => isText(atoms[name].values[code]), name, count);
  checkAll(bonds.atoms, isBelow(count), 'bonds', 2 * bonds.count);
  checkAll(bonds.orders, (order) => order >= 1 && order <= 4, 'orders', bonds.count);
  assert.ok(
    bonds.atoms.every((atom, end) => atom !== bonds.atoms[end ^ 1]),
    'an atom is bonded to itself',
  );
  assert.equal(secondaryStructure.length, residues.count);
  checkCell(cell);
  for (const group of molfile?.sgroups ?? []) {
    checkAll(group.atoms, isBelow(count), "an SGroup's atoms");
    checkAll(group.bonds, isBelow(bonds.count), "an SGroup's bonds");
    const places = [...group.brackets, ...group.bondVectors.map(({ x, y }) => [x, y])].flat();
    checkAll(places, Number.isFinite, "an SGroup's drawing");
  }
}

export function checkStructure({ data, assemblies, ncsOperators, calculation, warnings }) {
  assert.ok(data.models.length > 0, 'there is no model');
  data.models.forEach(checkModel);
  checkCell(data.cell);
  assemblies
    .flatMap(({ parts }) => parts.flatMap((part) => part.transforms))
    .forEach(checkTransform);
  ncsOperators.forEach(checkTransform);
  for (const warning of warnings) assert.doesNotMatch(warning, ENGINE_WORDS);
  if (!calculation) return;
  const { scfEnergyHartree, finalEnergyHartree, frequencies, excitations } = calculation;
  checkAll([scfEnergyHartree ?? 0, finalEnergyHartree ?? 0], Number.isFinite, 'energies');
  checkAll(frequencies, Number.isFinite, 'frequencies');
  checkAll(calculation.irIntensities, isNotInfinite, 'intensities', frequencies.length);
  for (const { energy, oscillatorStrength } of excitations)
    checkAll([energy, oscillatorStrength], Number.isFinite, 'an excitation');
}

export function checkTrajectory(trajectory) {
  const { frameCount, atomCount } = trajectory;
  checkAll([frameCount - 1, atomCount - 1], isBelow(Infinity), 'the counts, less one,');
  for (const index of [0, frameCount >> 1, frameCount - 1]) {
    const { positions, cell, time } = trajectory.frame(index);
    checkAll(positions, isCoordinate, 'positions', 3 * atomCount);
    checkCell(cell);
    assert.ok(time === null || Number.isFinite(time), `the time is ${time}`);
  }
}

export function checkVolume(volume) {
  const { dims, values, origin, spacing, stats, cell, structure } = volume;
  checkAll(values, isNotInfinite, 'values', dims[0] * dims[1] * dims[2]);
  checkTransform({ rotation: spacing, translation: origin });
  checkAll(Object.values(stats), Number.isFinite, 'statistics');
  checkCell(cell);
  if (structure) checkStructure(structure);
}

export function checkSpectra(spectra) {
  assert.ok(spectra.length > 0, 'there is no spectrum');
  for (const { x, y, ppm, imaginary, channels = [], peakPositions, sequence } of spectra) {
    checkAll(x, Number.isFinite, 'x', y.length);
    if (ppm) checkAll(ppm, Number.isFinite, 'ppm', y.length);
    for (const other of [imaginary ?? y, ...channels]) assert.equal(other.length, y.length);
    if (peakPositions) checkAll(peakPositions, isBelow(x.length + 1), 'bases', sequence.length);
  }
}

export function checkTable({ rowCount, columns }) {
  for (const { name, type, values } of columns) {
    const fits = {
      text: (value) => value === null || isText(value),
      number: (value) => typeof value === 'number',
      time: isNotInfinite,
    };
    assert.ok(isText(name), `a column is named ${name}`);
    checkAll(values, fits[type], 'a column', rowCount);
  }
}

export function checkSelection(atoms, atomCount) {
  checkAll(atoms, isBelow(atomCount), 'the selection');
  assert.ok(atoms.every((atom, place) => place === 0 || atom > atoms[place - 1]));
}

export function checkSystem({ setup: { system }, structure }) {
  const { atomCount, typeCount, cmaps, cmapPatches } = system;
  checkStructure(structure);
  for (const name of ['masses', 'charges', 'bornRadii', 'bornScales'])
    checkAll(system[name], Number.isFinite, name, atomCount);
  checkAll(system.masses, (mass) => mass >= 0, 'masses');
  checkAll(system.types, isBelow(typeCount), 'types', atomCount);
  checkAll(system.lennardJones, Number.isFinite, 'Lennard-Jones terms', 2 * typeCount ** 2);
  checkAll(system.exclusions.members, isBelow(atomCount), 'exclusions');
  checkAll(cmapPatches, Number.isFinite, 'CMAP patches');
  for (const kind of ['bonds', 'angles', 'torsions', 'cmaps', 'scaledPairs', 'virtualSites']) {
    checkAll(system[kind].atoms, isBelow(atomCount), `the atoms of ${kind}`);
    checkAll(system[kind].parameters, Number.isFinite, `the parameters of ${kind}`);
  }
  for (let term = 0; term < cmaps.count; term++) {
    const [start, side] = cmaps.parameters.subarray(2 * term);
    checkAll([start, side - 1, start + 16 * side ** 2 - 1], isBelow(cmapPatches.length), 'a CMAP');
  }
}

export function checkState({ positions, velocities, box, time }, atomCount) {
  checkAll(positions, Number.isFinite, 'positions', 3 * atomCount);
  checkAll(velocities, Number.isFinite, 'velocities', 3 * atomCount);
  if (box) checkAll(box.flat(), Number.isFinite, 'the box', 9);
  assert.ok(Number.isFinite(time), `the time is ${time}`);
}
