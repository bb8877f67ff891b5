import type { Reflections } from '../../analysis/crystal/fourier-map.js';
import { completeVolume, type VolumeData, type VolumeFile } from '../../model/volume-data.js';
import { errorAtLine, LabtagsError, oneOf } from '../../runtime/errors.js';
import { stage, type Checkpoint } from '../../runtime/progress.js';
import { describeMarkup } from '../markup.js';
import type { FileRequest } from '../source.js';
import { decodeText, tidyText, unzip } from '../text.js';
import { CCP4_HEADER_BYTES, findCcp4Header } from './ccp4-header.js';
import type { MapChoice } from './map-columns.js';
import { isCube, readCube } from './read-cube.js';
import { isOpenDx, readOpenDx } from './read-dx.js';

const NAMES = {
  ccp4: 'ccp4',
  mrc: 'ccp4',
  map: 'ccp4',
  cube: 'cube',
  cub: 'cube',
  dx: 'dx',
  mtz: 'mtz',
  sfcif: 'sfcif',
  cif: 'sfcif',
} as const;
const TEXT_HEAD_LENGTH = 65_536;

export interface VolumeSettings extends MapChoice {
  /** For a cube of several: the orbital's number as the file lists it. */
  orbital?: number;
}

/** What programs call a difference map's file, and its amplitudes. */
const DIFFERENCE_NAME = /(?<![2m])m?fo[-_]?d?fc|delfwt|(?<![a-z])diff(erence)?(?![a-z])/i;

function startsVolume(start: Uint8Array): boolean {
  const head = tidyText(new TextDecoder().decode(start.subarray(0, TEXT_HEAD_LENGTH)));
  return findCcp4Header(start) !== undefined || isOpenDx(head) || isCube(head);
}

const kindNamed = (name: string): VolumeFile['kind'] =>
  DIFFERENCE_NAME.test(name) ? 'difference' : undefined;

async function readAnyVolume(
  { content, name, format, settings }: FileRequest<VolumeSettings>,
  checkpoint: Checkpoint,
): Promise<VolumeFile> {
  const requested =
    format && NAMES[oneOf(format, Object.keys(NAMES) as (keyof typeof NAMES)[], 'format')];
  const allows = (candidate: string): boolean => !requested || requested === candidate;
  const [decoding, reading] = [stage(checkpoint, 0, 0.2), stage(checkpoint, 0.2, 1)];
  const toMap = async (reflections: Reflections): Promise<VolumeFile> => {
    const { fourierMap } = await import('../../analysis/crystal/fourier-map.js');
    return {
      ...(await fourierMap(reflections, stage(checkpoint, 0.4, 1))),
      kind: kindNamed(reflections.amplitude),
    };
  };

  const unzipped =
    typeof content === 'string' ? content : await unzip(content, decoding, startsVolume);
  if (typeof unzipped !== 'string') {
    if (allows('mtz') && String.fromCharCode(...unzipped.subarray(0, 4)) === 'MTZ ')
      return toMap((await import('./read-mtz.js')).readMtz(unzipped, settings));
    const header =
      allows('ccp4') && unzipped.subarray(0, CCP4_HEADER_BYTES).includes(0)
        ? findCcp4Header(unzipped)
        : undefined;
    if (header)
      return {
        ...(await (await import('./read-ccp4.js')).readCcp4(header, reading)),
        kind: kindNamed(name),
      };
  }

  const text = await decodeText(unzipped, decoding);
  const head = text.slice(0, TEXT_HEAD_LENGTH);
  if (allows('dx') && isOpenDx(head)) return readOpenDx(text, reading);
  if (requested === 'cube' || (!requested && isCube(head)))
    return readCube(text, settings.orbital, reading);
  if (allows('sfcif') && /^[ \t]*data_/m.test(head))
    return toMap(
      await (
        await import('./read-structure-factors.js')
      ).readStructureFactors(text, settings, stage(checkpoint, 0.2, 0.4)),
    );
  const markup = describeMarkup(head.trimStart());
  // Its own reader can say which line of a damaged cube is at fault.
  if (!markup && !requested && /\.cube?(\.gz)?$/i.test(name))
    return readCube(text, settings.orbital, reading);
  throw errorAtLine(
    'wrong-format',
    1,
    `The file is ${markup ? `${markup}, not a volume` : `not ${requested ?? 'CCP4, MRC, cube, OpenDX, MTZ or structure-factor mmCIF'}`}.`,
  );
}

export async function parseVolume(
  request: FileRequest<VolumeSettings>,
  checkpoint: Checkpoint,
): Promise<VolumeData> {
  return completeVolume(await readAnyVolume(request, checkpoint));
}

/** The volume that is asked for; and where a file of coefficients is left to choose, its Fo-Fc map too. */
export async function parseMaps(
  request: FileRequest<VolumeSettings>,
  checkpoint: Checkpoint,
): Promise<VolumeData[]> {
  const first = await parseVolume(request, stage(checkpoint, 0, 0.8));
  const { map, columns } = request.settings;
  if (first.reflectionCount === undefined || first.kind || (map ?? columns)) return [first];
  try {
    return [
      first,
      await parseVolume({ ...request, settings: { map: 'fo-fc' } }, stage(checkpoint, 0.8, 1)),
    ];
  } catch (thrown) {
    if (thrown instanceof LabtagsError && ['invalid-argument', 'empty'].includes(thrown.code))
      return [first];
    throw thrown;
  }
}
