// What a key's name says about its values.
import { wordsOf } from '../../plan/words.js'

export type Role =
  | 'version'
  | 'code'
  | 'label'
  | 'id'
  | 'flag'
  | 'date'
  /** Eight quoted digits are a day here, though a number is no Unix time. */
  | 'day'
  | 'money'
  | 'measure'
  | 'none'
  /** The name says that it is a string, as `id_str` does. */
  | 'string'
  /** Quoted digits are a label here, though bare ones are numbers. */
  | 'tag'
  /** Quoted digits with a point are a version here. */
  | 'software'
  /** The content of a database's type wrapper. */
  | 'verbatim'

const TEXT_NAME = /(?<!\b(?:date|time)) (?:text|label|caption)$/

/** Each pattern meets the key's words, joined by spaces. The first that matches decides. */
const ROLES: readonly (readonly [Role, RegExp])[] = [
  ['none', /\b(?:count|length|size)$/],
  [
    'none',
    /(?:^(?:n|nb|num|total|count)|\b(?!news)\w+[^siu ]s|\b(?:people|children)) (?:created|updated|modified|added|edited|deleted|published|posted)$/,
  ],
  ['string', /(?<!\b(?:date|time|version)) (?:str|string)$/],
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
  ['tag', TEXT_NAME],
  ['id', /\bids?$/],
  [
    'tag',
    /\b(?:jsonrpc|openapi|swagger|asyncapi|bin|iin|last ?(?:4|four)|fips|geoid|naics|sic|mcc|mnc|bsb|ein|tin|npi|cik|cusip|sedol|asin|ccn3|m49|cursor|ref|reference|barcode|imsi|iccid)\d*$/,
  ],
  ['tag', /code$|\bcodes$|^(?:iso\d* )?numeric$|\biso ?n\d?$|\biso \w*num\w*$/],
  [
    'tag',
    /\b(?:order|invoice|ticket|receipt|reference|transaction|flight|model|street|building|room|licen[cs]e|registration|customer|policy|lot|batch|article|id) (?:number|num|no|nr)$/,
  ],
  [
    'software',
    /\b(?:v|api|schema|spec|protocol|sdk|os|build|edition|tag|branch|python|node|php|ruby|java|go|perl|chrome|chromium|electron|firefox|safari|android|ios|macos|ubuntu|debian|kernel|http|tls)$/,
  ],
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
  ['day', /\b(?:dob|birthday|birthdate|born)$/],
  ['money', /\b(?:price|cost|amount|balance|fee|tax|subtotal|salary|discount)s?$|^price\b/],
  [
    'measure',
    /\b(?:rating|score|ratio|rate|percent|percentage|average|avg|weight|lat|latitude|lon|lng|longitude|temperature)\b/,
  ],
  ['tag', /^versions? /],
]

/** The keys of MongoDB's Extended JSON. */
const TYPE_WRAPPER =
  /^\$(?:number[A-Z]\w*|date|oid|timestamp|binary|type|uuid|symbol|code|regularExpression|regex|options|minKey|maxKey|undefined|dbPointer)$/

export const isTypeWrapper = (key: string): boolean => key.charCodeAt(0) === 36 && TYPE_WRAPPER.test(key)

const QUANTITY =
  /\b(?:total|sum|qty|quantity|count|length|size|height|width|depth|area|volume|distance|speed|mass|pct|revenue|profit|income|paid|net|gross|usd|eur|bid|ask)s?\b/

/** True for a name that proves a quantity, whatever the digits look like. */
export const isQuantityName = (key: string): boolean =>
  ['money', 'measure'].includes(roleOf(key)) || QUANTITY.test(wordsOf(key).join(' '))

export const isMoneyName = (key: string): boolean =>
  roleOf(key) === 'money' ||
  /\b(?:total|revenue|profit|income|paid|net|gross|usd|eur)s?$/.test(wordsOf(key).join(' '))

const COUNT =
  /^(?:n|nb|num|no of|number of|max|min)\b|\b(?:max|min|limit|page|year|month|day|hour|minute|second|sec|ms|millis|unix|epoch|line|col|column|age|index|rank|position|level|port|ttl|stock|capacity|population|memory|ram|disk|bytes|[kmgt]i?b|k?g|[kcm]m|used|free|available|remaining)s?$|(?:count|size|width|height|length|total)$/

/** True for a name that whole numbers count or measure. A plural counts things, unless it names a list of them. */
export function isCountName(key: string, isItem: boolean): boolean {
  const words = wordsOf(key).join(' ')
  if (isItem) return false
  return (
    (COUNT.test(words) && !words.endsWith('account')) || (/\w\w[^siu ]s$/.test(words) && !/ids$/.test(words))
  )
}

const IDENTIFIER =
  /(?:\b(?:key|[gu]?uid|oid|sid|identifier|ident|etag|account|acct|asn|cd|nonce|cursor)s?|(?<!\b(?:page|line|row|column|sequence|seq|total|core|block|week|day) )(?:number|\b(?:no|nr|nbr)))$|^id \w/

/** True for a name that tells one thing from another, though it does not end in `id`. */
export function isIdentifierName(key: string): boolean {
  const words = wordsOf(key).join(' ')
  // `max_keys` counts them.
  return IDENTIFIER.test(words) && !/^(?:n|nb|num|number of|max|min) .*s$/.test(words)
}

/** `paid` or `deleted` may hold an amount or a time, and just as well say whether it happened. */
export function isParticipleName(key: string): boolean {
  const words = wordsOf(key)
  return /(?:[^e]ed|paid)$/.test(words.at(-1) ?? '') && !isQuantityName(words.slice(0, -1).join(' '))
}

/** True for a name that says its value is for people to read. */
export const isTextName = (key: string): boolean => key === 'text' || TEXT_NAME.test(wordsOf(key).join(' '))

function roleOf(key: string): Role {
  if (isTypeWrapper(key)) return 'verbatim'
  // The marked ones link the parts of a document, and are strings in every format that has them.
  if (key === '$id' || key === '$ref' || key === 'text') return 'tag'
  const words = wordsOf(key).join(' ')
  return ROLES.find(([, pattern]) => pattern.test(words))?.[0] ?? 'none'
}

export const isTextRole = (role: Role): boolean => ['code', 'version', 'label', 'string'].includes(role)

/** True where quoted digits are, or may be, no number. */
export const isLabelRole = (role: Role): boolean => isTextRole(role) || role === 'tag' || role === 'software'

/** The key of a wrapper's content, as XML converters write it, says nothing: the wrapper's own key does. */
export const isContentKey = (key: string): boolean => /^(?:_content|#text|\$t|_|value)$/.test(key)

/** A number, a date, a UUID or hash, a prefixed id, an address, or something far too long for a name. */
const DATA_KEY =
  /^-?\d[\d.:/ TZ+-]*$|^(?=.*\d)[\da-f-]{12,}$|^[a-z]{1,12}[_:/\d-]\d{3,}$|^(?:_|0x)(?=.*\d)[\da-f]{2,}$|^[a-z]{1,8}_(?=.*\d)[a-z\d]{12,}$|^[^@]+@.+\.|^https?:\/\/|^.{100}/is

export const isDataKey = (key: string): boolean => DATA_KEY.test(key)

/** A currency, a ticker or a country. A column of a SQL table looks the same, so this alone proves nothing. */
export const isSymbolKey = (key: string): boolean => /^[A-Z\d][A-Z\d./-]+(?:\.[a-z])?$/.test(key)

/** A language or a locale. */
export const isLanguageKey = (key: string): boolean => /^[a-z]{2}(?:[-_][A-Za-z]{2,4})?$/.test(key)

/** The role of a member, given its object's. The members of `versions` or `phones` are versions or phones. */
export function roleInside(outer: Role, key: string): Role {
  if (isDataKey(key) || isContentKey(key)) return outer
  const own = roleOf(key)
  return own === 'none' && (outer === 'version' || outer === 'code') ? outer : own
}
