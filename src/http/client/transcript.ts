import type { Outgoing } from './request/outgoing.js'
import type { Parameter } from './urls.js'

/** What a call has done so far. Its messages hide what it sent, and `onResult` gets the counts. */
export class Transcript {
  attempts = 0
  /** That of the response to the last request. */
  status: number | undefined = undefined
  /** The URL of the last response, with nothing that `beforeRequest` put there. */
  url: string | undefined = undefined
  /** The request as it was written, and each form that a hook or new headers gave it. */
  readonly requests: Outgoing[] = []
  /** What `beforeRequest` has put into queries. */
  readonly hookParameters: Parameter[] = []
  /** What it has put into paths. */
  readonly hookSegments: string[] = []
}
