// The player API of Xtream Codes panels. It is PHP, and no two panels agree on types.
import {
  array,
  delimited,
  enumOf,
  field,
  jbool,
  lenientDate,
  lenientInt,
  lenientNumber,
  lenientString,
  nullable,
  struct,
  withDefault,
} from 'io-ts-lenient'

/** `lenientString` can read `""`, so it is absent only when listed. */
const text = nullable(lenientString, { also: [''] })

export const Account = struct({
  userInfo: struct({
    username: lenientString,
    password: field(lenientString, { secret: true }),
    message: text,
    auth: jbool,
    status: enumOf(['Active', 'Expired', 'Banned', 'Disabled'], { fallback: 'Unknown' }),
    expDate: nullable(lenientDate),
    createdAt: lenientDate,
    isTrial: jbool,
    activeCons: lenientInt,
    maxConnections: lenientInt,
    allowedOutputFormats: array(lenientString),
  }),
  serverInfo: struct({
    url: lenientString,
    port: lenientInt,
    httpsPort: nullable(lenientInt),
    serverProtocol: enumOf(['http', 'https']),
    timezone: lenientString,
    timestampNow: lenientDate,
    // The server's own clock, in `timezone`. As a date it would be taken for UTC.
    timeNow: lenientString,
  }),
})

export const Categories = array(
  struct({
    categoryId: lenientInt,
    categoryName: lenientString,
    parentId: nullable(lenientInt, { also: [0] }),
  }),
)

const Listing = struct({ num: lenientInt, name: lenientString, categoryId: nullable(lenientInt) })

const Stream = struct({
  ...Listing.fields,
  streamId: lenientInt,
  streamIcon: text,
  added: lenientDate,
  customSid: text,
  directSource: text,
})

const ratings = { rating: nullable(lenientNumber), rating5based: lenientNumber }

export const LiveStreams = array(
  struct({ ...Stream.fields, epgChannelId: text, tvArchive: jbool, tvArchiveDuration: lenientInt }),
)

export const Movies = array(struct({ ...Stream.fields, ...ratings, containerExtension: lenientString }))

export const Series = array(
  struct({
    ...Listing.fields,
    ...ratings,
    seriesId: lenientInt,
    cover: text,
    plot: text,
    cast: delimited(lenientString),
    director: text,
    releaseDate: nullable(lenientDate),
    lastModified: nullable(lenientDate),
    backdropPath: withDefault(array(lenientString), []),
    youtubeTrailer: text,
    episodeRunTime: nullable(lenientInt, { also: [0] }),
  }),
)
