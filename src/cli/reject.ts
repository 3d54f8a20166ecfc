// A line of the rejects file. Users store these: fields may be added, but none may change.
import { isUtf8 } from 'node:buffer'
import type { IssueCode, Key } from '../../codecs/core/issue.js'
import { causeOf, CauseCode } from '../failure/cause.js'
import type { JsonFailure } from '../failure/failure.js'
import { causeText, type Position } from '../failure/syntax-failure.js'
import { effectOf } from '../json/diagnose.js'
import { allows, type Repair } from '../json/tokens/repairs.js'
import type { Entry } from '../stream/entry.js'

/** An issue, a syntax error or a broken limit, in one shape. */
export interface Problem extends Position {
  readonly path: Key[]
  readonly code: IssueCode | 'syntax' | 'limit'
  readonly message: string
}

export interface Reject extends Position {
  readonly file: string
  readonly record: number
  readonly issues: Problem[]
  readonly raw: string | null
  /** The exact bytes, where `raw` cannot hold them. */
  readonly rawBase64?: string
}

function repairFlag(repairs: readonly string[]): string {
  const flag = repairs.every((kind) => allows(true, kind as Repair))
    ? '--repair'
    : `--repairs ${repairs.join(',')}`
  return `${repairs.includes('prose') ? 'if the input is one reply, ' : ''}${flag} ${effectOf(repairs)}`
}

/** The library's remedies name its options; here they are flags. */
function withFlags(failure: JsonFailure): string {
  const { text, hint, code, repairs } = causeOf(failure)
  const said = (remedy: string | undefined): string => causeText({ text, hint: hint && remedy })
  if (failure._tag === 'LimitFailure') return said('name the list inside it with --at, or raise --max-bytes')
  if (code === CauseCode.WrongEncoding)
    return said('name the right one with --encoding, such as windows-1252')
  const remedy = repairs && repairFlag(repairs)
  if (code !== CauseCode.NotUtf8) return said(remedy ?? hint)
  const otherwise = 'if none are UTF-8, name their encoding with --encoding, such as windows-1252'
  return said(remedy ? `${remedy}; ${otherwise}` : otherwise)
}

/** What has no position of its own stands at `origin`, the start of the record. */
export function problemsOf(failure: JsonFailure, origin: Position): Problem[] {
  if (failure._tag === 'DecodeFailure') {
    return failure.issues.map(({ path, code, message, line = origin.line, column = origin.column }) => ({
      path,
      code,
      message,
      line,
      column,
    }))
  }
  const isSyntax = failure._tag === 'SyntaxFailure'
  const { line, column } = isSyntax ? failure : origin
  const message = withFlags(failure)
  return [{ path: [], code: isSyntax ? 'syntax' : 'limit', message, line, column }]
}

export function rejectOf(file: string, record: number, entry: Entry<unknown>, failure: JsonFailure): Reject {
  const { line, column } = entry
  const bytes = entry.bytes && Buffer.from(entry.bytes)
  const reject = {
    file,
    record,
    line,
    column,
    issues: problemsOf(failure, entry),
    raw: bytes?.toString() ?? null,
  }
  return !bytes || isUtf8(bytes) ? reject : { ...reject, rawBase64: bytes.toString('base64') }
}
