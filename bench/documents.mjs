// Real documents, each read whole through the codec that is inferred from it.
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import * as L from 'io-ts-lenient'
import { inferCodec } from 'io-ts-lenient/infer'
import { DATA, hasSharedData } from './workloads.mjs'

const PATHS = {
  'Zabbix triggers': 'files/zabbix-api-res-triggers-001.json',
  'Shopify order': 'files/shopify-order_with_transaction.json',
  'US budget': 'files/vega-budget.json',
  'PCI ids': 'files/jc-pci.ids.json',
  'ISO 3166': 'files/iso3166.json',
  'WordPress posts': 'real/wordpress/posts.first4.json',
  'WordPress categories': 'real/wordpress/categories.json',
  'Kraken pairs': 'real/kraken/assetpairs.json',
  'Kraken candles': 'real/kraken/ohlc.json',
  'Xtream series': 'real/xtream-codes/tnt_get_series.json',
  'Reddit listing': 'real/reddit/subreddit_list.json',
  'Last.fm tracks': 'real/lastfm/UserGetRecentTracksMultiple.json',
}

const decoder = new TextDecoder()

function tasksOf(path) {
  const bytes = new Uint8Array(readFileSync(new URL(path, DATA)))
  const { codec } = L.orThrow(inferCodec([bytes]))
  const ours = () => L.orThrow(L.decodeJson(codec, bytes))
  assert.deepEqual(ours(), L.orThrow(L.decodeValue(codec, L.orThrow(L.parseJson(bytes)))))
  const tasks = { 'bytes/JSON.parse': () => JSON.parse(decoder.decode(bytes)), 'bytes/inferred': ours }
  return { size: bytes.length, tasks }
}

export const documents = hasSharedData
  ? Object.entries(PATHS).map(([name, path]) => ({ name, prepare: () => tasksOf(path) }))
  : []
