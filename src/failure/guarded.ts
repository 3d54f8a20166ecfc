// Marks the failures of a codec with a secret field, whose code frames show no value.
import type { Issue } from '../../codecs/core/issue.js'
import type { Failure } from './failure.js'

export const guardedIssues: WeakSet<Issue> = /* @__PURE__ */ new WeakSet()

/** A key, so that the mark survives when a stream or a client copies the failure to add to it. */
export const GUARDED: unique symbol = /* @__PURE__ */ Symbol('guarded')

export const isGuarded = (failure: Failure): boolean =>
  failure._tag === 'DecodeFailure'
    ? failure.issues.some((issue) => guardedIssues.has(issue))
    : GUARDED in failure

/** A path with a key that repeats a secret of the call, as it may be printed. Programs still get the real one. */
export const shownPaths: WeakMap<Issue, Issue['path']> = /* @__PURE__ */ new WeakMap()

export const asShown = (issue: Issue): Issue => ({ ...issue, path: shownPaths.get(issue) ?? issue.path })
