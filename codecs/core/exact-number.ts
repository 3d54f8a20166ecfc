export const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/

/**
 * A JSON number kept as it was written. `encodeJson` writes it bare; `JSON.stringify` writes a string.
 *
 * @example
 * String(new ExactNumber('9007199254740993')) // => '9007199254740993'
 */
export class ExactNumber {
  readonly literal: string

  constructor(literal: string) {
    // The literal goes into JSON text unquoted, so nothing else may get in.
    if (typeof literal !== 'string' || !JSON_NUMBER.test(literal)) {
      throw new TypeError('ExactNumber needs a JSON number literal')
    }
    this.literal = literal
  }

  toString(): string {
    return this.literal
  }

  toJSON(): string {
    return this.literal
  }
}
