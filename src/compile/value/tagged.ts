import type { TaggedShape } from '../../../codecs/core/node.js'
import { Reading } from '../../../codecs/core/reading.js'
import { ownProperty } from '../own-property.js'
import { each } from '../program.js'
import type { ValueEmitter } from './emitter.js'

/** The wire key beats every other spelling, so where it stands, it alone picks the member. */
export function taggedBody({ tag, members, memberByTag }: TaggedShape, emitter: ValueEmitter): string {
  const { program } = emitter
  const memberOf = (sent: unknown): number | undefined =>
    memberByTag.get(sent) ?? memberByTag.get(tag.node.read(sent, new Reading()))
  return `
    if (typeof input !== 'object' || input === null) return
    switch (${program.constant(memberOf)}(${ownProperty(program, tag.keys[0])})) {
      ${each(members, (member, index) => `case ${index}: return ${emitter.attempt(member, 'input')}`)}
    }`
}
