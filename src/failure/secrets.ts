import type { Issue } from '../../codecs/core/issue.js'
import type { Node } from '../../codecs/core/node.js'
import { reachableFrom } from '../../codecs/core/node-of.js'

/** Issues from a codec with a secret field. Their code frames show no value. */
export const guardedIssues: WeakSet<Issue> = /* @__PURE__ */ new WeakSet()

const answers = /* @__PURE__ */ new WeakMap<Node, boolean>()

/** True where the codec has a secret field anywhere, also one that a reading may never reach. */
export function hasSecrets(root: Node): boolean {
  let answer = answers.get(root)
  if (answer === undefined) {
    answer = [...reachableFrom(root)].some(
      ({ shape }) => shape?.kind === 'struct' && shape.fields.some(({ secret }) => secret),
    )
    answers.set(root, answer)
  }
  return answer
}
