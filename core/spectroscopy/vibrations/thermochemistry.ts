// An ideal gas of rigid rotors and harmonic oscillators (McQuarrie, Statistical Mechanics, chapter 8).
import { BOLTZMANN_SI, GAS_CONSTANT, LIGHT_CM_PER_S, PLANCK_SI } from '../../math/constants.js';
import { sum } from '../../math/sum.js';
import { symmetryNumberOf, type RigidBody } from './rigid-body.js';

/** In SI units. */
const AMU = 1.6605390666e-27;
const BAR = 1e5;
/** In cm⁻¹. Below it, a mode's entropy is more a free rotor's than an oscillator's (Grimme, Chem. Eur. J. 18, 9955, 2012). */
const ROTOR_WAVENUMBER = 50;

export interface Conditions {
  /** In K and bar. */
  temperature: number;
  pressure: number;
}

/** Energies are in kcal/mol, and are to be added to the method's own. Entropies and heat capacities are in cal/mol/K. */
export interface Thermochemistry extends Conditions {
  zeroPointEnergy: number;
  /** These two include the zero-point energy. */
  enthalpy: number;
  gibbsEnergy: number;
  entropy: number;
  /** At constant pressure. */
  heatCapacity: number;
  symmetryNumber: number;
  /** Of the vibrations alone, as plain oscillators. Only the free energy includes the zero-point energy. */
  harmonic: { thermalEnergy: number; entropy: number; freeEnergy: number };
}

/** In multiples of the gas constant, and of that times the temperature. */
function describeOscillator(wavenumber: number, thermal: number, meanMoment: number) {
  const ratio = (PLANCK_SI * LIGHT_CM_PER_S * wavenumber) / thermal;
  const energy = ratio / Math.expm1(ratio);
  const entropy = energy - Math.log(-Math.expm1(-ratio));
  const ownMoment = PLANCK_SI / (8 * Math.PI ** 2 * LIGHT_CM_PER_S * wavenumber);
  const moment = (ownMoment * meanMoment) / (ownMoment + meanMoment);
  const ofRotor = (1 + Math.log((8 * Math.PI ** 3 * moment * thermal) / PLANCK_SI ** 2)) / 2;
  const share = 1 / (1 + (ROTOR_WAVENUMBER / wavenumber) ** 4);
  return {
    zeroPoint: ratio / 2,
    energy,
    entropy,
    blendedEntropy: share * entropy + (1 - share) * ofRotor,
    heatCapacity: (ratio / (2 * Math.sinh(ratio / 2))) ** 2,
  };
}

const momentsOf = ({ rotations }: RigidBody): number[] =>
  rotations.map(({ moment }) => moment * AMU * 1e-20);

/** The partition function of moving and turning, for each molecule's volume and with no symmetry number. */
function rigidStatesOf(body: RigidBody, { temperature, pressure }: Conditions): number {
  const [thermal, moments] = [BOLTZMANN_SI * temperature, momentsOf(body)];
  const translations =
    (((2 * Math.PI * sum([...body.masses]) * AMU * thermal) / PLANCK_SI ** 2) ** 1.5 * thermal) /
    (pressure * BAR);
  const rotations = moments.reduce(
    (product, moment) =>
      product * Math.sqrt((8 * Math.PI ** 2 * moment * thermal) / PLANCK_SI ** 2),
    moments.length === 3 ? Math.sqrt(Math.PI) : 1,
  );
  return translations * rotations;
}

/** In kcal/mol, with plain oscillators for all the real modes. With no body, it only vibrates. */
export function harmonicGibbsEnergy(
  frequencies: Float64Array,
  body: RigidBody | null,
  multiplicity: number,
  conditions: Conditions,
): number {
  const { temperature } = conditions;
  const vibration = [...frequencies]
    .filter((wavenumber) => wavenumber > 0)
    .map((wavenumber) => describeOscillator(wavenumber, BOLTZMANN_SI * temperature, 0))
    .map(({ zeroPoint, energy, entropy }) => zeroPoint + energy - entropy);
  const states = body ? rigidStatesOf(body, conditions) / symmetryNumberOf(body) : 1;
  return GAS_CONSTANT * temperature * (sum(vibration) - Math.log(states * multiplicity));
}

/** Imaginary modes are left out. */
export function findThermochemistry(
  frequencies: Float64Array,
  body: RigidBody,
  multiplicity: number,
  conditions: Conditions,
): Thermochemistry {
  const { temperature, pressure } = conditions;
  const thermal = BOLTZMANN_SI * temperature;
  const moments = momentsOf(body);
  const symmetryNumber = symmetryNumberOf(body);
  const oscillators = [...frequencies]
    .filter((wavenumber) => wavenumber > 0)
    .map((wavenumber) => describeOscillator(wavenumber, thermal, sum(moments) / 3));
  const total = (name: keyof (typeof oscillators)[number]): number =>
    sum(oscillators.map((own) => own[name]));

  const classical = 5 / 2 + moments.length / 2;
  const entropy =
    Math.log((rigidStatesOf(body, conditions) * multiplicity) / symmetryNumber) +
    classical +
    total('blendedEntropy');
  const enthalpy = total('zeroPoint') + total('energy') + classical;
  const [asEnergy, asEntropy] = [GAS_CONSTANT * temperature, 1000 * GAS_CONSTANT];
  return {
    temperature,
    pressure,
    zeroPointEnergy: asEnergy * total('zeroPoint'),
    enthalpy: asEnergy * enthalpy,
    gibbsEnergy: asEnergy * (enthalpy - entropy),
    entropy: asEntropy * entropy,
    heatCapacity: asEntropy * (classical + total('heatCapacity')),
    symmetryNumber,
    harmonic: {
      thermalEnergy: asEnergy * total('energy'),
      entropy: asEntropy * total('entropy'),
      freeEnergy: asEnergy * (total('zeroPoint') + total('energy') - total('entropy')),
    },
  };
}
