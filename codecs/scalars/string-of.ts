import { callTo } from '../core/call.js'
import { type Codec, defineWrapper } from '../core/codec.js'
import { demand } from '../core/demand.js'
import { describe } from '../core/issue.js'
import { nodeOf } from '../core/node-of.js'
import { lenientString } from './lenient-string.js'
import { mendMojibake } from './text/mojibake.js'
import { decodeReferences, escapeReferences } from './text/references.js'

export interface StringOptions {
  /** Decodes HTML's character references, once. It is for plain text: in markup, `&lt;` must stay. */
  readonly entities?: boolean
  /** Mends UTF-8 that was read as Latin-1 or windows-1252, such as `cafÃ©`. */
  readonly mojibake?: boolean
  /** Drops white space at both ends. */
  readonly trim?: boolean
}

/**
 * `lenientString`, with what happened to the text on its way undone.
 *
 * @example
 * orThrow(decodeJson(stringOf({ entities: true, trim: true }), '" R&amp;D "')) // => 'R&D'
 */
export function stringOf(options: StringOptions = {}): Codec<string, string> {
  const { entities, mojibake, trim, ...others } = options
  const [stray] = Object.keys(others)
  demand(stray === undefined, `stringOf takes entities, mojibake and trim, not ${describe(stray)}`)
  const inner = nodeOf(lenientString)
  const mend = (text: string): string => (mojibake ? mendMojibake(text) : text)
  const encode = (text: string): string => (entities ? escapeReferences(text) : text)

  /** A garbled `à` ends in a no-break space, so trimming comes second. It may then show more to mend. */
  function tidy(text: string): string {
    const mended = mend(text)
    const trimmed = trim ? mended.trim() : mended
    return trimmed === mended ? mended : tidy(trimmed)
  }

  return defineWrapper<string, string>(inner, {
    call: callTo({ stringOf }, [], options),
    name: 'stringOf',
    read(input, reading) {
      if (typeof input !== 'string') return inner.read(input, reading)
      // Text may have been garbled before it was escaped, or after.
      const text = tidy(entities ? decodeReferences(mend(input)) : input)
      return reading.watched && encode(text) !== input ? reading.coerced(text, input) : text
    },
    encode,
  })
}
