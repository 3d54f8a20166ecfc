// The `Link` header of RFC 8288. A comma or a semicolon may stand inside a target or a quoted value.

const TOKEN = /<([^<>]*)>|;\s*([\w*-]+)\s*(?:=\s*(?:"((?:[^"\\]|\\.)*)"|([^\s;,]*)))?/g

/** The target of the first link to the next page, as written. */
export function nextLink(header: string): string | undefined {
  const links: { target: string; parameters: Map<string, string> }[] = []
  for (const [, target, name, quoted, bare] of header.matchAll(TOKEN)) {
    const parameters = links.at(-1)?.parameters
    if (target !== undefined) links.push({ target, parameters: new Map() })
    else if (!parameters?.has(name.toLowerCase())) parameters?.set(name.toLowerCase(), quoted ?? bare ?? '')
  }
  // With an anchor, a link is about another resource.
  return links.find(
    ({ parameters }) =>
      /(?:^|[\s'])next(?:[\s']|$)/i.test(parameters.get('rel') ?? '') && !parameters.get('anchor'),
  )?.target
}
