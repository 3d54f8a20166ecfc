// Records a client's traffic as a HAR file. A browser, Playwright or mitmproxy writes the same.
export function recorder() {
  const entries: object[] = []
  return {
    async fetch(url: string, init: RequestInit) {
      const response = await fetch(url, init)
      const content = { mimeType: response.headers.get('content-type'), text: await response.clone().text() }
      entries.push({ request: { method: init.method, url }, response: { status: response.status, content } })
      return response
    },
    har: () => JSON.stringify({ log: { version: '1.2', entries } }),
  }
}
