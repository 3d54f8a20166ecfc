import type * as t from 'io-ts'
import type { Issue } from '../../codecs/core/issue.js'
import type { Node } from '../../codecs/core/node.js'
import { nodeOf } from '../../codecs/core/node-of.js'

/** Issues from a codec with a secret field. Their code frames show no value. */
export const guardedIssues: WeakSet<Issue> = /* @__PURE__ */ new WeakSet()

const answers = /* @__PURE__ */ new WeakMap<Node, boolean>()

/** The codecs that one of io-ts's combinators is made of. */
function foreignParts(codec: t.Mixed): Node[] {
  const { type, types, props, codomain } = codec as { [part: string]: unknown } & t.Mixed
  return [type, codomain, ...Object.values(types ?? props ?? [])]
    .filter((part) => typeof (part as t.Mixed | undefined)?.validate === 'function')
    .map((part) => nodeOf(part as t.Mixed))
}

/** True where the codec has a secret field anywhere, also one that a reading may never reach. */
export function hasSecrets(root: Node): boolean {
  let answer = answers.get(root)
  if (answer === undefined) {
    answer = false
    const reached = new Set([root])
    for (const { codec, shape, parts } of reached) {
      answer ||= shape?.kind === 'struct' && shape.fields.some(({ secret }) => secret)
      for (const part of [...parts, ...foreignParts(codec)]) reached.add(part)
    }
    answers.set(root, answer)
  }
  return answer
}
