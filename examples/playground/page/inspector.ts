// Says what a marked value was, what it became, and why.
import type { Remedy } from '../analysis/report.js'
import { actionsFor } from './actions.js'
import { byId, element } from './dom.js'
import { labelOf, type Mark } from './marks.js'

export class Inspector {
  private shown: readonly [Mark | undefined, boolean] | undefined

  constructor(private readonly onRemedy: (remedy: Remedy) => void) {}

  /** Only a mark that was picked gets controls: those of one that is pointed at would go with the pointer. */
  show(mark: Mark | undefined, isPicked: boolean): void {
    if (this.shown && this.shown[0] === mark && this.shown[1] === isPicked) return
    this.shown = [mark, isPicked]
    byId('inspector').replaceChildren(
      ...(mark
        ? this.linesOf(mark, isPicked)
        : [element('p', 'hint', 'Point at a marked value, or tap it, to see what it became and why.')]),
    )
  }

  private linesOf({ change, tone, before, after, why }: Mark, isPicked: boolean): HTMLElement[] {
    if (!change) return [element('p', '', why)]
    const values = element('p', 'values', element('code', 'before', before))
    if (change.kind !== 'dirty' && change.kind !== 'exact')
      values.append(' → ', element('code', 'after', after))
    values.append(' ', element('mark', tone, labelOf(change)), ' at ', element('code', '', change.path))
    return [values, element('p', 'why', why), ...(isPicked ? [actionsFor(change, this.onRemedy)] : [])]
  }
}
