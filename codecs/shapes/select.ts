import { Ascii } from '../core/ascii.js'
import type { Attempt, Handing, Scanning, TextCompiler } from '../core/attempt.js'
import { Members } from '../core/members.js'
import type { Node, SelectShape } from '../core/node.js'
import { FAILED } from '../core/reading.js'
import { holdsSecret } from '../core/secrets.js'

/** Chooses the member of a union that is to read an object, from a first look at it. */
export interface Selector {
  /** True for a key whose value may tell the members apart. */
  readonly looksAt: (key: string) => boolean
  /** It sees all keys, and of their values the scalars that it looks at. The others are undefined. */
  readonly select: (outline: Members) => Node | undefined
  /** True where a member that strips a key may yet be refused. */
  readonly mindsStripping: boolean
}

function selectAttempt({ looksAt, select, mindsStripping }: Selector, compiler: TextCompiler<Node>): Attempt {
  const { slot, skipValue } = compiler
  const sequence = new compiler.KeySequence((name) => Number(looksAt(name)))

  function outline(scanner: Scanning, cursor: Handing, room: number): Members {
    const keys: string[] = []
    const values: unknown[] = []
    for (let key = sequence.after(scanner, sequence.start); key; key = sequence.after(scanner, key)) {
      const first = scanner.bytes[scanner.pos]
      const isSeen = key.meaning && first !== Ascii.OpenBrace && first !== Ascii.OpenBracket
      if (!isSeen) skipValue(scanner, room)
      // Of a repeated key, the last value counts.
      const at = key.meaning ? keys.indexOf(key.name) : -1
      values[at < 0 ? keys.push(key.name) - 1 : at] = isSeen ? cursor.parse(room) : undefined
    }
    return new Members(keys, values)
  }

  return (scanner, cursor, room) => {
    const start = scanner.pos
    if (scanner.bytes[start] !== Ascii.OpenBrace || room <= 0) return undefined
    const member = select(outline(scanner, cursor, room - 1))
    if (!member) return undefined
    cursor.rewind(start)
    const { reading } = cursor
    const { watched, stripped } = reading
    // Rules count what they strip only while they are watched.
    reading.watched ||= mindsStripping
    const value = slot(member).attempt(scanner, cursor, room)
    reading.watched = watched
    return mindsStripping && value !== FAILED && reading.stripped !== stripped ? undefined : value
  }
}

export const selectShape = (selector: Selector): SelectShape => ({
  kind: 'select',
  // The rule hides from the log what a rival would take for a secret.
  fromText: (compiler, own) =>
    compiler.isWatched && holdsSecret(own) ? undefined : selectAttempt(selector, compiler),
})
