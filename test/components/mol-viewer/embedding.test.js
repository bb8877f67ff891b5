import { pdb } from '../../support/pdb.js';
import { describeEmbedding } from '../embedding-suite.js';

describeEmbedding({
  tagName: 'mol-viewer',
  samples: [
    { name: '1a8o.cif.gz', size: 644 },
    { name: '1hpv.pdb.gz', size: 1631 },
  ],
  sizeOf: (viewer) => viewer.structure.atomCount,
  move: (viewer) => viewer.rotateBy(50, 20),
  spanOf: ({ extent }) => extent[0],
  target: {
    text: pdb(
      { record: 'HETATM', name: 'C', residue: 'LIG', at: [0, 0, 0] },
      { record: 'HETATM', name: 'N', residue: 'LIG', at: [-1.2, 0.7, 0] },
      { record: 'HETATM', name: 'O', residue: 'LIG', at: [1.1, 0.6, 0] },
    ),
    label: 'O · LIG 1 · chain A',
  },
  withMarkup: (markup) => `data_x
_struct.title '${markup}'
_atom_site.type_symbol O
_atom_site.label_atom_id '${markup}'
_atom_site.Cartn_x 0
_atom_site.Cartn_y 0
_atom_site.Cartn_z 0
`,
});
