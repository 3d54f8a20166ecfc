import { readdirSync, readFileSync } from 'node:fs'
import { Decimal, decodeJson, decodeValue, encodeJson, orThrow } from 'io-ts-lenient'
import { expect, test } from 'vitest'
import * as kraken from '../../examples/upstreams/kraken.js'
import * as lastfm from '../../examples/upstreams/lastfm.js'
import * as xtream from '../../examples/upstreams/xtream-codes.js'
import { describeWithShared, sharedPath } from '../support/shared.js'

const dec = (text) => new Decimal(text)
const unix = (seconds) => new Date(seconds * 1000)
const count = (items, predicate) => items.filter(predicate).length

/** `codecs` maps a part of a file's name to its codec. */
function upstream(folder, codecs) {
  const files = readdirSync(sharedPath(`data/real/${folder}`)).filter((name) => name.endsWith('.json'))
  const bytesOf = (file) => readFileSync(sharedPath(`data/real/${folder}/${file}`))
  const codecOf = (file) => codecs[Object.keys(codecs).find((part) => file.includes(part))]
  const read = (file) => orThrow(decodeJson(codecOf(file), bytesOf(file)))

  test.each(files)('%s decodes alike from bytes and from a value, and reads back', (file) => {
    const codec = codecOf(file)
    const value = read(file)
    expect(orThrow(decodeValue(codec, JSON.parse(new TextDecoder().decode(bytesOf(file)))))).toEqual(value)
    expect(orThrow(decodeJson(codec, encodeJson(codec, value)))).toEqual(value)
  })
  return { read, readAll: (part) => files.filter((file) => file.includes(part)).flatMap(read) }
}

describeWithShared('Xtream Codes', () => {
  const { read, readAll } = upstream('xtream-codes', {
    auth: xtream.Account,
    categories: xtream.Categories,
    live_streams: xtream.LiveStreams,
    vod_streams: xtream.Movies,
    series: xtream.Series,
  })

  test('an account', () => {
    expect(read('tnt_auth.json')).toMatchObject({
      userInfo: { auth: true, isTrial: false, message: null, expDate: unix(1539670803), maxConnections: 3 },
      serverInfo: { port: 2052, timestampNow: new Date('2018-08-25T20:47:02Z') },
    })
  })

  test('categories', () => {
    expect(read('iris_get_live_categories.json')[0]).toEqual({
      categoryId: 7734,
      categoryName: 'PREMIUM USA NETWORKS',
      parentId: null,
    })
  })

  test('live streams, whose archive length is quoted or bare', () => {
    const streams = readAll('live_streams')
    expect(streams).toHaveLength(800)
    expect(count(streams, (stream) => stream.categoryId === null)).toBe(22)
    expect(streams.map((stream) => stream.tvArchiveDuration)).toEqual(expect.arrayContaining([0, 6]))
    expect(streams.find((stream) => stream.streamId === 303879).added).toEqual(unix(1532728123))
  })

  test('movies, where "" and "n/A" are no rating and 1941 is a title', () => {
    const movies = readAll('vod_streams')
    expect(count(movies, (movie) => movie.rating === null)).toBe(366)
    expect(movies.map((movie) => movie.name)).toContain('1941')
    expect(movies.find((movie) => movie.streamId === 18253)).toMatchObject({ rating: 6.8, rating5based: 3.4 })
  })

  test('series, where null, "" and [] are no backdrops', () => {
    const series = readAll('series')
    expect(count(series, (each) => each.backdropPath.length === 0)).toBe(71)
    expect(count(series, (each) => each.releaseDate === null)).toBe(71)
    expect(series.find((each) => each.name === 'Ash Vs Evil Dead').cast).toContain('Bruce Campbell')
    expect(read('eternal_get_series.json')).toEqual([])
  })
})

describeWithShared('Last.fm', () => {
  const { read } = upstream('lastfm', {
    AlbumSearch: lastfm.AlbumSearch,
    TopAlbums: lastfm.TopAlbums,
    RecentTracks: lastfm.RecentTracks,
    LibraryGetTracks: lastfm.LibraryTracks,
  })

  test('many, one and none are all lists', () => {
    const lengths = (names, listOf) => names.map((name) => listOf(read(`${name}.json`)).length)
    const sizes = (stem) => ['Multiple', 'Single', 'Empty'].map((size) => stem + size)
    expect(lengths(sizes('UserGetRecentTracks'), (page) => page.recentTracks.track)).toEqual([20, 1, 0])
    expect(lengths(sizes('UserGetTopAlbums'), (page) => page.topAlbums.album)).toEqual([3, 1, 0])
    const searches = ['AlbumSearch', 'AlbumSearchSingle', 'AlbumSearchEmpty']
    expect(lengths(searches, (page) => page.results.albumMatches.album)).toEqual([3, 1, 0])
  })

  test('a scrobble, with its time in two spellings', () => {
    expect(read('UserGetRecentTracksSingle.json').recentTracks.track[0]).toMatchObject({
      artist: { name: 'Rick James' },
      mbid: null,
      streamable: false,
      date: { uts: new Date('2014-12-20T10:16:52Z'), shown: new Date('2014-12-20T10:16:00Z') },
    })
  })

  test('play counts, bare and quoted', () => {
    expect(read('ArtistGetTopAlbumsSuccess.json').topAlbums.album[0].playCount).toBe(2897274)
    expect(read('UserGetTopAlbumsSingle.json').topAlbums).toMatchObject({
      album: [{ playCount: 2206, chart: { rank: 1 } }],
      paging: { total: 3040 },
    })
  })

  test('a library page that starts with a byte order mark', () => {
    expect(read('LibraryGetTracksSingle.json').tracks.track).toMatchObject([
      { name: 'Sultans of Swing', durationMs: 347000, album: { position: null } },
    ])
  })
})

describeWithShared('Kraken', () => {
  const { read } = upstream('kraken', {
    assetpairs: kraken.AssetPairs,
    assets: kraken.Assets,
    depth: kraken.Depth,
    ticker: kraken.Ticker,
    ohlc: kraken.Candles,
    trades: kraken.Trades,
    spreads: kraken.Spreads,
  })

  test('trades keep every digit of the cursor', () => {
    const { XXBTZUSD: rows, last } = read('trades.json').result
    expect(last).toBe(1385579841881785998n)
    expect(rows[0]).toEqual([dec('1023.82219'), dec('0.00435995'), new Date(1385579841777), 's', 'l'])
  })

  test('candles and spreads', () => {
    const prices = ['3449.992', '3449.999', '3449.992', '3449.999', '3449.997', '1.012'].map(dec)
    expect(read('ohlc.json').result.XXBTZUSD[0]).toEqual([unix(1502402520), ...prices, 7])
    expect(read('ohlc.json').result.last).toBe(1502445600n)
    expect(read('spreads.json').result.XXBTZUSD[0]).toEqual([unix(1391836639), dec('709.17169'), dec('720')])
  })

  test('the order book and the ticker', () => {
    expect(read('depth.json').result.XXBTZEUR.bids[0]).toEqual([dec('526.26'), dec('0.5'), unix(1391825340)])
    expect(read('ticker.json').result.XXBTZEUR).toMatchObject({
      open: dec('568.9891'),
      tradeCount: [305, 2783],
    })
  })

  test('assets and pairs', () => {
    expect(read('assets.json').result.ADA).toEqual({ altname: 'ADA', decimals: 8, displayDecimals: 6 })
    const pairs = read('assetpairs.json').result
    expect(Object.keys(pairs)).toHaveLength(86)
    expect(pairs.ADACAD.fees[0]).toEqual([dec('0'), dec('0.26')])
    expect(Object.values(pairs).flatMap((pair) => pair.orderMin ?? [])).toEqual([dec('0.002')])
  })
})
