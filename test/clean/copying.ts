// The property that a codec's records come out the same, copied from their bytes or decoded and encoded.
import assert from 'node:assert/strict'
import fc from 'fast-check'
import * as L from 'io-ts-lenient'
import { CodecCleaner } from '../../src/clean/codec/codec-cleaner.js'
import { keepingDigits } from '../../src/clean/codec/kept-digits.js'
import { withThreshold } from '../compile/forced.js'
import { choices, generate } from '../support/stacks/generate.js'
import { decimal, finish, list, moment, object, odd, pick, text, times } from '../support/stacks/texts.js'
import { column } from './columns.js'
import { inOneBuffer } from './in-place.js'

const SCALARS = [
  L.anyJson,
  L.jbool,
  L.lenientDate,
  L.lenientInt,
  L.lenientNumber,
  L.union([L.lenientInt, L.lenientString]),
]

export const sameCopies = (tally: { right: number; compiled: number }) =>
  fc.property(choices, (choose) => {
    const any = generate(choose, choose(4))
    const [, value] = column(choose)
    const scalar = pick(choose, SCALARS)
    const fields = {
      column: [
        pick(choose, [L.nullable(scalar), L.orElse(scalar, null), L.orElse(L.nullable(scalar), null)]),
        () => value(true),
      ],
      any: [any.codec, any.document],
      exact: [L.nullable(L.jsonNumber), decimal],
      near: [L.optional(L.array(L.lenientNumber)), (choose) => list(times(choose(3), () => decimal(choose)))],
      at: [L.withDefault(L.lenientDate, new Date(0)), moment],
      7: [L.optional(L.lenientString), text],
    }
    const chosen = Object.entries(fields).filter(() => choose(3))
    const codec = keepingDigits(L.struct(Object.fromEntries(chosen.map(([key, [codec]]) => [key, codec]))))
    const [isReversed, isLoose] = [!choose(3), !choose(8)]
    const records = times(16, () => {
      const members = chosen
        .filter(() => choose(8))
        .map(([key, [, document]]) => [`"${key}"`, (choose(15) ? document : odd)(choose)])
      if (!choose(4)) members.splice(1, 0, ['"other"', odd(choose)])
      if (isLoose) for (const member of members) member[0] = member[0].toUpperCase()
      return Buffer.from(finish(choose, object(isReversed === !choose(6) ? members : members.reverse())))
    })
    const isInPlace = !choose(2)
    function cleaned(isPure: boolean) {
      const cleaner = new CodecCleaner({ codec, isPure }, { isQuiet: false, onEncodeError: () => {} })
      const cleanInPlace = inOneBuffer(records, (scanner, end) => cleaner.cleanInPlace(scanner, end))
      const results = records.map((record, at) => {
        const result = isInPlace && cleanInPlace(at) ? undefined : cleaner.read(record, {})
        if (result?._tag === 'Left') return result.left.message
        if (result) cleaner.accept(result.right, { line: 1, column: 1 })
        if (isPure) tally.right++
        if (!result || typeof result.right === 'symbol') tally.compiled++
        return Buffer.from(cleaner.take()).toString()
      })
      return { results, ...cleaner.findings() }
    }
    // A low threshold has the code for an order of members made after an object or two.
    const copied = withThreshold(pick(choose, [0, 0, 96, Infinity]), () => cleaned(true)).result
    const decoded = cleaned(false)
    assert.deepEqual(
      copied,
      decoded,
      `${any.label} on\n${records.join('\n')}\n${JSON.stringify(copied)}\n${JSON.stringify(decoded)}`,
    )
  })
