// Finds the data of server-sent events in bytes that are still coming.
// The parser gets one character for each byte, so the limit counts bytes, and the reader of the data sees invalid ones.
import { createParser } from 'eventsource-parser'

export interface ServerEvent {
  readonly data: Uint8Array
  readonly event: string | undefined
  readonly id: string | undefined
}

/** An event, or the mark of one over the limit. */
export type EventData = ServerEvent | 'oversize'

const BOM = '\xef\xbb\xbf'

/** The parser's own limit also counts the line that it is in, which may be an id or a comment. */
const ROOM_FOR_A_LINE = 4096

/** As many arguments as every engine takes. */
const PIECE = 8192

function textOf(bytes: Uint8Array): string {
  let text = ''
  for (let at = 0; at < bytes.length; at += PIECE)
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + PIECE))
  return text
}

function bytesOf(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length)
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at)
  return bytes
}

const fieldText = (field: string | undefined): string | undefined =>
  field && new TextDecoder().decode(bytesOf(field))

export class EventSplitter {
  /** True after a line that is neither a field of an event nor a comment. */
  sawOtherText = false
  readonly #parser: ReturnType<typeof createParser>
  readonly #found: EventData[] = []
  /** The first bytes, for as long as they may be a byte-order mark. */
  #start: string | undefined = ''
  #last = ''
  #isSkipping = false

  constructor(maxBytes: number) {
    this.#parser = createParser({
      maxBufferSize: maxBytes + ROOM_FOR_A_LINE,
      onEvent: ({ data, event, id }) =>
        this.#found.push(
          data.length > maxBytes
            ? 'oversize'
            : { data: bytesOf(data), event: fieldText(event), id: fieldText(id) },
        ),
      onError: ({ type }) => {
        if (type === 'unknown-field') this.sawOtherText = true
        if (type !== 'max-buffer-size-exceeded') return
        this.#found.push('oversize')
        this.#isSkipping = true
      },
    })
  }

  /** Gives the events that the chunk completes. */
  push(chunk: Uint8Array): EventData[] {
    let text = textOf(chunk)
    if (this.#start !== undefined) {
      text = this.#start + text
      this.#start = BOM.startsWith(text) ? text : undefined
      if (this.#start !== undefined) return []
    }
    return text ? this.#feed(text) : []
  }

  /** Gives the event that the source has ended in, before its blank line. */
  end(): EventData | undefined {
    return this.#feed('\r\r')[0]
  }

  #feed(text: string): EventData[] {
    const last = this.#last
    this.#last = text.at(-1)!
    // The parser would hold an event back after a CR, to see whether an LF follows.
    let lines = (last === '\r' ? text.replace(/^\n/, '') : text).replace(/\r\n?/g, '\n')
    if (this.#isSkipping) {
      const blank = `${last === '\r' ? '\n' : last}${lines}`.indexOf('\n\n')
      if (blank < 0) return []
      lines = lines.slice(blank)
      this.#isSkipping = false
      this.#parser.reset()
    }
    this.#parser.feed(lines)
    return this.#found.splice(0)
  }
}
