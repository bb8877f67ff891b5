// The coordinates that go with a topology.
import { errorAtLine, oneOf } from '../runtime/errors.js';
import type { Checkpoint } from '../runtime/progress.js';
import { isPrmtop } from './amber/is-prmtop.js';
import { isRestart, readRestart } from './amber/restart.js';
import { binaryFormatOf } from './binary-formats.js';
import type { FileRequest } from './source.js';
import { coordinatesOf, type Coordinates } from './structure-coordinates.js';
import { decodeText, unzip } from './text.js';

const RESTART_FORMATS = ['rst7', 'inpcrd'];
const STRUCTURE_FORMATS = ['pdb', 'mmcif', 'cif', 'gro'];
/** A title, a count, and an atom with its residue's number and name. */
const GRO_START = /^.*\n *\d+\s*\n[ \d]{4}\d *\d*[A-Za-z].*\d\.\d{3}/;

export async function readCoordinates(
  request: FileRequest,
  checkpoint: Checkpoint,
): Promise<Coordinates> {
  const format =
    request.format && oneOf(request.format, [...RESTART_FORMATS, ...STRUCTURE_FORMATS], 'format');
  const content =
    typeof request.content === 'string'
      ? request.content
      : await unzip(request.content, checkpoint);
  if (typeof content !== 'string' && binaryFormatOf(content) === 'netcdf')
    return (await import('./amber/netcdf-restart.js')).readNetcdfRestart(content);
  const text = await decodeText(content, checkpoint);
  if (isPrmtop(text))
    throw errorAtLine('wrong-format', 1, 'The file is a topology, not coordinates.');
  const isGro = GRO_START.test(text);
  if (!isGro && isRestart(text)) return readRestart(text);
  const isStructure = format
    ? STRUCTURE_FORMATS.includes(format)
    : isGro || /^[ \t]*(ATOM|HETATM|_atom_site\.)/m.test(text);
  if (!isStructure)
    throw errorAtLine(
      'wrong-format',
      2,
      'The file is not GRO, PDB or mmCIF, and has no count of atoms here, as an inpcrd or rst7 has.',
    );
  const { parseStructureFile } = await import('./parse-structure.js');
  const { models, cell } = await parseStructureFile({ ...request, content: text }, checkpoint);
  const { atoms } = models[0];
  const coordinates = coordinatesOf(atoms, cell);
  // A GRO file states no elements, and its names can mislead.
  return isGro
    ? { ...coordinates, elements: undefined, velocities: atoms.velocities ?? null }
    : coordinates;
}
