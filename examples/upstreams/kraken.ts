// Kraken's public market data. Prices are quoted decimals in rows whose meaning is positional.
import type * as t from 'io-ts'
import {
  array,
  enumOf,
  field,
  jsonNumber,
  lenientBigInt,
  lenientDate,
  lenientInt,
  lenientString,
  optional,
  record,
  struct,
  tuple,
  withDefault,
} from 'io-ts-lenient'

const reply = <A, O>(result: t.Type<A, O, unknown>) => struct({ error: array(lenientString), result })

export const Assets = reply(
  record(struct({ altname: lenientString, decimals: lenientInt, displayDecimals: lenientInt })),
)

/** From this volume on, this percentage. */
const FeeTier = tuple([jsonNumber, jsonNumber])

export const AssetPairs = reply(
  record(
    struct({
      altname: lenientString,
      wsname: optional(lenientString),
      base: lenientString,
      quote: lenientString,
      pairDecimals: lenientInt,
      lotDecimals: lenientInt,
      leverageBuy: array(lenientInt),
      leverageSell: array(lenientInt),
      fees: array(FeeTier),
      feesMaker: withDefault(array(FeeTier), []),
      orderMin: optional(jsonNumber),
    }),
  ),
)

const PriceAndVolume = tuple([jsonNumber, jsonNumber])
const TodayAnd24Hours = tuple([jsonNumber, jsonNumber])

export const Ticker = reply(
  record(
    struct({
      ask: field(PriceAndVolume, { key: 'a' }),
      bid: field(PriceAndVolume, { key: 'b' }),
      lastTrade: field(PriceAndVolume, { key: 'c' }),
      volume: field(TodayAnd24Hours, { key: 'v' }),
      averagePrice: field(TodayAnd24Hours, { key: 'p' }),
      tradeCount: field(tuple([lenientInt, lenientInt]), { key: 't' }),
      low: field(TodayAnd24Hours, { key: 'l' }),
      high: field(TodayAnd24Hours, { key: 'h' }),
      open: field(jsonNumber, { key: 'o' }),
    }),
  ),
)

/** Price, volume, time. */
const Order = tuple([jsonNumber, jsonNumber, lenientDate])

export const Depth = reply(record(struct({ asks: array(Order), bids: array(Order) })))

/**
 * The rows stand under the pair's name, beside the cursor for the next call.
 * The cursor is no date: for trades it counts nanoseconds, and must go back with every digit.
 */
const history = <A, O>(row: t.Type<A, O, unknown>) =>
  reply(struct({ last: lenientBigInt }, { rest: array(row) }))

/** Time, open, high, low, close, average price, volume, number of trades. */
export const Candles = history(
  tuple([lenientDate, jsonNumber, jsonNumber, jsonNumber, jsonNumber, jsonNumber, jsonNumber, lenientInt]),
)

/** Price, volume, time, buy or sell, market or limit. */
export const Trades = history(
  tuple([jsonNumber, jsonNumber, lenientDate, enumOf(['b', 's']), enumOf(['m', 'l'])]),
)

/** Time, bid, ask. */
export const Spreads = history(tuple([lenientDate, jsonNumber, jsonNumber]))
