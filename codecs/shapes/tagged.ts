import { each, opening, type Emitter } from '../core/emitter.js'
import type { Node, TaggedShape } from '../core/node.js'

type Tagging = Omit<TaggedShape, 'kind' | 'textBody'>

const TAG = 1
const OTHER = 0

/**
 * Looks ahead for the tag. An unknown one is the rule's to report. The member reads the tag again, and leaves an
 * object with a second tag to the rule. It enters the same object, so it gets back the level that `opening` took.
 */
function taggedBody({ tag, members, isTagKey, memberByTag }: Tagging, emitter: Emitter<Node>): string {
  const { program } = emitter
  const meaningOf = (name: string): number => (isTagKey(name) ? TAG : OTHER)
  const keys = program.declare(`new KeySequence(${program.constant(meaningOf)})`)
  return `
    ${opening('{')}
    const start = s.pos
    let key = ${keys}.after(s, ${keys}.start)
    for (; key?.meaning === ${OTHER}; key = ${keys}.after(s, key)) skipValue(s, room)
    const tag = key && ${program.constant(tag.node)}.read(c.parse(room++), c.quiet)
    c.quiet.faults.length &&= 0
    c.rewind(start)
    switch (${program.constant(memberByTag)}.get(tag)) {
      ${each(members, (member, index) => `case ${index}: return ${emitter.attempt(member)}`)}
    }`
}

export const taggedShape = (tagging: Tagging): TaggedShape => ({
  kind: 'tagged',
  ...tagging,
  textBody: (emitter) => (tagging.hasPlainTag ? taggedBody(tagging, emitter) : ''),
})
