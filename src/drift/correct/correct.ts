// Changes the document, applies the overlay and reads the traffic again, until nothing more can be mended.
import type { JsonValue } from '../../../codecs/core/json-value.js'
import { applyOverlay } from '../../schema/overlay/apply.js'
import type { Finding } from '../findings.js'
import type { Survey } from '../survey.js'
import { actionsOf } from './actions.js'
import { dialectOf } from './dialect.js'
import { Draft } from './draft.js'
import { mend } from './mend.js'
import { overlayOf } from './overlay-text.js'
import { Requests } from './requests.js'

/** One change can uncover the next, as a new type does the bounds beside it. Real traffic takes up to three. */
const MAX_ROUNDS = 12

export interface Correction {
  readonly overlay: JsonValue
  readonly actions: number
  /** The drift that is still there under the overlay. */
  readonly left: readonly Finding[]
  readonly warnings: readonly string[]
}

/** `first` is the survey of `document`, and `surveyOf` reads the same traffic against another. */
export async function correct(
  document: JsonValue,
  first: Survey,
  surveyOf: (document: JsonValue) => Promise<Survey>,
): Promise<Correction> {
  const { api } = first.contract
  const dialect = dialectOf(api.root)
  const requests = new Requests(api, dialect)
  const draft = new Draft(document)
  let correction: Correction = {
    overlay: overlayOf([]),
    actions: 0,
    left: first.findings.list(false),
    warnings: [],
  }
  for (let round = 0, survey = first; round < MAX_ROUNDS; round++) {
    const done = draft.changes.length
    // Copies go to the requests, so each schema of a response stands where it does in the draft.
    const { references } = survey.contract.api.source
    mend({ draft, dialect, requests, references }, survey.findings.faults.all)
    if (draft.changes.length === done) break
    const shield = requests.shield(draft.changes.filter(({ loosens }) => loosens).map(({ schema }) => schema))
    const actions = [...shield.actions, ...actionsOf(document, draft)]
    const overlay = overlayOf(actions)
    survey = await surveyOf(applyOverlay(document, overlay).document)
    correction = {
      overlay,
      actions: actions.length,
      left: survey.findings.list(false),
      warnings: shield.warnings,
    }
  }
  return correction
}
