// The places of the input as the summary names them.
import { formatKey, printable } from '../../codecs/core/issue.js'
import type { CoercionRule } from '../../codecs/core/reading.js'
import { detached } from '../infer/evidence/detached.js'
import type { Dirt } from '../plan/cleaning.js'
import { EACH, type Step } from '../stream/path.js'
import { leftAt, type Change, type Left } from './findings.js'

/** Stands for the keys of an object where they are data. */
export const ANY_KEY: unique symbol = /* @__PURE__ */ Symbol('any key')

export type SiteStep = Step | typeof ANY_KEY

// Keys can be data where inference did not look. Past these bounds they share a row.
const MAX_KEYS = 1024
const MAX_KEY_LENGTH = 256
const MAX_SITES = 60_000

interface Site {
  readonly path: string
  children?: Map<SiteStep, Site>
  readonly rows: (Change | Left)[]
}

/** Unlike the path in a message, this is never cut, so a flag can be given it. */
function stepText(step: SiteStep): string {
  if (step === EACH || step === ANY_KEY) return step === EACH ? '[*]' : '.*'
  const text = formatKey(step)
  return text.includes('…') ? `[${printable(JSON.stringify(step))}]` : text
}

export class Sites {
  readonly changes: Change[] = []
  readonly left: Left[] = []
  /** True once places have had to share a row. Which ones do depends on the order in which they came. */
  isCrowded = false
  readonly #root: Site = { path: '$', rows: [] }
  readonly #overflow: Site = { path: '$..*', rows: [] }
  #count = 0

  changeAt(steps: readonly SiteStep[], rule: CoercionRule): Change {
    const { path, rows } = this.#siteOf(steps)
    for (const row of rows) if ('rule' in row && row.rule === rule) return row
    const change: Change = { path, rule, count: 0, before: undefined, after: undefined }
    rows.push(change)
    this.changes.push(change)
    return change
  }

  leftAt(steps: readonly SiteStep[], dirt: Dirt): Left {
    const { path, rows } = this.#siteOf(steps)
    for (const row of rows) if ('kind' in row && row.kind === dirt.kind) return row
    const left = leftAt(path, dirt)
    rows.push(left)
    this.left.push(left)
    return left
  }

  pathOf(steps: readonly SiteStep[]): string {
    return this.#siteOf(steps).path
  }

  #siteOf(steps: readonly SiteStep[]): Site {
    let site = this.#root
    for (let index = 0; index < steps.length && site !== this.#overflow; index++)
      site = site.children?.get(steps[index]) ?? this.#addChild(site, steps[index])
    return site
  }

  #addChild(parent: Site, step: SiteStep): Site {
    const children = (parent.children ??= new Map())
    const isOther = typeof step === 'string' && (children.size >= MAX_KEYS || step.length > MAX_KEY_LENGTH)
    this.isCrowded ||= isOther || this.#count >= MAX_SITES
    if (isOther) return children.get(ANY_KEY) ?? this.#addChild(parent, ANY_KEY)
    if (this.#count >= MAX_SITES) return this.#overflow
    this.#count++
    const own = typeof step === 'string' ? detached(step) : step
    const site = { path: parent.path + stepText(own), rows: [] }
    children.set(own, site)
    return site
  }
}
