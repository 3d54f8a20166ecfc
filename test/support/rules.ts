import type * as t from 'io-ts'
import {
  decodeJson,
  decodeValue,
  encodeJson,
  issuesOf,
  orThrow,
  type Coercion,
  type IssueCode,
  type JsonOptions,
} from 'io-ts-lenient'
import { describe, expect, test } from 'vitest'

class Refusal {
  constructor(readonly issues: { code: IssueCode; path: (string | number)[] }[]) {}
}

/** Stands for a failure with exactly this one issue. */
export const refused = (code: IssueCode, ...path: (string | number)[]) => new Refusal([{ code, path }])

export const refusedAll = (...refusals: Refusal[]) => new Refusal(refusals.flatMap(({ issues }) => issues))

export type Row = [text: string, expected: unknown]

export const each = (texts: string[], expected: unknown) => texts.map((text): Row => [text, expected])

export const bytesOf = (text: string) => new TextEncoder().encode(text)

export function failureOf<E>(result: { _tag: 'Left'; left: E } | { _tag: 'Right' }): E {
  if (result._tag === 'Right') throw new Error('expected a failure')
  return result.left
}

export function issuesIn(codec: t.Mixed, text: string, options?: JsonOptions) {
  const failure = failureOf(decodeJson(codec, text, options))
  if (failure._tag !== 'DecodeFailure') throw new Error(failure.message)
  return failure.issues
}

export function coercionsIn(codec: t.Mixed, text: string, options?: JsonOptions) {
  const heard: [Coercion['path'], Coercion['rule'], unknown][] = []
  decodeJson(codec, text, {
    ...options,
    onCoercion: ({ path, rule, from }) => heard.push([path, rule, from]),
  })
  return heard
}

const survivesParse = (text: string) =>
  JSON.stringify(JSON.parse(text)) === text && !/(?<!["\d-])-?\d{16}|e\+\d\d(?!")/.test(text)

/** Runs each row through text, bytes, a log, the parsed value and io-ts's `decode`, and writes it back. */
export function rules(name: string, codec: t.Mixed, rows: Row[]) {
  describe(name, () => {
    test.each(rows)('%s', (text, expected) => {
      const results = [
        decodeJson(codec, text),
        decodeJson(codec, bytesOf(text)),
        decodeJson(codec, text, { onCoercion() {} }),
      ]
      if (survivesParse(text)) results.push(decodeValue(codec, JSON.parse(text)))
      const outcomes = results.map((result) =>
        result._tag === 'Right'
          ? result.right
          : new Refusal('issues' in result.left ? result.left.issues : []),
      )
      if (survivesParse(text)) {
        const result = codec.decode(JSON.parse(text))
        outcomes.push(result._tag === 'Right' ? result.right : new Refusal(issuesOf(result.left)))
      }
      for (const outcome of outcomes) {
        const shown =
          outcome instanceof Refusal
            ? new Refusal(outcome.issues.map(({ code, path }) => ({ code, path })))
            : outcome
        expect(shown).toStrictEqual(expected)
      }
      if (expected instanceof Refusal) return
      expect(codec.is(expected)).toBe(true)
      expect(orThrow(decodeJson(codec, encodeJson(codec, expected)))).toStrictEqual(expected)
    })
  })
}
