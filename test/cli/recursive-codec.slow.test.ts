import { expect, test } from 'vitest'
import { folderWith } from './support.js'

test('of several exports, a recursive codec that holds the others is the one', () => {
  const folder = folderWith({
    'tree.ts': `
      import * as t from 'io-ts'
      import { array, lenientInt, struct } from 'io-ts-lenient'
      export const Leaf = struct({ id: lenientInt })
      export const Tree = t.recursion('Tree', () => struct({ leaf: Leaf, kids: array(Tree) }))`,
  })
  expect(folder.run('clean --codec tree.ts', '{"leaf":{"id":"1"},"kids":{}}')).toMatchObject({
    status: 0,
    stdout: '{"leaf":{"id":1},"kids":[]}\n',
  })
})
