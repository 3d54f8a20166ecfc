// What a key's name says about its values.
import { wordsOf } from '../../plan/words.js'

export type Role = 'version' | 'code' | 'label' | 'id' | 'flag' | 'date' | 'money' | 'measure' | 'none'

/** Each pattern meets the key's words, joined by spaces. The first that matches decides. */
const ROLES: readonly (readonly [Role, RegExp])[] = [
  ['none', /\b(?:count|length|size)$/],
  ['flag', /^(?:is|has|can|should|was|did) (?!.*\b(?:id|price)$)/],
  [
    'version',
    /(?:(?<!\b(?:con|in|di))version|\b(?:ver|release|revision|firmware|semver|section|chapter|clause))s?(?: (?:number|num|no|string|name|id|code))?$/,
  ],
  [
    'code',
    /(?:\b(?:zip|postal|plz|tel|mobile|cell|fax|msisdn|sku)|(?:zip|post|postal|bar|pin) ?code|phone)s?\d*(?: (?:code|cd|number|num|no|nr|id|home|work|\d+))?$/,
  ],
  [
    'code',
    /^(?:phone|tel|fax|sku|zip|postcode)\b(?! (?:verified|confirmed|price|type))|(?:phone|mobile|serial)(?:number|no)$/,
  ],
  [
    'code',
    /\b(?:isbn|issn|ean|upc|gtin|mpn|iban|ssn|vin|imei|pin|otp|cvv|cvc|serial)s?\d*(?: (?:code|number|no))?$/,
  ],
  ['code', /\b(?:account|card|house|tracking|routing|passport|vat|part) (?:number|no|nr)$/],
  [
    'label',
    /(?:\b(?:name|title|slug|description|comment|note|message|token|secret|hash|checksum)|(?:user|nick|file)name|password)$/,
  ],
  ['id', /\bids?(?: str)?$/],
  [
    'measure',
    /\b(?:elapsed|duration|cpu|latency|timeout|interval|offset)\b|\b(?:total|response|run|up|wait|idle|exec|execution|processing|user|system|read|write|io) time\b|\btime (?:ms|us|ns|millis)$/,
  ],
  [
    'date',
    /\b(?:date|time|timestamp|datetime|epoch|unixtime|[acm]time)s?(?: (?:s|ms|us|ns|millis|seconds|unix|gmt|now))?$|^(?:date|timestamp)|. (?:at|utc)$/,
  ],
  [
    'date',
    /\b(?:created|updated|modified|added|edited|deleted|published|posted|expires|expiry|expiration|ts|uts|lastupdate|last (?:update|login|seen))(?: on)?$/,
  ],
  ['money', /\b(?:price|cost|amount|balance|fee|tax|subtotal|salary|discount)s?$|^price\b/],
  [
    'measure',
    /\b(?:rating|score|ratio|rate|percent|percentage|average|avg|weight|lat|latitude|lon|lng|longitude|temperature)\b/,
  ],
]

export function roleOf(key: string): Role {
  const words = wordsOf(key).join(' ')
  return ROLES.find(([, pattern]) => pattern.test(words))?.[0] ?? 'none'
}

export const isTextRole = (role: Role): boolean => role === 'code' || role === 'version' || role === 'label'

/** The key of a wrapper's content, as XML converters write it, says nothing: the wrapper's own key does. */
const isContentKey = (key: string): boolean => /^(?:_content|#text|\$t|_|value)$/.test(key)

/** A number, a date, a UUID or hash, a prefixed id, an address, or something far too long for a name. */
const DATA_KEY =
  /^-?\d[\d.:/ TZ+-]*$|^(?=.*\d)[\da-f-]{12,}$|^[a-z]{1,12}[_:/\d-]\d{3,}$|^[a-z]{1,8}_(?=.*\d)[a-z\d]{12,}$|^[^@]+@.+\.|^https?:\/\/|^.{100}/is

export const isDataKey = (key: string): boolean => DATA_KEY.test(key)

/** A currency, a ticker or a country. A column of a SQL table looks the same, so this alone proves nothing. */
export const isSymbolKey = (key: string): boolean => /^[A-Z\d][A-Z\d./-]+(?:\.[a-z])?$/.test(key)

/** The role of a member, given its object's. The members of `versions` or `phones` are versions or phones. */
export function roleInside(outer: Role, key: string): Role {
  if (isDataKey(key) || isContentKey(key)) return outer
  const own = roleOf(key)
  return own === 'none' && (outer === 'version' || outer === 'code') ? outer : own
}
