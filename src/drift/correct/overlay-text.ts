import { Document, Scalar, visit, type ScalarTag } from 'yaml'
import { ExactNumber } from '../../../codecs/core/exact-number.js'
import { printable } from '../../../codecs/core/issue.js'
import type { JsonValue } from '../../../codecs/core/json-value.js'
import type { Action } from './actions.js'

/** An overlay must have an action. */
const NO_CHANGE: Action = { target: '$.info', description: 'The traffic needs no change.', update: {} }

/** More tools read version 1.0, which has no `copy`. */
export const overlayOf = (actions: readonly Action[]): JsonValue => ({
  overlay: actions.some((action) => 'copy' in action) ? '1.1.0' : '1.0.0',
  info: { title: 'Corrections from recorded traffic', version: '1.0.0' },
  actions: actions.length > 0 ? [...actions] : [NO_CHANGE],
})

const EXACT_NUMBER: ScalarTag = {
  tag: 'tag:yaml.org,2002:float',
  default: true,
  identify: (value) => value instanceof ExactNumber,
  resolve: (text) => new ExactNumber(text),
  stringify: ({ value }) => String(value),
}

/** It reads the same in YAML 1.1, where a bare `no` is false. */
export function yamlOf(overlay: JsonValue): string {
  const document = new Document(overlay, {
    aliasDuplicateObjects: false,
    compat: 'yaml-1.1',
    customTags: (tags) => [...tags, EXACT_NUMBER],
  })
  visit(document, {
    Scalar(_, node) {
      // Only between double quotes can such a character be escaped.
      if (
        typeof node.value === 'string' &&
        (printable(node.value) !== node.value || /^(?:<<|=)$/.test(node.value))
      )
        node.type = Scalar.QUOTE_DOUBLE
    },
    Seq(_, node) {
      node.flow = node.items.every((item) => item instanceof Scalar)
    },
  })
  return document
    .toString({ lineWidth: 0, flowCollectionPadding: false, doubleQuotedAsJSON: true })
    .replace(/[^\n]+/g, printable)
}
