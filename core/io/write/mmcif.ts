import { pointAt } from '../../math/vector.js';
import type { AtomColumns, ModelData, StructureData } from '../../model/columns.js';
import { ELEMENT_SYMBOLS, HYDROGEN } from '../../model/elements.js';
import { textAt } from '../../model/text-column.js';
import { TENSOR_ITEMS } from '../cif/items.js';
import { CifLabels, type ResidueLabel } from './cif-labels.js';
import { cifCategory, cifNumber, cifToken, type CifValue } from './cif-syntax.js';
import { distinctNames, linesToText, trimmed } from './fields.js';
import { assemblyCategories, entryCategories, sequenceCategories } from './mmcif-entry.js';
import { bondCategories, secondaryCategories } from './mmcif-links.js';
import { usableSerials } from './pdb-columns.js';
import { framesOf, type WriteContext } from './write-context.js';
import type { StructureWriter } from './write-records.js';

const SITE_ITEMS =
  'group_PDB id type_symbol label_atom_id label_alt_id label_comp_id label_asym_id label_entity_id label_seq_id pdbx_PDB_ins_code ' +
  'Cartn_x Cartn_y Cartn_z occupancy B_iso_or_equiv pdbx_formal_charge auth_seq_id auth_asym_id pdbx_PDB_model_num';

interface SiteLayout {
  labels: ResidueLabel[];
  serials: Int32Array;
  modelNumber: number;
  hasCharges: boolean;
}

/** Bonds are listed by name. */
const namesOf = (model: ModelData): string[] => distinctNames(model, Infinity, true);

function symbolOf(
  { elements, isotopes }: AtomColumns,
  atom: number,
  context: WriteContext,
): string {
  if (elements[atom] === HYDROGEN && isotopes?.[atom] === 2) return 'D';
  if (isotopes?.[atom]) context.losses.add('isotopes');
  return ELEMENT_SYMBOLS[elements[atom]].toUpperCase();
}

function siteLines(
  model: ModelData,
  { labels, serials, modelNumber, hasCharges }: SiteLayout,
  context: WriteContext,
): string[] {
  const { atoms, residues } = model;
  return namesOf(model).map((name, atom) => {
    const residue = atoms.residues[atom];
    const { subchain, place } = labels[residue];
    return [
      atoms.hetero[atom] ? 'HETATM' : 'ATOM',
      serials[atom],
      symbolOf(atoms, atom, context),
      name,
      textAt(atoms.altLocs, atom),
      textAt(atoms.residueNames, atom),
      subchain.id,
      subchain.entity.id,
      place ?? '',
      textAt(residues.insertionCodes, residue) || null,
      ...pointAt(atoms.positions, atom).map((value) => trimmed(value, 3, 6)),
      cifNumber(atoms.occupancies[atom], 2, 6),
      cifNumber(atoms.bFactors[atom], 2, 6),
      atoms.formalCharges[atom] || null,
      residues.numbers[residue],
      textAt(residues.chainIds, residue),
      modelNumber,
      ...(hasCharges ? [cifNumber(atoms.partialCharges?.[atom] ?? NaN, 3, 6)] : []),
    ]
      .map(cifToken)
      .join(' ');
  });
}

function tensorRows({ anisotropy, elements }: AtomColumns, serials: Int32Array): CifValue[][] {
  if (!anisotropy) return [];
  return Array.from(serials).flatMap((serial, atom) => {
    const tensor = [...anisotropy.subarray(6 * atom, 6 * atom + 6)];
    return tensor.every(Number.isFinite)
      ? [
          [
            serial,
            ELEMENT_SYMBOLS[elements[atom]].toUpperCase(),
            ...tensor.map((value) => trimmed(value, 4, 6)),
          ],
        ]
      : [];
  });
}

async function writeBlock(data: StructureData, id: string, context: WriteContext): Promise<string> {
  const frames = framesOf([data]);
  const [first] = frames;
  const labels = new CifLabels(data);
  const hasCharges = data.models.some(({ atoms }) => atoms.partialCharges);
  if (data.models.some(({ cell }) => JSON.stringify(cell) !== JSON.stringify(first.model.cell)))
    context.losses.add('the cells of later models');
  const head = [
    `data_${id}`,
    '#',
    ...entryCategories(first, id),
    ...sequenceCategories(data, labels, context),
    ...secondaryCategories(first, labels.of(first.model)),
    ...bondCategories(first.model, labels.of(first.model), namesOf(first.model)),
    ...assemblyCategories(data, labels),
    'loop_',
    ...`${SITE_ITEMS}${hasCharges ? ' partial_charge' : ''}`
      .split(' ')
      .map((item) => `_atom_site.${item}`),
  ];

  // An id is unique over all models.
  let lastSerial = 0;
  const tensors: CifValue[][][] = [];
  const sites = await context.each(frames, ({ model }, index) => {
    const own = usableSerials(model.atoms, Infinity);
    const serials = own[0] > lastSerial ? own : own.map((_, atom) => lastSerial + atom + 1);
    lastSerial = serials[serials.length - 1];
    tensors.push(tensorRows(model.atoms, serials));
    return siteLines(
      model,
      { labels: labels.of(model), serials, modelNumber: index + 1, hasCharges },
      context,
    );
  });
  const tensorItems = `id type_symbol ${TENSOR_ITEMS.map((item) => `U${item}`).join(' ')}`;
  return (
    linesToText(head) +
    sites +
    linesToText(['#', ...cifCategory('atom_site_anisotrop', tensorItems, tensors.flat())])
  );
}

export const MMCIF_WRITER: StructureWriter = {
  name: 'mmCIF',
  holds: [
    'residue names',
    'chain ids',
    'insertion codes',
    'alternate locations',
    'occupancies',
    'B-factors',
    'anisotropic displacements',
    'formal charges',
    'partial charges',
    'isotopes',
    'bond orders',
    'the cell',
    'the space group',
    'assemblies',
  ],
  async write(structures, context) {
    const blocks = new Map<string, string>();
    for (const [index, data] of structures.entries()) {
      const id =
        /^[\w.-]{1,60}$/.exec(
          Object.hasOwn(data.properties, 'id') ? data.properties.id : '',
        )?.[0] ?? 'structure';
      const name = blocks.has(id.toLowerCase()) ? `${id}_${index + 1}` : id;
      blocks.set(name.toLowerCase(), await writeBlock(data, name, context));
    }
    return [...blocks.values()].join('');
  },
};
