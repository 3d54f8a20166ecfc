import { decodeJson, type Coercion, type JsonOptions } from 'io-ts-lenient'
import { compiled, plain } from '../compile/forced.js'

export const runs = { numRuns: Number(process.env.RUNS ?? 300) }

/** The results of both readers, each with a log and without, and all that the logs heard. */
export function inEveryWay(codec, text: string, options: JsonOptions = {}) {
  const heard: Coercion[] = []
  const results = [plain, compiled].flatMap((reader) =>
    [undefined, (coercion) => void heard.push(coercion)].map(
      (onCoercion) => reader(() => decodeJson(codec, text, { ...options, onCoercion })).result,
    ),
  )
  return { results, heard }
}
