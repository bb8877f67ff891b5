import { expect } from '@open-wc/testing';
import { packLists } from '../../../core/forcefield/system.ts';
import { readStructure } from '../../../core/index.ts';
import { toLayers } from '../../../core/scene/looks.ts';
import { MovingShapes } from '../../../core/scene/moving-shapes.ts';
import { Pose } from '../../../core/scene/pose.ts';

const FORMALDEHYDE_IN_XZ = `@<TRIPOS>MOLECULE\nformaldehyde\n4 3\nSMALL\nNO_CHARGES\n@<TRIPOS>ATOM
1 C 0 0 0 C.2\n2 O 1.2 0 0 O.2\n3 H1 -0.6 0 0.9 H\n4 H2 -0.6 0 -0.9 H
@<TRIPOS>BOND\n1 1 2 2\n2 1 3 1\n3 1 4 1\n`;

describe('moving shapes', () => {
  it('keep apart the strands of a double bond that are offset along z alone', async () => {
    const structure = await readStructure(FORMALDEHYDE_IN_XZ);
    const frame = { positions: structure.positions, box: null };
    const pose = new Pose(structure, packLists([[0, 1, 2, 3]]), frame);
    const layers = toLayers({ representation: 'ball-stick' });
    const shapes = await MovingShapes.create(pose, { layers, highlight: '', water: 'auto' }, () =>
      Promise.resolve(),
    );
    const capsules = () => [...shapes.batches.find(({ kind }) => kind === 'capsule').shapes];
    const first = capsules();
    pose.set(frame, false);
    shapes.moveToAtoms();
    shapes.rewrite();
    expect(first).to.have.length(4 * 8);
    expect(capsules()).to.deep.equal(first);
  });
});
