// A client that is generated from Gitea's own document, in ../shared, against the real server.
import { readFileSync } from 'node:fs'
import { orThrow } from 'io-ts-lenient'
import { createClient, paginate, tolerantEndpoints, withResponse } from 'io-ts-lenient/http'
import { beforeAll, expect, test } from 'vitest'
import { codecFromSchema } from '../support/from-schema.js'
import { failureOf } from '../http/upstreams.js'
import { load } from '../infer/support.js'
import { describeWithShared, sharedPath } from '../support/shared.js'
import { useGitea } from './gitea.js'

describeWithShared("a client from Gitea's document", () => {
  const app = useGitea()
  let gitea

  beforeAll(() => {
    const document = readFileSync(sharedPath('data/vendors/gitea.json'))
    const { endpoints } = load(orThrow(codecFromSchema(document, { from: 'openapi' })).source)
    const headers = { Authorization: `Basic ${btoa(`${app.user}:${app.password}`)}` }
    // Gitea sends null in places where its document promises a list or an object.
    gitea = createClient(
      { baseUrl: `${app.url}/api/v1`, headers, timeoutMs: 60_000 },
      tolerantEndpoints(endpoints as never),
    )
  })

  async function created(name: string) {
    const body = { name, description: 'R&D "é" 😀', private: true, auto_init: true }
    const { status, value } = orThrow(await withResponse(gitea.createCurrentUserRepo, { body }))
    expect([status, value]).toMatchObject([
      201,
      { name, description: body.description, private: true, created_at: expect.any(Date) },
    ])
    return { owner: app.user, repo: name }
  }

  test('creates a repository, and deletes it', async () => {
    const params = await created('brief')
    expect(orThrow(await gitea.repoGet({ params })).full_name).toBe('tester/brief')
    expect(orThrow(await withResponse(gitea.repoDelete, { params }))).toMatchObject({
      status: 204,
      value: undefined,
    })
    expect(failureOf(await gitea.repoGet({ params }))).toMatchObject({ status: 404 })
  })

  test('uploads every byte of a file, and deletes it', async () => {
    const repository = await created('files')
    const release = orThrow(await gitea.repoCreateRelease({ params: repository, body: { tag_name: 'v1' } }))
    const params = { ...repository, id: release.id }
    const bytes = Uint8Array.from({ length: 1024 }, (_, at) => at % 256)
    const call = {
      params,
      query: { name: 'a+b & c.bin' },
      body: { attachment: new File([bytes], 'other.bin') },
    }
    const asset = orThrow(await gitea.repoCreateReleaseAttachment(call))
    expect(asset).toMatchObject({ name: 'a+b & c.bin', size: 1024n })

    orThrow(await gitea.repoEdit({ params: repository, body: { private: false } }))
    const download = await fetch(`${app.url}/attachments/${asset.uuid}`)
    expect(new Uint8Array(await download.arrayBuffer())).toEqual(bytes)

    orThrow(await gitea.repoDeleteReleaseAttachment({ params: { ...params, attachment_id: asset.id } }))
    expect(orThrow(await gitea.repoListReleaseAttachments({ params }))).toEqual([])
  })

  test('lists issues page by page', async () => {
    const params = await created('issues')
    for (const title of 'abcde') orThrow(await gitea.issueCreateIssue({ params, body: { title } }))
    orThrow(await gitea.issueDelete({ params: { ...params, index: 3 } }))
    const pages: string[][] = []
    for await (const page of paginate(gitea.issueListIssues, { params, query: { state: 'open', limit: 3 } }))
      pages.push(orThrow(page).value.map(({ title }) => title))
    expect(pages.map((titles) => titles.length)).toEqual([3, 1])
    expect(pages.flat().sort()).toEqual(['a', 'b', 'd', 'e'])
  })
})
