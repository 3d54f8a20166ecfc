// npx jiti examples/mediawiki/main.ts URL USER    (PASSWORD holds the password)
// It writes to that wiki, so give it one for tests.
import { readFile } from 'node:fs/promises'
import { orThrow } from 'io-ts-lenient'
import { wikiClient } from './client.js'
import { allTitles, logIn } from './uses.js'

const [url, user] = process.argv.slice(2)
const wiki = wikiClient(url)
const token = await logIn(wiki, user, process.env.PASSWORD ?? '')

for (const tea of ['Assam', 'Sencha', 'Oolong'])
  orThrow(await wiki.edit({ body: { title: `Tea/${tea}`, text: `${tea} is a tea.`, token } }))
console.log(await allTitles(wiki, 'Tea/', 2))

const { query } = orThrow(await wiki.pages({ query: { titles: ['Tea/Assam', 'Tea/Mocha'] } }))
for (const { title, missing, revisions } of query.pages)
  console.log(`${title}: ${missing ? 'missing' : revisions?.[0].slots.main.content}`)

const file = new File(
  [await readFile(new URL('../../docs/playground.png', import.meta.url))],
  'Playground.png',
)
const uploaded = await wiki.upload({ body: { filename: file.name, file, ignorewarnings: true, token } })
console.log(uploaded._tag === 'Right' ? `Uploaded ${uploaded.right.upload.filename}` : uploaded.left.message)

const refused = await wiki.edit({ body: { title: '<', text: 'No title may hold that.', token } })
if (refused._tag === 'Left') console.log(refused.left.message)
