import type { Spectrum } from '../../model/spectrum.js';
import { errorAtLine, LabtagsError, oneOf } from '../../runtime/errors.js';
import { stage, type Checkpoint } from '../../runtime/progress.js';
import { describeMarkup } from '../markup.js';
import { isOrcaOutput } from '../orca/is-orca.js';
import type { FileRequest } from '../source.js';
import { decodeText, unzip } from '../text.js';

const FORMATS = {
  jcamp: 'jcamp',
  jdx: 'jcamp',
  dx: 'jcamp',
  text: 'text',
  csv: 'text',
  tsv: 'text',
  txt: 'text',
  ab1: 'ab1',
  orca: 'orca',
} as const;
const HEAD_LENGTH = 65_536;
const JCAMP_LABEL = /^[ \t]*##[ \t]*(TITLE|JCAMP-?DX|XYDATA|XYPOINTS|NTUPLES|PEAK ?TABLE)[ \t]*=/im;
/** RRUFF and others borrow JCAMP's labels for a plain export. */
const JCAMP_ONLY_LABEL = /^[ \t]*##[ \t]*(JCAMP|XYDATA|XYPOINTS|NTUPLES|PEAK)/im;

async function readAnySpectra(
  { content, name, format }: FileRequest,
  checkpoint: Checkpoint,
): Promise<Spectrum[]> {
  const requested = format
    ? FORMATS[oneOf(format, Object.keys(FORMATS) as (keyof typeof FORMATS)[], 'format')]
    : undefined;
  const unzipped =
    typeof content === 'string' ? content : await unzip(content, stage(checkpoint, 0, 0.1));
  const isAbif =
    typeof unzipped !== 'string' && String.fromCharCode(...unzipped.subarray(0, 4)) === 'ABIF';
  if (isAbif) return (await import('./read-abif.js')).readAbif(unzipped);
  if (requested === 'ab1')
    throw new LabtagsError(
      'wrong-format',
      'The file does not start with ABIF, as an AB1 file does.',
    );

  const text = await decodeText(unzipped, stage(checkpoint, 0.1, 0.2));
  const head = text.slice(0, HEAD_LENGTH).trimStart();
  const markup = describeMarkup(head);
  if (markup) throw errorAtLine('wrong-format', 1, `The file is ${markup}, not a spectrum.`);
  const reading = stage(checkpoint, 0.2, 1);
  if (requested ? requested === 'orca' : isOrcaOutput(head))
    return (await import('../orca/orca-spectra.js')).readOrcaSpectra(text, reading);
  const isJcamp = requested
    ? requested === 'jcamp'
    : JCAMP_LABEL.test(head) && (JCAMP_ONLY_LABEL.test(text) || !/^[\d.]+[,\s]+[-\d.]/m.test(head));
  if (isJcamp) return (await import('./read-jcamp.js')).readJcamp(text, reading);
  return (await import('./read-text-spectra.js')).readTextSpectra(text, name, reading);
}

export async function parseSpectra(
  request: FileRequest,
  checkpoint: Checkpoint,
): Promise<Spectrum[]> {
  const spectra = await readAnySpectra(request, checkpoint);
  const wild = spectra.findIndex(
    ({ x, ppm = x }) => !x.every(Number.isFinite) || !ppm.every(Number.isFinite),
  );
  if (wild < 0) return spectra;
  throw new LabtagsError(
    'parse',
    `Spectrum ${wild + 1} has an x that is no number, or is out of all range.`,
  );
}
