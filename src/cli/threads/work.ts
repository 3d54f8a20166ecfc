// What the main thread and a worker say to each other. All of it is plain data or shared memory.
import type { CleaningPlan } from '../../clean/edits.js'
import type { CleanedSegment } from '../../clean/run.js'
import type { JsonOptions } from '../../decode/options.js'
import type { InferenceSettings } from '../../infer/inference.js'
import type { Separator } from '../../stream/cursor.js'
import type { PortableCodec } from './portable-codec.js'

/** Says how to make a cleaner like that of the main thread. */
export type Work =
  | { readonly kind: 'survey'; readonly settings: InferenceSettings }
  | { readonly kind: 'plan'; readonly plan: CleaningPlan }
  /** Where the codec is not portable, the worker loads the module that the flag names. */
  | {
      readonly kind: 'codec'
      readonly flag: string
      readonly portable: PortableCodec | undefined
      readonly isQuiet: boolean
    }

export interface Start {
  readonly work: Work
  readonly options: JsonOptions
}

export interface Task {
  readonly block: Uint8Array
  readonly out: Uint8Array
  readonly separator: Separator
  /** For a survey: what the main thread knew when it sent the block. */
  readonly snapshot: string | undefined
}

/** A worker answers each message, in order. To a `Start`, it says that it is ready. */
export type Answer = CleanedSegment[]
