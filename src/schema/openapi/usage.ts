// The doc comment of the table: where the service is, and how to pass each kind of key.
import { cut } from '../../../codecs/core/issue.js'
import { stringLiteral } from '../../plan/source/escape.js'
import { child, children, keyOf, keywordsOf, type Located } from '../document.js'

/** The first server that `owner` names, with the defaults of its variables. */
export function serverOf(owner: Located): string | undefined {
  const [server] = children(child(owner, 'servers'))
  const url = server && keywordsOf(server).url
  if (typeof url !== 'string') return undefined
  return url.replace(/\{([^{}]+)\}/g, (whole, name: string) =>
    String(keywordsOf(child(child(server, 'variables'), name)).default ?? whole),
  )
}

function baseUrlOf(root: Located): string {
  const { host, basePath = '', schemes } = keywordsOf(root)
  const scheme =
    Array.isArray(schemes) && schemes.includes('http') && !schemes.includes('https') ? 'http' : 'https'
  const url = serverOf(root) ?? `${typeof host === 'string' ? `${scheme}://${host}` : ''}${basePath}`
  return /^https?:/.test(url) ? url : `https://HOST${url}`
}

function credentialOf(scheme: Located): string | undefined {
  const { type, scheme: kind = type, name, in: place } = keywordsOf(scheme)
  if (/^basic$/i.test(String(kind))) return 'put `user:password@` into baseUrl'
  if (type !== 'apiKey')
    return /^(?:http|oauth2|openIdConnect)$/.test(String(type))
      ? 'pass headers: { Authorization: `Bearer ${token}` }'
      : undefined
  const key = cut(String(name))
  if (place === 'query') return `end baseUrl with ?${key}=KEY`
  return place === 'cookie'
    ? `pass headers: { Cookie: ${stringLiteral(`${key}=`)} + key }`
    : `pass headers: { ${stringLiteral(key)}: key }`
}

export function usageOf(root: Located, isTolerant: boolean): string[] {
  const schemes = [
    child(child(root, 'components'), 'securitySchemes'),
    child(root, 'securityDefinitions'),
  ].flatMap(children)
  const client = (table: string): string =>
    `For createClient({ baseUrl: ${stringLiteral(cut(baseUrlOf(root), 200))} }, ${table}), from 'io-ts-lenient/http'.`
  return [
    ...(isTolerant
      ? [client('endpoints')]
      : [
          client('tolerantEndpoints(endpoints)'),
          'With `endpoints` alone, a response that departs from the document is refused whole.',
        ]),
    ...schemes.flatMap((scheme) => {
      const credential = credentialOf(scheme)
      return credential ? `For ${cut(keyOf(scheme))}, ${credential}.` : []
    }),
  ]
}
