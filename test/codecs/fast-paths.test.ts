// A fast path restates a rule for the common spellings. Whatever one takes, the rule must read to the same value.
import fc from 'fast-check'
import * as L from 'io-ts-lenient'
import { describe, expect, test } from 'vitest'
import { asciiOf } from '../../codecs/core/ascii.js'
import { nodeOf } from '../../codecs/core/node-of.js'
import { canonical, numeralOf, shortNumber } from '../../codecs/core/numeral.js'
import { readDateText } from '../../codecs/dates/date-text.js'
import { isRfc3339 } from '../../codecs/dates/iso-text.js'
import { digitsAt, quickIso } from '../../codecs/dates/quick.js'
import { quickUnixTime, readUnixTime } from '../../codecs/dates/unix-time.js'
import { UTC, zoneNamed } from '../../codecs/dates/zone.js'
import { plainDecimal } from '../../codecs/scalars/plain-decimal.js'
import { ByteWriter } from '../../src/clean/byte-writer.js'
import { copyAsString, copyBoolean, copyDate, copyDigits } from '../../src/clean/copy-scalars.js'
import { instantText } from '../../src/clean/respell-dates.js'
import { bareNumber } from '../../src/clean/respell.js'
import { Program } from '../../src/compile/program.js'
import { EXACT_DIGITS } from '../../codecs/core/numeral.js'
import { ROUNDED_DIGITS, takeNumber } from '../../codecs/shapes/number.js'
import { tokenAttempt } from '../../codecs/shapes/token.js'
import * as take from '../../src/compile/text/shortcuts.js'
import { scalarAttempt } from '../../src/compile/value/scalar.js'
import { parsedTree } from '../../src/decode/parse-tree.js'
import { attempt } from '../../src/infer/evidence/probe.js'
import { loadText } from '../../src/json/load.js'
import { numberEnd, readNumber } from '../../src/json/tokens/number-token.js'
import { Malformed } from '../../src/json/tokens/scanner.js'
import { skipValue } from '../../src/json/skip.js'

const pick = fc.constantFrom
const joined = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((all) => all.join(''))
const mostly = (usual: fc.Arbitrary<string>, ...others: string[]) =>
  fc.oneof({ arbitrary: usual, weight: 5 }, { arbitrary: pick(...others), weight: 1 })
const digits = (maxLength: number) =>
  fc.string({ unit: pick(...'000123456789'), minLength: 1, maxLength, size: 'max' })

const numbers = joined(
  mostly(pick('', '', '-'), '+', ' ', '--'),
  mostly(fc.oneof(digits(2), digits(18)), '', '0'),
  mostly(fc.oneof(pick(''), joined(pick('.'), digits(20))), '.', '.0', ',5', '.1.2'),
  mostly(pick(''), 'e3', 'E-2', 'e+1', 'e', 'x', ' '),
)
const booleans = joined(
  pick('true', 'false', '1', '0', 'null', 'True', 'yes', 't', '2', ''),
  mostly(pick(''), '0', '.5', 'e1', 'x'),
)
const twoDigits = (max: number) => fc.nat(max).map((value) => String(value).padStart(2, '0'))
const dates = joined(
  mostly(pick('2023', '2024', '1900', '9999'), '0000', '0001', '0002', '20x3'),
  mostly(pick('-'), '/'),
  twoDigits(13),
  pick('-'),
  mostly(twoDigits(28), '29', '30', '31', '32'),
  mostly(
    joined(
      mostly(pick('T', ' '), 't', 'x'),
      twoDigits(25),
      pick(':'),
      twoDigits(61),
      pick(':'),
      twoDigits(61),
    ),
    '',
  ),
  mostly(pick('', '.123'), '.', '.5', '.123456', ',5'),
  mostly(pick('', 'Z', '+05:30', '-08:00'), 'z', '+24:00', '+01:60', '+0100', 'Zx'),
)
const bareOrQuoted = (texts: fc.Arbitrary<string>) =>
  fc.oneof(
    texts,
    texts.map((text) => `"${text}"`),
  )

/** `fast` gives undefined or NaN for what it leaves to the rule. It must take some, or nothing would be checked. */
function agree<A>(inputs: fc.Arbitrary<A>, fast: (input: A) => unknown, rule: (input: A) => unknown) {
  let taken = 0
  for (const input of fc.sample(inputs, 2000)) {
    const value = fast(input)
    if (value === undefined || Number.isNaN(value)) continue
    taken++
    expect(value, `for ${input}`).toStrictEqual(rule(input))
  }
  expect(taken).toBeGreaterThan(50)
}

/** What a reader of bytes makes of the whole text. What follows a value is for its container to refuse. */
const onBytes = (read) => (json: string) => {
  const scanner = loadText(json)
  try {
    const value = read(scanner)
    return scanner.pos === scanner.end ? value : undefined
  } catch (error) {
    if (error instanceof Malformed) return undefined
    throw error
  }
}

const copied = (copy) =>
  onBytes((scanner) => {
    const out = new ByteWriter()
    return copy(scanner, out) ? new TextDecoder().decode(out.take()) : undefined
  })

const byRule = (codec) => (json: string) => attempt(codec, L.orThrow(L.decodeJson(parsedTree, json)))

/** Space in front keeps a number from every shortcut inside a rule. */
const byGrammar = (codec) => (json: string) => {
  L.orThrow(L.parseJson(json))
  return attempt(codec, ` ${json.replaceAll('"', '')}`)
}

function onValues(takes) {
  const program = new Program('input')
  return program.link(`return ${scalarAttempt({ kind: 'scalar', takes }, 'input', { program })}`)
}

describe('booleans', () => {
  test('from bytes', () => agree(bareOrQuoted(booleans), onBytes(take.takeBoolean), byRule(L.jbool)))

  test('from values', () =>
    agree(fc.oneof(booleans, pick(true, false, 0, -0, 1, 2, 0.5, null)), onValues('boolean'), (input) =>
      attempt(L.jbool, input),
    ))

  test('copied', () =>
    agree(bareOrQuoted(booleans), copied(copyBoolean), (json) => String(byRule(L.jbool)(json))))
})

describe('numbers', () => {
  const tokens = bareOrQuoted(numbers)
  const token = (codec) => tokenAttempt(nodeOf(codec).shape.make, skipValue)

  test.each([
    ['lenientInt', take.takeInteger],
    ['lenientNumber', (scanner) => takeNumber(scanner, EXACT_DIGITS)],
    ['lenientNumber', (scanner) => takeNumber(scanner, ROUNDED_DIGITS)],
    ['lenientBigInt', token(L.lenientBigInt)],
    ['jsonNumber', token(L.jsonNumber)],
  ])('%s from bytes', (name, read) => agree(tokens, onBytes(read), byGrammar(L[name])))

  test('lenientString from bytes', () => agree(tokens, onBytes(take.takeString), byRule(L.lenientString)))

  test.each([
    ['integer', L.lenientInt],
    ['number', L.lenientNumber],
  ])('%s from values', (takes, codec) =>
    agree(numbers, onValues(takes), (text) => attempt(codec, ` ${text}`)),
  )

  test('short strings', () => agree(numbers, shortNumber, (text) => Number(canonical(numeralOf(text)!))))

  test('plain decimals', () =>
    agree(numbers, plainDecimal, (text) => new L.Decimal(canonical(numeralOf(text)!))))

  test('copied bare', () =>
    agree(
      tokens,
      copied((scanner, out) => copyDigits(scanner, out, 40, true)),
      (json) => bareNumber(json.replaceAll('"', '')),
    ))

  test('copied as text', () =>
    agree(
      tokens,
      copied((scanner, out) => copyAsString(scanner, out, 40, true)),
      (json) => JSON.stringify(byRule(L.lenientString)(json)),
    ))

  test('the scanner, ExactNumber and JSON.parse take the same literals', () => {
    const takes = (read) => {
      try {
        return read() !== undefined
      } catch {
        return false
      }
    }
    for (const text of fc.sample(numbers, 2000).map((each) => each.trim())) {
      const isLiteral = takes(() => JSON.parse(text))
      expect(
        takes(() => onBytes((scanner) => (scanner.pos = numberEnd(scanner, 0)))(text)),
        text,
      ).toBe(isLiteral)
      expect(
        takes(() => new L.ExactNumber(text)),
        text,
      ).toBe(isLiteral)
      if (isLiteral) expect(String(onBytes(readNumber)(text))).toBe(text)
    }
  })

  test('a literal that a repair takes is a numeral of the same value', () =>
    agree(
      numbers,
      (text) => {
        const result = L.decodeJson(parsedTree, text, { repair: ['leadingZeros'] })
        return result._tag === 'Right' ? numeralOf(L.stringifyJson(result.right)) : undefined
      },
      numeralOf,
    ))
})

describe('dates', () => {
  test.each([UTC, zoneNamed('Europe/Berlin')!])('ISO 8601 by character code: %#', (zone) =>
    agree(
      dates,
      (text) => quickIso(text, zone),
      (text) => readDateText(text, undefined, zone),
    ),
  )

  test.each([undefined, 's', 'ms'] as const)('Unix times with the unit %s', (unit) =>
    agree(
      joined(digits(14), pick('', '', '.0', '.5', '0.0')),
      (text) => quickUnixTime(digitsAt(asciiOf(text), 0, text.length), unit),
      (text) => readUnixTime(numeralOf(text)!, unit),
    ),
  )

  test.each(['0001-01-01T00:00:00Z', '0001-01-01 00:00:00', '0000-00-00 00:00:00', '0000-00-00T00:00:00Z'])(
    '%s is unset, also by the grammar',
    (text) => {
      for (const each of [text, ` ${text}`]) expect(attempt(L.nullable(L.lenientDate), each)).toBe(null)
      expect(L.lenientDate.decode(text).left[0].fault).toMatchObject({ unset: true })
    },
  )

  test('copied', () =>
    agree(
      dates,
      (text) => copied(copyDate)(`"${text}"`),
      (text) => JSON.stringify(new Date(readDateText(text, undefined, UTC) as number)),
    ))

  test('what cleaning leaves as RFC 3339 is what it would write, but for needless zeros and case', () => {
    const plain = (text: string) =>
      text
        .toUpperCase()
        .replace(/(\.\d*?)0*(?=[Z+-])/, '$1')
        .replace(/\.(?!\d)/, '')
    const time = (text: string) => readDateText(text, undefined, UTC)
    agree(
      dates.filter((text) => typeof time(text) === 'number'),
      (text) => (isRfc3339(text) ? plain(text) : undefined),
      (text) => plain(instantText(text, time(text) as number, false)),
    )
  })
})
