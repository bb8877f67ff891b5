import { AMBER_VELOCITY_UNIT } from '../../io/amber/restart.js';
import { fixed, inGroups, linesToText } from '../../io/write/fields.js';
import { writeRecords } from '../../io/write/write-records.js';
import { textColumnFrom } from '../../model/text-column.js';
import { toUnitCell } from '../../model/unit-cell.js';
import { LabtagsError } from '../../runtime/errors.js';
import type { Checkpoint } from '../../runtime/progress.js';
import { freeVelocities } from '../velocities.js';
import type { ExportedSystem } from './exported-system.js';
import { gromacsNames, openCutoffOf } from './gromacs-choices.js';

const FIELD_WIDTH = 12;

function writeRows(values: ArrayLike<number>): string {
  const fields = Array.from(values, (value) => fixed(value, 7, FIELD_WIDTH));
  if (fields.some(({ length }) => length > FIELD_WIDTH))
    throw new LabtagsError(
      'unsupported',
      'An rst7 cannot hold coordinates below −1,000 Å or above 10,000 Å.',
    );
  return linesToText(inGroups(fields, 6).map((line) => line.join('')));
}

export function writeRestart({
  record: { setup, state },
  title,
  positions,
  cell,
}: ExportedSystem): string {
  const time = (state.phase.step * setup.settings.timeStepPs).toExponential(7).padStart(15);
  return [
    `${title}\n${String(positions.length / 3).padStart(6)}${time}\n`,
    writeRows(positions),
    writeRows(freeVelocities(setup, state.phase).map((velocity) => velocity / AMBER_VELOCITY_UNIT)),
    writeRows(cell ?? []),
  ].join('');
}

export async function writeGro(exported: ExportedSystem, checkpoint: Checkpoint): Promise<string> {
  const { model, positions, record, title } = exported;
  const edge = 2 * openCutoffOf(exported) + 20;
  const cell = toUnitCell(exported.cell ?? [edge, edge, edge, 90, 90, 90]);
  const { names, residueNames } = gromacsNames(exported);
  const atoms = {
    ...model.atoms,
    positions,
    velocities: freeVelocities(record.setup, record.state.phase),
    names: textColumnFrom(names),
    residueNames: textColumnFrom(residueNames),
  };
  const models = [{ ...model, atoms, cell, title, cellFrame: undefined }];
  const structure = {
    models,
    cell,
    title,
    spaceGroup: null,
    hasPlddt: false,
    properties: {},
    warnings: [],
  };
  return (await writeRecords({ structures: [structure], format: 'gro', settings: {} }, checkpoint))
    .text;
}
