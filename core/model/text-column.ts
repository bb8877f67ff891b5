/** A column of repetitive strings, each stored once. Code 0 is always the empty string. */
export interface TextColumn {
  readonly codes: Uint32Array;
  readonly values: readonly string[];
}

export function textAt(column: TextColumn, row: number): string {
  return column.values[column.codes[row]];
}

/** Hands out the codes of a text column as its strings arrive. */
export class TextDictionary {
  readonly values: string[] = [''];
  readonly #codes = new Map([['', 0]]);

  #lastCode = 0;

  encode(text: string): number {
    if (text === this.values[this.#lastCode]) return this.#lastCode;
    let code = this.#codes.get(text);
    if (code === undefined) {
      code = this.values.push(text) - 1;
      this.#codes.set(text, code);
    }
    this.#lastCode = code;
    return code;
  }
}

export function textColumnFrom(texts: readonly string[]): TextColumn {
  const dictionary = new TextDictionary();
  const codes = new Uint32Array(texts.length);
  for (let row = 0; row < texts.length; row++) codes[row] = dictionary.encode(texts[row]);
  return { codes, values: dictionary.values };
}

export function blankTextColumn(rowCount: number): TextColumn {
  return { codes: new Uint32Array(rowCount), values: [''] };
}
