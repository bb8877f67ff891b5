import type { ModelData, StructureData } from '../../model/columns.js';
import { LabtagsError, quote } from '../../runtime/errors.js';
import type { Checkpoint } from '../../runtime/progress.js';
import type { Strictness } from '../strictness.js';
import { fixed, linesToText } from './fields.js';
import type { OrcaSettings } from './orca-input.js';

export interface WriteSettings extends OrcaSettings {
  /** `strict` refuses whatever would get a warning. */
  strictness?: Strictness;
  /** Of a molfile. If not given, V3000 is used only for what V2000 cannot hold. */
  version?: 'V2000' | 'V3000';
  /** For PDBQT: builds a ligand's torsion tree, which puts its atoms in the tree's order. */
  flexible?: boolean;
  /** Of a GRO file's coordinates, which are in nm; 3 if not given. */
  decimals?: number;
}

/** One model, and the structure that it belongs to. */
export interface Frame {
  data: StructureData;
  model: ModelData;
}

/** What a writer is given beside the structures. */
export class WriteContext {
  readonly warnings = new Set<string>();
  readonly losses = new Set<string>();

  constructor(
    /** The format's name, for messages. */
    readonly format: string,
    readonly settings: WriteSettings,
    readonly checkpoint: Checkpoint,
  ) {}

  refuse(what: string, advice = ''): never {
    throw new LabtagsError('unsupported', `${this.format} cannot hold ${what}. ${advice}`.trim());
  }

  /** Returns the text if it is plain and no longer than the width. */
  fit(text: string, width: number, what: string): string {
    if (text.length <= width && /^[ -~]*$/.test(text)) return text;
    return this.refuse(
      `${what} ${quote(text)}, which is not up to ${width} plain characters`,
      'mmCIF can.',
    );
  }

  /** Returns the text if it is one word. */
  word(text: string, what: string): string {
    return /^\S+$/.test(text) ? text : this.refuse(`${what} ${quote(text)}, which is not one word`);
  }

  /** A number in columns of its own, which it must not overflow. */
  column(value: number, width: number, decimals: number, what: string): string {
    const text = fixed(value, decimals, width);
    return text.length === width
      ? text
      : this.refuse(`${what} ${text}, which overflows its ${width} columns`);
  }

  /** Joins what each frame gives. */
  async each(frames: Frame[], write: (frame: Frame, index: number) => string[]): Promise<string> {
    const texts: string[] = [];
    for (const [index, frame] of frames.entries()) {
      await this.checkpoint(index / frames.length);
      texts.push(linesToText(write(frame, index)));
    }
    return texts.join('');
  }
}

export const framesOf = (structures: StructureData[]): Frame[] =>
  structures.flatMap((data) => data.models.map((model) => ({ data, model })));
