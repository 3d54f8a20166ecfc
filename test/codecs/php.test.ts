import fc from 'fast-check'
import { decodeValue, jbool, jsonNumber } from 'io-ts-lenient'
import { execFileSync, spawnSync } from 'node:child_process'
import { describe, expect, test } from 'vitest'

const isSkipped = spawnSync('php', ['--version']).status !== 0 && !process.env.CI
if (isSkipped) console.warn('Skipped, because php is absent: the comparison with is_numeric and filter_var')

function askPhp(expression: string, texts: string[]): unknown[] {
  const script = `echo json_encode(array_map(fn ($text) => ${expression}, json_decode(stream_get_contents(STDIN))));`
  return JSON.parse(execFileSync('php', ['-r', script], { input: JSON.stringify(texts), encoding: 'utf8' }))
}

const textsOf = (pieces: string[], maxLength: number) =>
  fc.sample(fc.string({ unit: fc.constantFrom(...pieces), maxLength }), 20_000)

const SPACES = [...' \t\n\r\v\f\0\u00a0\ufeff']

describe.skipIf(isSkipped)('against PHP', () => {
  test('jsonNumber accepts what is_numeric accepts, and gives the same number', () => {
    const texts = [
      ...textsOf([...'00112599..eE+-  x_,', 'INF', '١', ...SPACES], 6),
      ...textsOf([...'0159.e+- '], 9),
    ]
    const answers = askPhp('is_numeric($text) ? sprintf("%.17e", $text) : null', texts)
    expect(answers.filter(Boolean).length).toBeGreaterThan(2000)
    const differing = texts.filter((text, index) => {
      const result = decodeValue(jsonNumber, text)
      const answer = answers[index]
      if (result._tag === 'Left') return (answer !== null) !== result.left.message.includes('4,300 digits')
      const double = result.right.toNumber()
      return answer === null || (Number.isFinite(double) && double !== Number(answer))
    })
    expect(differing).toEqual([])
  })

  test('jbool agrees with filter_var wherever that gives an answer', () => {
    const texts = textsOf(
      [...'01tfyn.-', 'true', 'TRUE', 'False', 'on', 'oFF', 'Yes', 'no', 'null', ...SPACES],
      3,
    )
    const answers = askPhp('filter_var($text, FILTER_VALIDATE_BOOL, FILTER_NULL_ON_FAILURE)', texts)
    expect(new Set(answers)).toEqual(new Set([true, false, null]))
    const differing = texts.filter((text, index) => {
      const result = decodeValue(jbool, text)
      return answers[index] !== null && (result._tag === 'Left' || result.right !== answers[index])
    })
    expect(differing).toEqual([])
  })
})
