// Last.fm's API 2.0. Its JSON is converted from XML: a list of one is the item itself,
// an empty list is missing or white space, and attributes and text stand under `@attr` and `#text`.
import type * as t from 'io-ts'
import {
  array,
  enumOf,
  field,
  jbool,
  lenientDate,
  lenientInt,
  lenientString,
  nullable,
  oneOrMany,
  optional,
  struct,
  withDefault,
} from 'io-ts-lenient'

const text = nullable(lenientString, { also: [''] })

const listOf = <A, O>(item: t.Type<A, O, unknown>) => withDefault(oneOrMany(item), [])

/** An empty page has no `@attr`. */
const paging = field(
  optional(struct({ page: lenientInt, perPage: lenientInt, totalPages: lenientInt, total: lenientInt })),
  { key: '@attr' },
)

const Image = struct({
  url: field(text, { key: '#text' }),
  size: enumOf(['small', 'medium', 'large', 'extralarge'], { fallback: 'other' }),
})

/** An artist or an album, as another record refers to it. */
const Reference = struct({ name: field(lenientString, { aliases: ['#text'] }), mbid: text })

const Entry = struct({
  name: lenientString,
  mbid: text,
  url: lenientString,
  images: field(array(Image), { key: 'image' }),
})

const Scrobble = struct({
  ...Entry.fields,
  artist: Reference,
  album: Reference,
  streamable: jbool,
  date: optional(struct({ uts: lenientDate, shown: field(lenientDate, { key: '#text' }) })),
})

/** user.getRecentTracks */
export const RecentTracks = struct({ recentTracks: struct({ track: listOf(Scrobble), paging }) })

const TopAlbum = struct({
  ...Entry.fields,
  artist: Reference,
  playCount: lenientInt,
  chart: field(optional(struct({ rank: lenientInt })), { key: '@attr' }),
})

/** user.getTopAlbums and artist.getTopAlbums */
export const TopAlbums = struct({ topAlbums: struct({ album: listOf(TopAlbum), paging }) })

const LibraryTrack = struct({
  ...Entry.fields,
  artist: Reference,
  album: struct({ name: lenientString, position: nullable(lenientInt) }),
  durationMs: field(lenientInt, { key: 'duration' }),
  playCount: lenientInt,
  streamable: struct({ preview: field(jbool, { key: '#text' }), fullTrack: jbool }),
})

/** library.getTracks */
export const LibraryTracks = struct({ tracks: struct({ track: listOf(LibraryTrack), paging }) })

const AlbumMatch = struct({ ...Entry.fields, id: lenientInt, artist: lenientString, streamable: jbool })

/** album.search */
export const AlbumSearch = struct({
  results: struct({
    total: field(lenientInt, { key: 'opensearch:totalResults' }),
    albumMatches: withDefault(struct({ album: listOf(AlbumMatch) }), { album: [] }),
  }),
})
