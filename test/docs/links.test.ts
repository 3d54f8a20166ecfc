import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { filesUnder, readProjectFile, root } from '../support/samples.js'

const withoutBlocks = (page: string) => page.replace(/^( *)```[^]*?^\1```/gm, '')

/** The anchors that GitHub gives the headings. A repeated one is numbered. */
function anchorsIn(page: string) {
  const slugs = [...withoutBlocks(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  )
  return slugs.map((slug, index) => {
    const earlier = slugs.slice(0, index).filter((each) => each === slug).length
    return earlier ? `${slug}-${earlier}` : slug
  })
}

/** The targets of links and images, except those on other sites. */
function linksIn(page: string) {
  const prose = withoutBlocks(page).replace(/`[^`\n]*`/g, '')
  return [...prose.matchAll(/(?:\]\(|^\[[^\]]+\]: +)([^\s)]+)/gm)]
    .map(([, target]) => target)
    .filter((target) => !/^[a-z]+:/.test(target))
}

function brokenLinks(file: string, page: string) {
  return linksIn(page).filter((link) => {
    const [path, anchor] = link.split('#').map(decodeURIComponent)
    const target = join(dirname(file), path)
    if (!existsSync(join(root, target))) return true
    return anchor !== undefined && !anchorsIn(path ? readProjectFile(target) : page).includes(anchor)
  })
}

test.each(['README.md', ...filesUnder('docs', '.md')])('each link and anchor in %s resolves', (file) => {
  expect(brokenLinks(file, readProjectFile(file))).toEqual([])
})

test('a missing file, image or anchor is found', () => {
  const page = [
    "## Node's `fetch`",
    "## Node's `fetch`",
    '```sh\n# comment\n[in a block](gone.md)\n```',
    '[`a`](#nodes-fetch) [b](#nodes-fetch-1) [c](../README.md#io-ts-lenient) [d](https://a.example) `a[0](b)`',
    '[e](gone.md) ![f](gone.png) [g](#comment) [h](../README.md#gone)',
    '[i]: lost.md',
  ].join('\n')
  expect(brokenLinks('docs/a.md', page)).toEqual([
    'gone.md',
    'gone.png',
    '#comment',
    '../README.md#gone',
    'lost.md',
  ])
})
