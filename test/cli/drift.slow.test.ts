import { gzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { documentOf, entry, harOf, integer, object, ref, string } from '../drift/support.js'
import { slowTest } from '../support/slow.js'
import { folderWith } from './support.js'

const Pet = object({ id: integer, name: string, kind: { enum: ['cat'] } }, ['id', 'name'])
const FITS = entry('{"id":"1","name":"Mo"}')
const DRIFTS = entry('{"id":2,"kind":"\\u001b[2Jferret\\u202e"}')
const folder = (files?) =>
  folderWith({
    'api.json': JSON.stringify(documentOf(ref('Pet'), { schemas: { Pet } })),
    'fits.har': harOf([FITS]),
    'drifts.har': harOf([FITS, DRIFTS, entry('{}', { url: '/other' }), entry(undefined)]),
    ...files,
  })

test('drift shows each place, and its overlay corrects the client', () => {
  const { run, read } = folder()
  expect(run('drift api.json drifts.har --out overlay.yaml --report report.json')).toMatchObject({
    status: 1,
    stderr: '',
    stdout: `it: POST /it, status 200
  $.kind: promised "cat", came "\\u001b[2Jferret\\u202e" (1 of 2)
  $.name: promised a string, came nothing (1 of 2)
2 responses compared: 1 with drift
Not compared: 1 with no operation in the document, 1 with no JSON body
overlay.yaml has 2 actions. Under it, all of this traffic reads whole.
`,
  })
  const where = { operation: 'it', method: 'POST', path: '/it', status: 200, count: 1, of: 2 }
  expect(JSON.parse(read('report.json'))).toEqual({
    version: 1,
    entries: {
      read: 4,
      compared: 2,
      drifted: 1,
      guessed: 0,
      noOperation: 1,
      noSchema: 0,
      noJsonBody: 1,
      oversize: 0,
    },
    drift: [
      {
        ...where,
        place: '$.kind',
        kind: 'unknown_value',
        promised: '"cat"',
        came: '"\\u001b[2Jferret\\u202e"',
      },
      { ...where, place: '$.name', kind: 'missing', promised: 'a string', came: 'nothing' },
    ],
    spellings: [],
    overlay: { actions: 2, left: [], warnings: [] },
  })
  expect(read('overlay.yaml')).toMatch(/^[ -~\n]+$/)
  expect(run('drift api.json drifts.har --overlay overlay.yaml').status).toBe(0)
  expect(run('infer --from openapi api.json --overlay overlay.yaml').stdout).toContain(
    'name: optional(lenientString)',
  )
})

slowTest('with --overlay, --out holds the further actions', () => {
  const { run, read } = folder({ 'more.har': harOf([DRIFTS, entry('{"name":"Mo"}')]) })
  run('drift api.json drifts.har --out first.yaml')
  expect(run('drift api.json more.har --overlay first.yaml --out second.json').stdout).toContain(
    'to apply after',
  )
  expect(JSON.parse(read('second.json')).actions.map(({ target }) => target)).toEqual([
    '$.components.schemas.Pet.required',
  ])
  expect(
    run('drift api.json more.har --overlay first.yaml --overlay second.json --overlay second.json'),
  ).toMatchObject({
    status: 0,
    stderr: 'warning: second.json: action 1 matches nothing: $.components.schemas.Pet.required\n',
  })
})

slowTest('with no drift, the overlay is one that changes nothing', () => {
  const { run } = folder()
  expect(run('drift api.json fits.har --out overlay.yaml')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('overlay.yaml changes nothing.'),
  })
  expect(run('infer --from openapi api.json --overlay overlay.yaml')).toMatchObject({
    stdout: run('infer --from openapi api.json').stdout,
    stderr: '',
  })
})

slowTest('a guessed base path shows as a guess, and not by name, also through a pipe', () => {
  const { run, read } = folder()
  const traffic = harOf([entry('{"id":1}', { url: '/secret/it' })])
  const { stdout } = run('drift api.json - --report report.json', traffic)
  expect(stdout).toContain(
    '(1 of 1, 1 matched by a guess)\n1 response compared: 1 with drift\nMatched by a guess: 1,',
  )
  expect(JSON.parse(read('report.json'))).toMatchObject({ entries: { guessed: 1 }, drift: [{ guessed: 1 }] })
  expect(stdout + read('report.json')).not.toContain('secret')
})

slowTest('a gzipped HAR file with a BOM, base64, pages and images comes through a pipe', () => {
  const withContent = (content) => ({ ...FITS, response: { status: 200, content } })
  const entries = [
    withContent({ mimeType: 'text/html', text: '<p>' }),
    withContent({ mimeType: 'image/png', encoding: 'base64', text: 'iVBORw0KGgo=' }),
    withContent({ mimeType: 'application/json', text: '{"id":' }),
    withContent({ size: -1, _file: 'a.json' }),
    { request: FITS.request, response: { status: 0 } },
    withContent({
      mimeType: 'text/plain; charset=latin1',
      encoding: 'base64',
      text: btoa('{"id":1,"name":"","kind":"caf\xe9"}'),
    }),
  ]
  const { status, stdout, stderr } = folder().run(
    'drift api.json - --out -',
    gzipSync(`\uFEFF${harOf(entries)}`),
  )
  expect([status, stdout]).toEqual([1, expect.stringMatching(/^overlay: 1.0.0\n[^]*enum: \[café\]\n$/)])
  expect(stderr).toContain('Not compared: 5 with no JSON body')
})

slowTest('a schema in another file cannot be mended, and is not overwritten', () => {
  const { run, read } = folder({
    'api.json': JSON.stringify(documentOf({ $ref: 'pet.json' })),
    'pet.json': JSON.stringify(Pet),
  })
  expect(run('drift api.json drifts.har --out overlay.yaml').stdout).toMatch(/cannot mend[^]*\$\.name/)
  expect(run('drift api.json drifts.har --out pet.json').stderr).toContain(
    'is the same file as the input pet.json',
  )
  expect(JSON.parse(read('pet.json'))).toEqual(Pet)
})

for (const [args, content, message] of [
  ['api.json bad', harOf([FITS, FITS]).slice(0, -9), /HAR file bad:1:\d+: the input is truncated/],
  [
    'api.json bad',
    '{"log":{"entries":[{"request":{"url":secret}}]}}',
    /HAR file bad:1:38: expected a value, got \[secret\]/,
  ],
  [
    'api.json bad',
    '{"log":{"entries":[{"request":"secret"}]}}',
    /HAR file bad:1:\d+: \$.request: expected an object, got \[secret\]/,
  ],
  ['api.json bad', '{"entries":[]}', /HAR file bad:1:\d+: \$.log/],
  ['api.json bad', 'PK\x03\x04', /HAR file bad:1:1/],
  ['api.json bad', `// saved\n${harOf([])}`, /HAR file bad:1:1: a comment is not JSON\n/],
  ['api.json bad', Buffer.from(harOf([entry('caf\xe9')]), 'latin1'), /HAR file bad:1:\d+: [^(]*UTF-8[^(]*$/],
  ['api.json bad', harOf([]), /the traffic has no entries/],
  ['api.json bad', harOf([entry(undefined)]), /1 with no JSON body \(save/],
  ['fits.har api.json', '', /fits.har:1:1: \$: expected an OpenAPI document/],
  [
    'api.json drifts.har --overlay bad',
    'overlay: 1.0.0\nactions: [{target: a}]',
    /bad:1:1: \$.actions\[0\].target: expected a JSONPath/,
  ],
  ['api.json drifts.har --overlay kept.yaml', '', /--out kept.yaml is the same file as the input kept.yaml/],
  ['api.json drifts.har --report api.json', '', /same file as the input api.json/],
] as const) {
  slowTest(`it cannot run, and --out stays as it was: ${message.source}`, () => {
    const { run, read, list } = folder({ bad: content, 'kept.yaml': 'kept' })
    const before = list()
    expect(run(`drift ${args} --out kept.yaml`)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    })
    expect([read('kept.yaml'), list()]).toEqual(['kept', before])
  })
}

slowTest('infer takes --overlay with --from alone', () => {
  expect(folder().run('infer fits.har --overlay api.json').stderr).toBe(
    'io-ts-lenient: --overlay goes with --from\n',
  )
})
