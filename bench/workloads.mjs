// Each workload is a text and one schema, written in words that every contender defines for itself.
// Fields that are clean in the data get strict words, so that no peer pays for a coercion it does not need.
import { existsSync, readFileSync } from 'node:fs'
import {
  compactRecords,
  exactRecords,
  oneRecord,
  phpEscapedRecords,
  shuffledRecords,
  wrappedRecords,
} from './records.mjs'

const COUNT = 2000
export const DATA = new URL('../../shared/data/', import.meta.url)
const shared = (path) => readFileSync(new URL(path, DATA), 'utf8')

export const hasSharedData = existsSync(DATA)

export const product = (w) =>
  w.struct(
    {
      id: w.looseInt,
      sku: w.looseString,
      name: w.string,
      url: w.string,
      price: w.looseNumber,
      quantity: w.looseInt,
      inStock: w.looseBoolean,
      featured: w.looseBoolean,
      status: w.choice(['draft', 'active', 'archived']),
      note: w.nullable(w.string),
      tags: w.list(w.string),
      seller: w.struct({ id: w.looseInt, name: w.string, rating: w.looseNumber }),
    },
    { discount: w.looseInt },
  )

export const products = (w) => w.list(product(w))

export const order = (w) =>
  w.struct({
    id: w.bigId,
    amount: w.decimal,
    rate: w.decimal,
    placedAt: w.date,
    items: w.looseInt,
    paid: w.looseBoolean,
    customer: w.string,
  })

const orders = (w) => w.list(order(w))

const hits = (w) =>
  w.list(
    w.struct({
      id: w.either(w.int, w.string),
      title: w.single(w.string),
      total: w.wrapped(w.int),
      owner: w.either(w.string, w.struct({ id: w.int, name: w.string })),
      score: w.number,
    }),
  )

const liveStreams = (w) =>
  w.list(
    w.struct({
      num: w.int,
      name: w.string,
      stream_type: w.string,
      stream_id: w.int,
      stream_icon: w.string,
      epg_channel_id: w.nullable(w.string),
      added: w.looseInt,
      category_id: w.looseInt,
      tv_archive: w.looseBoolean,
      tv_archive_duration: w.looseInt,
    }),
  )

const films = (w) =>
  w.list(
    w.struct({
      num: w.int,
      name: w.string,
      stream_id: w.int,
      stream_icon: w.string,
      rating_5based: w.number,
      added: w.looseInt,
      category_id: w.looseInt,
      container_extension: w.string,
    }),
  )

const tweets = (w) =>
  w.struct({
    statuses: w.list(
      w.struct({
        id_str: w.string,
        created_at: w.string,
        text: w.string,
        lang: w.string,
        retweet_count: w.int,
        favorite_count: w.int,
        truncated: w.boolean,
        in_reply_to_screen_name: w.nullable(w.string),
        user: w.struct({ id: w.int, name: w.string, screen_name: w.string, followers_count: w.int }),
      }),
    ),
  })

function catalog(w) {
  const names = w.map(w.string)
  const ids = w.list(w.int)
  const maybe = w.nullable(w.string)
  const area = w.struct({ areaId: w.int, blockIds: ids })
  return w.struct({
    areaNames: names,
    audienceSubCategoryNames: names,
    blockNames: names,
    events: w.map(
      w.struct({
        description: maybe,
        id: w.int,
        logo: maybe,
        name: w.string,
        subTopicIds: ids,
        subjectCode: maybe,
        subtitle: maybe,
        topicIds: ids,
      }),
    ),
    performances: w.list(
      w.struct({
        eventId: w.int,
        id: w.int,
        logo: maybe,
        name: maybe,
        prices: w.list(w.struct({ amount: w.int, audienceSubCategoryId: w.int, seatCategoryId: w.int })),
        seatCategories: w.list(w.struct({ areas: w.list(area), seatCategoryId: w.int })),
        seatMapImage: maybe,
        start: w.int,
        venueCode: w.string,
      }),
    ),
    seatCategoryNames: names,
    subTopicNames: names,
    subjectNames: names,
    topicNames: names,
    topicSubTopics: w.map(ids),
    venueNames: names,
  })
}

const outline = (w) =>
  w.struct({
    type: w.string,
    features: w.list(
      w.struct({
        type: w.string,
        properties: w.struct({ name: w.string }),
        geometry: w.struct({ type: w.string, coordinates: w.list(w.list(w.pair(w.number))) }),
      }),
    ),
  })

/** Where an address was blanked out with x's, an escape before it may have lost its letter. */
const withEscapesMended = (text) => text.replace(/(?<!\\)\\x/g, '\\n')

const generated = [
  { name: 'compact records', text: () => compactRecords(COUNT), schema: products },
  { name: 'PHP-escaped records', text: () => phpEscapedRecords(COUNT), schema: products },
  { name: 'indented, shuffled, UTF-8', text: () => shuffledRecords(COUNT), schema: products },
  { name: 'big ids, decimals, dates', text: () => exactRecords(COUNT), schema: orders, hasLongNumbers: true },
  { name: 'unions and wrappers', text: () => wrappedRecords(COUNT), schema: hits },
  { name: 'one small response', text: oneRecord, schema: product },
]

const recorded = [
  {
    name: 'Xtream live streams',
    text: () => shared('real/xtream-codes/iris_get_live_streams.first400.json'),
    schema: liveStreams,
  },
  { name: 'Xtream films', text: () => shared('real/xtream-codes/iris_get_vod_streams.json'), schema: films },
  { name: 'twitter.json', text: () => withEscapesMended(shared('bench/twitter.json')), schema: tweets },
  { name: 'citm_catalog.json', text: () => shared('bench/citm_catalog.json'), schema: catalog },
  { name: 'canada.json', text: () => shared('bench/canada.json'), schema: outline },
]

export const workloads = hasSharedData ? [...generated, ...recorded] : generated
