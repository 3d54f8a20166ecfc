import {
  anyJson,
  array,
  delimited,
  jbool,
  lenientInt,
  lenientString,
  oneOrMany,
  optional,
  record,
  single,
  struct,
  tuple,
} from 'io-ts-lenient'
import { each, refused, refusedAll, rules } from '../support/rules.js'

rules('array', array(lenientInt), [
  ...each(['[]', '{}'], []),
  ...each(['[1,"2"]', '{"0":1,"2":2}', '{"9":1,"2":2}'], [1, 2]),
  ...each(['{"error":1}', '{"-1":1}', '{"01":1}', '"1"', 'null'], refused('type')),
  ['[1,"x",null]', refusedAll(refused('format', 1), refused('type', 2))],
  ['{"7":"x"}', refused('format', '7')],
])
rules('array that skips', array(lenientInt, { invalid: 'skip' }), [
  ['[1,"x","3"]', [1, 3]],
  ['5', refused('type')],
])
rules('oneOrMany', oneOrMany(struct({ a: jbool })), [
  ...each(['{"a":1}', '[{"a":1}]', '{"3":{"a":1}}'], [{ a: true }]),
  ...each(['[]', '{}'], []),
  ['{"a":null}', refused('type', 'a')],
])
rules('single', single(lenientInt), [
  ...each(['5', '["5"]', '{"2":5}'], 5),
  ...each(['[]', '[1,2]'], refused('type')),
  ['["x"]', refused('format', 0)],
])
rules(
  'single struct',
  single(struct({ a: optional(jbool) })),
  each(['{"a":1}', '[{"a":1}]', '{"3":{"a":1}}'], { a: true }),
)
rules('single record', single(record(lenientInt)), each(['{"3":1}', '[{"3":1}]'], { 3: 1 }))
rules('single list', single(array(lenientInt)), each(['[1]', '[[1]]'], [1]))
rules('single anyJson', single(anyJson), [
  ['[[1]]', [1]],
  ['{"0":1}', { 0: 1 }],
])
rules('record', record(lenientInt), [
  ['[]', {}],
  ['["5"]', { 0: 5 }],
  ['{"A_b":"1"}', { A_b: 1 }],
  ['{"__proto__":"1"}', JSON.parse('{"__proto__":1}')],
  ['{"k":null}', refused('type', 'k')],
])
rules('tuple', tuple([lenientInt, jbool, optional(lenientInt)]), [
  ['["1",1,2,"extra"]', [1, true, 2]],
  ['[1,0]', [1, false, undefined]],
  ['[1]', refused('missing', 1)],
  ['{}', refused('type')],
])
rules('delimited', delimited(lenientInt), [
  ...each(['"1, 2"', '["1",2]'], [1, 2]),
  ...each(['""', '" "'], []),
  ['4', [4]],
  ['"1,,2"', refused('format', 1)],
  ['true', refused('type')],
])
rules('delimited by spaces', delimited(lenientString, ' '), [['" read  write "', ['read', 'write']]])
rules('delimited by tabs', delimited(lenientString, '\t'), [['"\\ta"', ['', 'a']]])

rules('delimited, on text with brackets', delimited(lenientString), [
  ...each(['"[\\"a\\",\\"b\\"]"', '"[1, 2]"', '"[]"'], refused('format')),
  ['"[a], [1]"', ['[a]', '[1]']],
])
