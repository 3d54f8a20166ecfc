import type { TaggedShape } from '../../../codecs/core/node.js'
import { skipValue } from '../../json/skip.js'
import type { Scanner } from '../../json/tokens/scanner.js'
import { each } from '../program.js'
import type { Cursor } from './cursor.js'
import { opening, type TextEmitter } from './emitter.js'
import { KeySequence } from './key-sequence.js'

const TAG = 1
const OTHER = 0

/** Gives a function that looks ahead for the tag, and gives the index of its member. */
function memberFinder({
  tag,
  isTagKey,
  memberByTag,
}: TaggedShape): (s: Scanner, c: Cursor, room: number) => unknown {
  const keys = new KeySequence((name) => (isTagKey(name) ? TAG : OTHER))
  return (scanner, cursor, room) => {
    const start = scanner.pos
    let key = keys.after(scanner, keys.start)
    for (; key?.meaning === OTHER; key = keys.after(scanner, key)) skipValue(scanner, room)
    const value = key && tag.node.read(cursor.parse(room), cursor.quiet)
    // An unknown tag is the rule's to report.
    cursor.quiet.faults.length &&= 0
    cursor.rewind(start)
    return memberByTag.get(value)
  }
}

/** The member reads the tag again, and leaves an object with a second tag to the rule. */
export function taggedBody(shape: TaggedShape, emitter: TextEmitter): string {
  // `room++` gives back the level that `opening` took, since the member enters the same object.
  return `
    ${opening('{')}
    switch (${emitter.program.constant(memberFinder(shape))}(s, c, room++)) {
      ${each(shape.members, (member, index) => `case ${index}: return ${emitter.attempt(member)}`)}
    }`
}
