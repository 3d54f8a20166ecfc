// JSON Schema says too little of some parts of a schema, and too much of others. Such a part is marked with
// a judge, which asks the part itself. A plan keeps nothing of a mark, so the part becomes a named plan.
import type { JsonSchema } from '../../codecs/core/json-schema.js'
import { isObject } from '../../codecs/core/members.js'

export interface Judge {
  /** Undefined stands for a missing key. This may throw. */
  readonly accepts: (value: unknown) => boolean
  /** True where the part may read other values than its JSON Schema says, so that it is asked before mending. */
  readonly takesMore?: boolean
}

/** A JSON Schema, and the judges of some of its `$defs`. */
export interface Description {
  readonly jsonSchema: unknown
  readonly judges?: ReadonlyMap<string, Judge>
}

const MARK = 'x-lenient-judge'

export const isUndescribed = (part: object): boolean =>
  !['type', 'enum', 'const', 'anyOf', 'oneOf', 'allOf', '$ref'].some((keyword) => keyword in part)

export const hasTextRules = (part: object): boolean =>
  ['pattern', 'minLength', 'maxLength', 'allOf'].some((keyword) => keyword in part)

export function accepts(judge: Judge, value: unknown): boolean {
  try {
    return judge.accepts(value)
  } catch {
    return false
  }
}

/** Collects the judges of one schema. A mark is a number, since libraries copy their JSON Schemas as JSON. */
export class Marks {
  readonly #judges: Judge[] = []

  add<Part extends object>(part: Part, judge: Judge): Part {
    return Object.assign(part, { [MARK]: this.#judges.push(judge) - 1 })
  }

  /** Moves each part of `root` that is marked, or that `judgeOf` has a judge for, into its `$defs`. */
  describe({ $defs, ...root }: JsonSchema, judgeOf?: (part: JsonSchema) => Judge | undefined): Description {
    const judges = new Map<string, Judge>()
    const moved: Record<string, unknown> = {}
    const move = (value: unknown): unknown => {
      if (Array.isArray(value)) return value.map(move)
      if (!isObject(value)) return value
      const { [MARK]: mark, ...unmarked } = value
      const judge = typeof mark === 'number' ? this.#judges[mark] : judgeOf?.(value)
      const entries = Object.entries(judge ? unmarked : value)
      const part = Object.fromEntries(entries.map(([key, item]) => [key, move(item)]))
      if (!judge) return part
      const name = `${MARK}-${judges.size}`
      judges.set(name, judge)
      moved[name] = part
      return { $ref: `#/$defs/${name}` }
    }
    const [top, named] = [root, $defs].map(move) as object[]
    return { jsonSchema: { ...top, $defs: { ...named, ...moved } }, judges }
  }
}
