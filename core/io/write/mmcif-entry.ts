// The categories about the entry, its crystal, its sequences and its assemblies.
import { invert } from '../../math/transform.js';
import type { StructureData } from '../../model/columns.js';
import { cellNumbers } from '../../model/unit-cell.js';
import { CELL_ITEMS } from '../cif/items.js';
import type { CifLabels, Entity } from './cif-labels.js';
import { cifCategory, matrixItems, matrixValues, type CifValue } from './cif-syntax.js';
import { titleOf, trimmed } from './fields.js';
import type { Frame, WriteContext } from './write-context.js';

export function entryCategories(frame: Frame, id: string): string[] {
  const { data, model } = frame;
  const { method, resolution, id: ownId }: Partial<Record<string, string>> = data.properties;
  const single = (
    category: string,
    items: string,
    ...values: (CifValue | undefined)[]
  ): string[] =>
    values[0]
      ? cifCategory(category, `entry_id ${items}`, [[id, ...values.map((value) => value ?? null)]])
      : [];
  const cell = model.cell ? cellNumbers(model.cell).map((value) => trimmed(value, 3, 6)) : [];
  return [
    ...cifCategory('entry', 'id', ownId ? [[ownId]] : []),
    ...single('struct', 'title', titleOf(frame)),
    ...single('exptl', 'method', method),
    ...single('refine', 'ls_d_res_high pdbx_refine_id', resolution, method),
    ...single('cell', CELL_ITEMS.join(' '), ...cell),
    ...single('symmetry', 'space_group_name_H-M', data.spaceGroup),
    ...cifCategory(
      'space_group_symop',
      'id operation_xyz',
      data.symmetryOperations?.map((text, index) => [index + 1, text]) ?? [],
    ),
    ...(model.cellFrame
      ? single('atom_sites', matrixItems('fract_transf_'), ...matrixValues(invert(model.cellFrame)))
      : []),
    ...cifCategory(
      'ma_qa_metric',
      'id name type mode',
      data.hasPlddt ? [[1, 'pLDDT', 'pLDDT', 'local']] : [],
    ),
  ];
}

export function sequenceCategories(
  data: StructureData,
  labels: CifLabels,
  context: WriteContext,
): string[] {
  const entities = [...labels.entities.values()];
  // Of two entities in one chain, the first is meant.
  const entityByChain = new Map(
    entities
      .toReversed()
      .flatMap((entity) => Array.from(entity.chainIds, (chainId) => [chainId, entity] as const)),
  );
  const entityOf = (chainId: string): Entity | undefined => entityByChain.get(chainId);
  for (const { chainId } of data.sequences ?? []) {
    const entity = entityOf(chainId);
    if (entity && !entity.sequence)
      context.losses.add(`the sequence of chain ${chainId}, which its residues do not follow`);
  }
  const references = data.databaseReferences?.filter(({ chainId }) => entityOf(chainId)) ?? [];
  return [
    ...cifCategory(
      'entity',
      'id type',
      entities.map(({ id, type }) => [id, type]),
    ),
    ...cifCategory(
      'entity_poly',
      'entity_id type pdbx_strand_id',
      entities.flatMap(({ id, polymerType, chainIds }) =>
        polymerType ? [[id, polymerType, [...chainIds].join(',')]] : [],
      ),
    ),
    ...cifCategory(
      'entity_poly_seq',
      'entity_id num mon_id',
      entities.flatMap(({ id, sequence = [] }) =>
        sequence.map((name, index) => [id, index + 1, name]),
      ),
    ),
    ...cifCategory(
      'struct_asym',
      'id entity_id',
      Array.from(labels.subchains.values(), ({ id, entity }) => [id, entity.id]),
    ),
    ...cifCategory(
      'struct_ref',
      'id entity_id db_name db_code pdbx_db_accession',
      references.map(({ chainId, database, name, accession }, index) => [
        index + 1,
        entityOf(chainId)?.id ?? null,
        database,
        name,
        accession,
      ]),
    ),
    ...cifCategory(
      'struct_ref_seq',
      'align_id ref_id pdbx_strand_id seq_align_beg seq_align_end db_align_beg db_align_end pdbx_auth_seq_align_beg pdbx_auth_seq_align_end',
      references.map(({ chainId, range, databaseRange }, index) => [
        index + 1,
        index + 1,
        chainId,
        null,
        null,
        ...databaseRange,
        ...range,
      ]),
    ),
  ];
}

export function assemblyCategories(
  { assemblies = [], ncsOperators = [] }: StructureData,
  labels: CifLabels,
): string[] {
  const operators: CifValue[][] = [];
  const generators = assemblies.flatMap(({ id, rules }) =>
    rules.flatMap(({ subchainIds, transforms }) => {
      const wanted = subchainIds && new Set(subchainIds);
      const ids = [...labels.subchains.values()]
        .filter(({ oldId }) => wanted?.has(oldId) ?? true)
        .map((subchain) => subchain.id);
      if (ids.length === 0 || transforms.length === 0) return [];
      const first = operators.length + 1;
      for (const transform of transforms)
        operators.push([operators.length + 1, ...matrixValues(transform)]);
      return [
        [
          id,
          first === operators.length ? String(first) : `(${first}-${operators.length})`,
          ids.join(','),
        ],
      ];
    }),
  );
  const kept = assemblies.filter(({ id }) => generators.some(([owner]) => owner === id));
  return [
    ...cifCategory(
      'struct_ncs_oper',
      `id code ${matrixItems()}`,
      ncsOperators.map((operator, index) => [
        index + 1,
        operator.isGiven ? 'given' : 'generate',
        ...matrixValues(operator),
      ]),
    ),
    ...cifCategory(
      'pdbx_struct_assembly',
      'id details method_details oligomeric_details oligomeric_count',
      kept.map(({ id, description }) => [id, null, null, description, null]),
    ),
    ...cifCategory(
      'pdbx_struct_assembly_gen',
      'assembly_id oper_expression asym_id_list',
      generators,
    ),
    ...cifCategory(
      'pdbx_struct_oper_list',
      `id type ${matrixItems()}`,
      operators.map(([id, ...values]) => [id, null, ...values]),
    ),
  ];
}
