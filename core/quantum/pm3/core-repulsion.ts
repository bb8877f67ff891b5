import { HYDROGEN, NITROGEN, OXYGEN } from '../../model/elements.js';
import { BOHR_ANGSTROM } from '../units.js';
import type { Pm3Element } from './parameters.js';

export interface Core {
  element: number;
  parameters: Pm3Element;
}

/** In eV, with its slope by the distance in bohr. `coulomb` is the two atoms' (ss|ss), with its slope. */
export function coreRepulsion(
  cores: Core[],
  distance: number,
  coulomb: number[],
): [number, number] {
  const angstroms = distance * BOHR_ANGSTROM;
  let [screening, screeningSlope, bumps, bumpsSlope] = [1, 0, 0, 0];
  for (const [side, { element, parameters }] of cores.entries()) {
    const decay = Math.exp(-parameters.alpha * angstroms);
    const bearsHydrogen =
      [NITROGEN, OXYGEN].includes(element) && cores[1 - side].element === HYDROGEN;
    const term = bearsHydrogen ? angstroms * decay : decay;
    screening += term;
    screeningSlope += (bearsHydrogen ? decay : 0) - parameters.alpha * term;
    for (const [height, exponent, center] of parameters.gaussians) {
      const bump = (height * Math.exp(-exponent * (angstroms - center) ** 2)) / angstroms;
      bumps += bump;
      bumpsSlope -= bump * (2 * exponent * (angstroms - center) + 1 / angstroms);
    }
  }
  const charges = cores[0].parameters.coreCharge * cores[1].parameters.coreCharge;
  return [
    charges * (coulomb[0] * screening + bumps),
    charges * (coulomb[1] * screening + BOHR_ANGSTROM * (coulomb[0] * screeningSlope + bumpsSlope)),
  ];
}
