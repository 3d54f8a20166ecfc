import { expect, test } from 'vitest'
import { filesUnder, readProjectFile } from '../support/samples.js'

const textUnder = (folder: string, ending: string) =>
  filesUnder(folder, ending).map(readProjectFile).join('\n')

function membersOf(type: string, file: string) {
  const declaration = new RegExp(`export type ${type} =([^]*?)\n\n`).exec(readProjectFile(file))![1]
  return declaration.match(/(?<=')\w+(?=')/g)!
}

const errorsPage = readProjectFile('docs/errors.md')
const tests = ['codecs', 'json'].map((folder) => textUnder(`test/${folder}`, '.ts')).join('\n')

test.each(membersOf('IssueCode', 'codecs/core/issue.ts'))('the code %s is documented and tested', (code) => {
  expect(errorsPage).toMatch(new RegExp(`^\\| \`${code}\` `, 'm'))
  expect(new RegExp(`(refused\\(|code: )'${code}'`).test(tests)).toBe(true)
})

test.each(membersOf('CoercionRule', 'codecs/core/note.ts'))(
  'the rule %s is documented and tested',
  (rule) => {
    expect(errorsPage.split('## The coercion log')[1]).toMatch(new RegExp(`^\\| \`${rule}\` `, 'm'))
    expect(textUnder('test/log', '.ts')).toContain(`], '${rule}', `)
  },
)

test.each(['index', 'decode/library', 'http/index', 'infer/index', 'adapt/index'])(
  'each export of src/%s.ts is in the docs',
  (entry) => {
    const docs = textUnder('docs', '.md')
    const lists = readProjectFile(`src/${entry}.ts`).match(/(?<=\{)[^}]*(?=\})/g)!
    const names = lists.flatMap((list) => list.match(/\w+(?=\s*(,|$))/g)!)
    expect(names).not.toEqual([])
    expect(names.filter((name) => !new RegExp(`\`${name}\\b`).test(docs))).toEqual([])
  },
)
