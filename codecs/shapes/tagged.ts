import { Ascii } from '../core/ascii.js'
import type { Attempt, TextCompiler } from '../core/attempt.js'
import type { Node, TaggedShape } from '../core/node.js'
import { tried } from '../core/thrown.js'

type Tagging = Omit<TaggedShape, 'kind' | 'fromText'>

const TAG = 1
const OTHER = 0

/**
 * Looks ahead for the tag. An unknown one is the rule's to report. The member reads the tag again, and leaves an
 * object with a second tag to the rule.
 */
function taggedAttempt(
  { tag, members, isTagKey, memberByTag }: Tagging,
  compiler: TextCompiler<Node>,
): Attempt {
  const { slot, skipValue } = compiler
  const keys = new compiler.KeySequence((name) => (isTagKey(name) ? TAG : OTHER))
  const tagSlot = slot(tag.node)
  const slots = members.map((member) => slot(member))
  return (scanner, cursor, room) => {
    const start = scanner.pos
    if (scanner.bytes[start] !== Ascii.OpenBrace || room <= 0) return undefined
    let key = keys.after(scanner, keys.start)
    for (; key?.meaning === OTHER; key = keys.after(scanner, key)) skipValue(scanner, room - 1)
    if (!key) return undefined
    const tagStart = scanner.pos
    // A choice's attempt takes the exact spelling alone, so the log hears nothing of this.
    let value = tagSlot.attempt(scanner, cursor, room - 1)
    if (value === undefined) {
      scanner.pos = tagStart
      value = tried(tag.node.read, cursor.parse(room - 1))
    }
    cursor.rewind(start)
    return slots[memberByTag.get(value) ?? slots.length]?.attempt(scanner, cursor, room)
  }
}

export const taggedShape = (tagging: Tagging): TaggedShape => ({
  kind: 'tagged',
  ...tagging,
  fromText: (compiler) => (tagging.hasPlainTag ? taggedAttempt(tagging, compiler) : undefined),
})
