// The path of an operation, and the parameters in it.
import { setOwn } from '../../../codecs/core/members.js'
import type { PathStyle } from '../../http/client/client-types.js'
import type { Plan } from '../../plan/plan.js'
import { keywordsOf, type Located } from '../document.js'
import type { Api, Operation } from './api.js'
import { isJsonType } from './media.js'
import { placedIn, planFields, valueOf } from './parameters.js'
import { mayBeContainer } from './layouts.js'
import { pathStyleOf } from './styles.js'

export interface Path {
  readonly path: string
  /** For the parameters that are more than a string or a number. */
  readonly plan: Plan | undefined
  readonly style: Record<string, PathStyle>
}

/** What follows a `#` in the template only tells operations apart, and is never sent. */
export function planPath(
  api: Api,
  operation: Operation,
  template: string,
  parameters: readonly Located[],
): Path {
  const [written] = template.split('#')
  const used = new Set<Located>()
  const path = written.replace(
    /\{\+?([^{}/]+?)[+*]?\}|(?<![\w}]):(?=[A-Za-z_])|[{}]/g,
    (match, name: string | undefined, at: number) => {
      if (name === undefined) return encodeURIComponent(match)
      const parameter = placedIn(parameters, 'path').find((each) => keywordsOf(each).name === name)
      if (parameter) used.add(parameter)
      const own = parameter ? keywordsOf(parameter) : {}
      const spans =
        /^\{\+|[+*]\}$/.test(match) || own['x-multi-segment'] === true || own.allowReserved === true
      const isPlain =
        /^[A-Za-z_]\w*$/.test(name) &&
        !spans &&
        !/[\w}]/.test((written[at - 1] ?? '') + (written[at + match.length] ?? '')) &&
        written[at + match.length] !== '{'
      return isPlain ? `:${name}` : `:{${name}${spans ? '+' : ''}}`
    },
  )
  const style: Path['style'] = {}
  const typed: Located[] = []
  for (const parameter of used) {
    const value = valueOf(api, parameter)
    const { name, layout, medium } = value
    const own = medium || api.isSwagger ? {} : pathStyleOf(api, operation, value)
    if (Object.keys(own).length > 0) setOwn(style, name, own)
    const isBoolean = layout.parts.some((part) => [keywordsOf(part).type].flat().includes('boolean'))
    if (mayBeContainer(layout) || isBoolean || (medium && isJsonType(medium.type))) typed.push(parameter)
  }
  return { path, style, plan: planFields(api, operation, 'params', typed)?.plan }
}
