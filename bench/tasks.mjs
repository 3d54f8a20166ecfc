// Turns a workload into the calls to time, after checking that they all give the same result.
import assert from 'node:assert/strict'
import * as L from 'io-ts-lenient'
import { lenient } from 'io-ts-lenient/adapt'
import * as lossless from 'lossless-json'
import { compilation } from '#policy'
import { contenders } from './contenders/index.mjs'
import * as ioTsUnions from './contenders/io-ts-unions.mjs'
import { words } from './contenders/ours.mjs'
import * as zod from './contenders/zod.mjs'

const decoder = new TextDecoder()

/** A peer may give a missing key as `undefined`, and rounds bare long numbers before it sees them. */
function comparable(value, rounds) {
  if (typeof value === 'bigint') return rounds ? Number(value) : value
  if (Array.isArray(value)) return value.map((item) => comparable(item, rounds))
  if (value?.constructor !== Object) return value
  const entries = Object.entries(value).filter(([, item]) => item !== undefined)
  return Object.fromEntries(entries.map(([key, item]) => [key, comparable(item, rounds)]))
}

function withoutCompiling(action) {
  const { threshold } = compilation
  compilation.threshold = Infinity
  const result = action()
  compilation.threshold = threshold
  return result
}

/** Joining a string's pieces is put off until it is read, so the timing must read it. */
const flattened = (text) => Buffer.byteLength(text)

function otherTasks({ schema }, codec, text, parsed, expected) {
  const bytes = new TextEncoder().encode(text)
  const adapted = lenient(zod.compiled(schema(zod.strictWords)))
  assert.deepEqual(comparable(L.orThrow(L.decodeJson(adapted, bytes))), expected)
  const middle = text.indexOf('"quantity":', text.length / 2)
  const broken = text.slice(0, middle) + text.slice(middle).replace(/"quantity":[^,]+/, '"quantity":"many"')
  assert.equal(L.decodeJson(codec, broken).left.issues.length, 1)
  assert.deepEqual(codec.decode(parsed).right, expected)
  assert.deepEqual(L.orThrow(withoutCompiling(() => L.decodeJson(codec, text))), expected)
  assert.equal(L.encodeJson(codec, expected), JSON.stringify(expected))
  const { fromValue: withUnions } = ioTsUnions.prepare(schema(ioTsUnions.words))
  assert.deepEqual(comparable(withUnions(parsed)), expected)
  return {
    'bytes/lenient(Zod)': () => L.decodeJson(adapted, bytes),
    'value/io-ts with unions': () => withUnions(parsed),
    'string/io-ts with unions': () => withUnions(JSON.parse(text)),
    'value/codec.decode': () => codec.decode(parsed),
    'string/plain reader': () => withoutCompiling(() => L.decodeJson(codec, text)),
    'string/one bad record': () => L.decodeJson(codec, broken),
    'string/onCoercion': () => L.decodeJson(codec, text, { onCoercion: L.coercionLog().onCoercion }),
    'write/encodeJson': () => flattened(L.encodeJson(codec, expected)),
    'write/JSON.stringify': () => flattened(JSON.stringify(expected)),
  }
}

/** Most workloads have keys that the codec does not declare. Without them, the data fits. */
function tolerantTasks(codec, text, bytes) {
  const value = L.orThrow(L.parseJson(text))
  const onCoercion = ({ path, rule }) =>
    rule === 'unknown_key' &&
    delete path.slice(0, -1).reduce((parent, key) => parent[key], value)[path.at(-1)]
  L.decodeJson(codec, text, { onCoercion })
  const fitting = new TextEncoder().encode(L.stringifyJson(value))
  const tolerant = L.tolerant(codec)
  assert.deepEqual(L.decodeJson(tolerant, fitting), L.decodeJson(codec, fitting))
  return {
    'bytes/tolerant': () => L.orThrow(L.decodeJson(tolerant, bytes)),
    'fitting/tolerant': () => L.orThrow(L.decodeJson(tolerant, fitting)),
    'fitting/strict': () => L.orThrow(L.decodeJson(codec, fitting)),
  }
}

/** Gives the calls by `input/contender`. */
export function tasksOf(workload, hasOtherTasks) {
  const bytes = new TextEncoder().encode(workload.text())
  // Decoded afresh, the text is one flat string, as a response's is.
  const text = decoder.decode(bytes)
  const parsed = JSON.parse(text)
  const codec = workload.schema(words)
  const expected = L.orThrow(L.decodeJson(codec, text))
  const tasks = {
    'string/JSON.parse': () => JSON.parse(text),
    'bytes/JSON.parse': () => JSON.parse(decoder.decode(bytes)),
    'string/lossless-json': () => lossless.parse(text),
    'string/parseJson': () => L.parseJson(text),
  }
  for (const [name, contender] of Object.entries(contenders)) {
    const {
      fromValue,
      fromText = (input) => fromValue(JSON.parse(input)),
      fromBytes = (input) => fromValue(JSON.parse(decoder.decode(input))),
      changesInput,
    } = contender.prepare(workload.schema(contender.words))
    const calls = { string: () => fromText(text), bytes: () => fromBytes(bytes) }
    // Once parsed, long numbers are rounded, and we refuse them.
    if (!changesInput && !workload.hasLongNumbers) calls.value = () => fromValue(parsed)
    const rounds = workload.hasLongNumbers && contender.words !== words
    for (const [input, call] of Object.entries(calls)) {
      assert.deepEqual(
        comparable(call(), rounds),
        comparable(expected, rounds),
        `${name} on ${workload.name}`,
      )
      tasks[`${input}/${name}`] = call
    }
  }
  return {
    size: bytes.length,
    tasks: {
      ...tasks,
      ...tolerantTasks(codec, text, bytes),
      ...(hasOtherTasks && otherTasks(workload, codec, text, parsed, expected)),
    },
  }
}
