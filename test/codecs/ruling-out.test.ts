import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Members } from '../../codecs/core/members.js'
import { nodeOf } from '../../codecs/core/node-of.js'
import { FAILED } from '../../codecs/core/reading.js'
import { tried } from '../../codecs/core/thrown.js'
import { RulingOut } from '../../codecs/wrappers/ruling-out.js'
import { parsedTree } from '../../src/decode/parse-tree.js'
import * as L from '../../src/index.js'
import { compiled } from '../compile/forced.js'
import { choices } from '../support/stacks/generate.js'
import { times } from '../support/stacks/texts.js'
import { generateChoice } from '../support/stacks/unions.js'

test('a member that is ruled out refuses the object', () => {
  let ruledOut = 0
  fc.assert(
    fc.property(choices, (choose) => {
      const { label, codec, document } = generateChoice(choose, 2)
      const members = L.definitionOf(codec).children.map(nodeOf)
      const rulingOut = new RulingOut(members)
      for (const text of times(6, () => document(choose).replaceAll('~', ''))) {
        const tree = L.orThrow(L.decodeJson(parsedTree, text))
        const refusing = members.filter((_, at) => tree instanceof Members && !rulingOut.mayRead(at, tree))
        for (const { read } of refusing) expect(tried(read, tree), `${label} on ${text}`).toBe(FAILED)
        ruledOut += refusing.length
      }
    }),
    { numRuns: 300 },
  )
  expect(ruledOut).toBeGreaterThan(1000)
})

test.each(['accept', 'reject'] as const)('only the member that is left reads, with looser: %s', (looser) => {
  const seen: string[] = []
  const watched = (name: string) =>
    L.check(
      L.lenientInt,
      L.rule(() => seen.push(name) > 0, 'never'),
    )
  const Event = L.union(
    [
      L.struct({ id: watched('push'), ref: L.lenientString }),
      L.struct({ id: watched('opened'), action: L.enumOf(['opened']) }),
      L.struct({ id: watched('closed'), action: L.enumOf(['closed']) }),
    ],
    { looser },
  )
  const text = '{"id":"1","action":"closed"}'
  const results = [compiled(() => L.decodeJson(Event, text)).result, Event.decode(JSON.parse(text))]
  expect(results.map(({ right }) => right)).toEqual(times(2, () => ({ id: 1, action: 'closed' })))
  expect(seen).toEqual(['closed', 'closed'])
})
