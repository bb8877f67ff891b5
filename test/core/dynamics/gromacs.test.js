import { expect } from '@open-wc/testing';
import { createSimulation, Structure } from '../../../core/index.ts';
import { rejection } from '../../support/waiting.js';

const FORCE_FIELD = `[ defaults ]
1 3 yes 0.5 0.5
[ atomtypes ]
; name  bonded  number  mass  charge  particle  sigma  epsilon
opls_1  CT  6  12.011  0.0  A  0.35  0.276
[ bondtypes ]
CT CT 1 0.15 200000
[ angletypes ]
CT CT CT 1 90 400
[ dihedraltypes ]
X CT CT X 3 1 2 3 4 5 6
#define STIFF 0.14 100000
`;
const topologyWith = (more = '') => `#include "own.ff/forcefield.itp"
[ moleculetype ]
CHAIN 3
[ atoms ]
1 opls_1 1 BUT C1 1  0.2
2 opls_1 1 BUT C2 1  0
3 opls_1 1 BUT C3 1  0
4 opls_1 1 BUT C4 1 -0.2
[ bonds ]
1 2
2 3 1 \\
  STIFF
3 4 1
[ pairs ]
1 4 1
[ angles ]
1 2 3 1
2 3 4 1
[ dihedrals ]
1 2 3 4 3
#ifdef POSRES
#include "posre.itp"
#endif
${more}
[ system ]
A chain
[ molecules ]
CHAIN 1
`;
const TORSION = Math.PI / 3;
const structure = Structure.from({
  elements: [6, 6, 6, 6],
  positions: [1.5, 0, 0, 0, 0, 0, 0, 0, 1.5, 1.5 * Math.cos(TORSION), 1.5 * Math.sin(TORSION), 1.5],
});
const parameters = [new File([FORCE_FIELD], 'forcefield.itp')];
const open = (options) =>
  createSimulation({
    topology: topologyWith(),
    parameters,
    structure,
    solvent: 'vacuum',
    ...options,
  });

describe('a GROMACS topology', () => {
  for (const backend of ['reference', 'cpu', 'gpu'])
    it(`gives the energies of its formulas on the ${backend} back end`, async () => {
      const simulation = await open({ backend });
      const { energy } = await simulation.evaluate();
      simulation.dispose();
      const powers = [1, 2, 3, 4, 5, 6].reduce(
        (sum, factor, power) => sum + factor * Math.cos(TORSION - Math.PI) ** power,
        0,
      );
      const apart = Math.hypot(1.5, 1.5);
      const well = 4 * 0.276 * ((3.5 / apart) ** 12 - (3.5 / apart) ** 6);
      expect(energy.bond).to.be.closeTo((0.5 * 100000 * 0.01 ** 2) / 4.184, 1e-4);
      expect(energy.angle).to.be.closeTo(0, 1e-4);
      expect(energy.torsion).to.be.closeTo(powers / 4.184, 1e-4);
      expect(energy.nonbonded).to.be.closeTo(
        0.5 * (well / 4.184 - (332.0637 * 0.04) / apart),
        1e-3,
      );
    });

  it('names a missing file, and each term that it cannot compute', async () => {
    expect((await rejection(open({ parameters: [] }))).message)
      .to.include('own.ff/forcefield.itp')
      .and.include('grompp -pp');
    for (const [more, words] of [
      ['[ angles ]\n1 2 3 5 90 1 1 1', 'Function 5 of [ angles ]'],
      ['[ polarization ]\n1 2 1 0.1', '[ polarization ]'],
      ['[ bonds ]\n1 9 1', 'no atom 9'],
      ['#ifdef OPEN', 'no #endif'],
    ])
      expect((await rejection(open({ topology: topologyWith(more) }))).message).to.include(words);
  });
});
