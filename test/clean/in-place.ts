import { Cursor } from '../../src/stream/cursor.js'
import { InPlace, type TakeInPlace } from '../../src/stream/in-place.js'

/** Puts the records into one buffer, with nothing between them. Gives a function that offers one where it stands. */
export function inOneBuffer(records: readonly Uint8Array[], takeInPlace: TakeInPlace) {
  const cursor = new Cursor({ inPlace: new InPlace(takeInPlace) })
  const starts = records.map((record) => {
    cursor.append(record)
    return cursor.end - record.length
  })
  return (index: number) => cursor.isTakenInPlace(records[index].length, starts[index])
}
