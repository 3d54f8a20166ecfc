// What `drift` shows to a person.
import { printable } from '../../codecs/core/issue.js'
import type { Finding } from '../drift/findings.js'
import type { Counts } from '../drift/survey.js'
import { count, grouped, type Style } from './text.js'

export function findingLines(findings: readonly Finding[], style: Style): string {
  const headingOf = ({ operation, method, path, status }: Finding): string =>
    printable(`${operation}: ${method} ${path}, status ${status}`)
  return findings
    .map((finding, index) => {
      const { place, promised, came, count: times, of, guessed } = finding
      const doubt = guessed ? `, ${grouped(guessed)} matched by a guess` : ''
      const isFirst = index === 0 || headingOf(findings[index - 1]) !== headingOf(finding)
      const line = `  ${printable(`${place}: promised ${promised}, came ${came}`)} ${style.faint(`(${grouped(times)} of ${grouped(of)}${doubt})`)}\n`
      return isFirst ? `${style.strong(headingOf(finding))}\n${line}` : line
    })
    .join('')
}

/** Such as `3 with no operation in the document, 1 with no JSON body`. */
export function skippedText({ noOperation, noSchema, noJsonBody, oversize }: Counts): string {
  const reasons: [number, string][] = [
    [noOperation, 'with no operation in the document'],
    [noJsonBody, 'with no JSON body'],
    [noSchema, 'with no JSON schema for the status'],
    [oversize, 'over 64 MiB'],
  ]
  return reasons.flatMap(([amount, reason]) => (amount > 0 ? `${grouped(amount)} ${reason}` : [])).join(', ')
}

export function totalLines(counts: Counts, style: Style): string {
  const { compared, drifted, guessed } = counts
  const verdict = drifted > 0 ? style.bad(`${grouped(drifted)} with drift`) : style.good('no drift')
  const skipped = skippedText(counts)
  const guesses =
    guessed > 0
      ? `Matched by a guess: ${grouped(guessed)}, under a base path that the document lacks or among operations with one path\n`
      : ''
  return `${count(compared, 'response')} compared: ${verdict}\n${guesses}${skipped && `Not compared: ${skipped}\n`}`
}
