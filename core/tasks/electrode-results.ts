// The double layer in an electrochemist's units.
import {
  DOUBLE_LAYER_MODELS,
  DoubleLayerSolver,
  type DoubleLayerModel,
  type Electrolyte,
} from '../materials/double-layer.js';
import { checkInteger, checkRange } from '../model/row-edits.js';
import type { ChartData } from '../plot/series.js';
import { oneOf } from '../runtime/errors.js';
import { checkTemperature } from './conditions.js';
import { checkNumbers, evenlySpaced } from './number-lists.js';
import { checkOptions } from './option-kinds.js';

const ANGSTROM = 1e-10;
/** From C/m² to µC/cm², and from F/m² to µF/cm². */
const MICRO_PER_SQUARE_CM = 100;
const HIGHEST_VOLTS = 2;
/** In mol/L: about that of hydrated ions in contact. */
const CLOSE_PACKED = 10;
const NAMES = {
  helmholtz: 'Helmholtz',
  'gouy-chapman': 'Gouy-Chapman',
  'gouy-chapman-stern': 'Gouy-Chapman-Stern',
};

export interface ElectrolyteOptions {
  /** `gouy-chapman-stern` if not given. */
  model?: DoubleLayerModel;
  /** Of the salt, in mol/L; 0.1 if not given. */
  concentration?: number;
  /** Of its cation and its anion; `[1, -1]` if not given. */
  valences?: readonly [number, number];
  /** In K; 298.15 if not given. */
  temperature?: number;
  /** The solvent's relative one; water's 78.4 at 25 °C if not given. */
  permittivity?: number;
  /** Of the compact layer: 3 Å and 6 if not given. */
  sternThickness?: number;
  sternPermittivity?: number;
}

export interface DoubleLayerOptions extends ElectrolyteOptions {
  /** The electrode's, in V from the potential of zero charge. */
  potential: number;
}

export interface ScanOptions extends ElectrolyteOptions {
  /** In V; from −0.3 to 0.3 if not given. */
  potentials?: ArrayLike<number>;
}

/** Lengths are in Å, potentials in V, charges in µC/cm², capacitances in µF/cm² and concentrations in mol/L. */
export interface DoubleLayer {
  debyeLength: number;
  /** The electrode's. */
  surfaceCharge: number;
  /** The differential one. */
  capacitance: number;
  /** Where the diffuse layer starts. */
  diffusePotential: number;
  distances: Float64Array;
  potentials: Float64Array;
  cations: Float64Array;
  anions: Float64Array;
  chart: ChartData;
  warnings: string[];
}

export interface CapacitanceScan extends Pick<DoubleLayer, 'potentials' | 'chart' | 'warnings'> {
  capacitances: Float64Array;
  surfaceCharges: Float64Array;
}

const KINDS = {
  model: 'name',
  concentration: 'other',
  valences: 'other',
  temperature: 'other',
  permittivity: 'other',
  sternThickness: 'other',
  sternPermittivity: 'other',
} as const;

const checkPotential = (potential: unknown): number =>
  checkRange(potential, 'The potential in V', -HIGHEST_VOLTS, HIGHEST_VOLTS);

function readElectrolyte(options: ElectrolyteOptions): Electrolyte {
  const {
    concentration = 0.1,
    valences = [1, -1],
    permittivity = 78.4,
    sternThickness = 3,
    sternPermittivity = 6,
  } = options;
  const model = oneOf(options.model ?? 'gouy-chapman-stern', DOUBLE_LAYER_MODELS, 'model');
  const [cation, anion] = checkNumbers(valences, 'valences', 2, 2);
  checkInteger(cation, "The cation's valence", 1, 4);
  checkInteger(anion, "The anion's valence", -4, -1);
  const divisor = [4, 3, 2].find((own) => cation % own === 0 && anion % own === 0) ?? 1;
  const salt = checkRange(concentration, 'The concentration in mol/L', 1e-9, 20) / divisor;
  const thickness = checkRange(sternThickness, 'sternThickness in Å', 0.1, 1000);
  return {
    model,
    // Below this, the Boltzmann factor of the highest potential is too large for a number.
    temperature: checkRange(
      checkTemperature(options.temperature),
      'The temperature in K',
      150,
      2000,
    ),
    permittivity: checkRange(permittivity, 'The permittivity', 1, 1000),
    ions: [
      { valence: cation, concentration: -anion * salt },
      { valence: anion, concentration: cation * salt },
    ],
    compactThickness: model === 'gouy-chapman' ? 0 : ANGSTROM * thickness,
    compactPermittivity: checkRange(sternPermittivity, 'sternPermittivity', 1, 1000),
  };
}

const concentrationsAt = (
  { ions }: Electrolyte,
  solver: DoubleLayerSolver,
  potential: number,
): number[] =>
  ions.map(
    ({ valence, concentration }) =>
      concentration * Math.exp((-valence * potential) / solver.thermalVoltage),
  );

function doubtsAt(
  electrolyte: Electrolyte,
  solver: DoubleLayerSolver,
  diffusePotentials: number[],
): string[] {
  const most = Math.max(
    ...diffusePotentials.flatMap((potential) => concentrationsAt(electrolyte, solver, potential)),
  );
  return most > CLOSE_PACKED
    ? [
        `The model's ions have no size, and reach ${most.toPrecision(2)} mol/L, which real ones cannot. Its charge and capacitance are too high there.`,
      ]
    : [];
}

export function describeLayer(options: DoubleLayerOptions): DoubleLayer {
  const checked = checkOptions(options, { ...KINDS, potential: 'other' }, 'doubleLayer');
  const [electrolyte, potential] = [readElectrolyte(checked), checkPotential(checked.potential)];
  const solver = new DoubleLayerSolver(electrolyte);
  const { diffusePotential, surfaceCharge, capacitance } = solver.solve(potential);
  const { compactThickness: start, model } = electrolyte;
  const diffuse =
    model === 'helmholtz'
      ? { distances: [0, 2 * start], potentials: [0, 0] }
      : solver.profile(diffusePotential);
  const points = [
    // No ion is in the compact layer.
    ...(start > 0
      ? [
          { distance: 0, potential, ions: [0, 0] },
          { distance: start, potential: diffusePotential, ions: [0, 0] },
        ]
      : []),
    ...diffuse.potentials.map((own, at) => ({
      distance: start + diffuse.distances[at],
      potential: own,
      ions: concentrationsAt(electrolyte, solver, own),
    })),
  ];
  const distances = Float64Array.from(points, ({ distance }) => distance / ANGSTROM);
  const potentials = Float64Array.from(points, (point) => point.potential);
  const [cations, anions] = [0, 1].map((kind) =>
    Float64Array.from(points, ({ ions }) => ions[kind]),
  );
  const along = { x: distances, xUnit: 'Å' };
  return {
    debyeLength: solver.debyeLength / ANGSTROM,
    surfaceCharge: MICRO_PER_SQUARE_CM * surfaceCharge,
    capacitance: MICRO_PER_SQUARE_CM * capacitance,
    diffusePotential,
    distances,
    potentials,
    cations,
    anions,
    warnings: doubtsAt(electrolyte, solver, [diffusePotential]),
    chart: {
      title: `Double layer by the ${NAMES[model]} model`,
      xLabel: 'Distance from the electrode',
      yLabel: 'Potential',
      series: [
        { ...along, label: 'Potential', y: potentials, yUnit: 'V' },
        { ...along, label: 'Cations', y: cations, yUnit: 'mol/L', dashed: true },
        { ...along, label: 'Anions', y: anions, yUnit: 'mol/L', dashed: true },
      ],
    },
  };
}

export function scanLayer(options: ScanOptions): CapacitanceScan {
  const checked = checkOptions(options, { ...KINDS, potentials: 'other' }, 'capacitanceScan');
  const electrolyte = readElectrolyte(checked);
  const given = checkNumbers(
    checked.potentials ?? evenlySpaced(-0.3, 0.3, 241),
    'potentials',
    1,
    5000,
  );
  const solver = new DoubleLayerSolver(electrolyte);
  const layers = given.map((potential) => solver.solve(checkPotential(potential)));
  const potentials = Float64Array.from(given);
  const capacitances = Float64Array.from(
    layers,
    ({ capacitance }) => MICRO_PER_SQUARE_CM * capacitance,
  );
  const label = `${checked.concentration ?? 0.1} mol/L`;
  return {
    potentials,
    capacitances,
    surfaceCharges: Float64Array.from(
      layers,
      ({ surfaceCharge }) => MICRO_PER_SQUARE_CM * surfaceCharge,
    ),
    warnings: doubtsAt(
      electrolyte,
      solver,
      layers.map(({ diffusePotential }) => diffusePotential),
    ),
    chart: {
      title: `Capacitance by the ${NAMES[electrolyte.model]} model`,
      xLabel: 'Potential from that of zero charge',
      yLabel: 'Differential capacitance',
      series: [{ label, x: potentials, y: capacitances, xUnit: 'V', yUnit: 'µF/cm²' }],
    },
  };
}
