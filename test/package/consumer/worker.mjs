// Runs in workerd. It calls the URL in its query with a key, and answers with the result.
import { lenientBigInt, stringifyJson } from 'io-ts-lenient'
import { createClient } from 'io-ts-lenient/http'

export default {
  async fetch(request) {
    const { get } = createClient(
      { baseUrl: new URL(request.url).searchParams.get('upstream'), headers: { 'X-Api-Key': 'key-1234' } },
      { get: { method: 'GET', path: '/', response: lenientBigInt } },
    )
    return new Response(stringifyJson(await get()))
  },
}
