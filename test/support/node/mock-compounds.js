import { ACETATE, sdfRecord } from '../formats.js';

const componentCif = (title) => `data_ACT
_chem_comp.id ACT
_chem_comp.name "${title}"
loop_
_chem_comp_atom.comp_id
_chem_comp_atom.atom_id
_chem_comp_atom.type_symbol
_chem_comp_atom.pdbx_model_Cartn_x_ideal
_chem_comp_atom.pdbx_model_Cartn_y_ideal
_chem_comp_atom.pdbx_model_Cartn_z_ideal
ACT C C 0 0 0
ACT O O 1.2 0 0.1
_chem_comp_bond.comp_id ACT
_chem_comp_bond.atom_id_1 C
_chem_comp_bond.atom_id_2 O
_chem_comp_bond.value_order DOUB
`;

/** Stands in for the databases of small molecules. Each answer's title is the path that was asked for. */
export function mockCompounds() {
  let isBusy = true;
  return (response, path, query) => {
    const title = query.size > 0 ? `${path}?${query}` : path;
    if (path.includes('/unheard/') || title.includes('/flat/SDF?record_type=3d')) {
      response.writeHead(404).end('Status: 404\nCode: PUGREST.NotFound\nMessage: No CID found\n');
    } else if (path.includes('/busy/') && isBusy) {
      isBusy = false;
      response.writeHead(503).end('Status: 503\nCode: PUGREST.ServerBusy\n');
    } else {
      response.end(path.endsWith('.cif') ? componentCif(title) : sdfRecord({ ...ACETATE, title }));
    }
  };
}
