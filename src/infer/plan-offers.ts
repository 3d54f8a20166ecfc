// Codecs that the samples prove, and that change what a program gets. Only a thorough inference uses them.
import { cut, describe } from '../../codecs/core/issue.js'
import { ANY, type Plan, type ScalarName } from '../plan/plan.js'
import { data } from '../plan/source/expression.js'
import { sourceOf } from '../plan/source/printer.js'
import { listed } from '../plan/words.js'
import { isLabelRole } from './evidence/key-role.js'
import { live, Place, type Representation } from './evidence/place.js'
import { NUMBER, SCALAR_VALUE, Seen } from './evidence/seen.js'
import { wrappingOf, type Wrapping } from './evidence/wrappings.js'
import { wrapperPlan } from './planning.js'

interface Offer {
  /** What the samples show. */
  readonly finding: string
  readonly plan: Plan
}

const advice = (finding: string, call: string): string => `${finding}. To read that, use ${call}.`

const formatted = (kind: ScalarName, style: object): Plan => wrapperPlan('formatted', { kind }, style)

function numberOffer({ scalars, role }: Place): Offer | undefined {
  const { idioms } = scalars
  if (isLabelRole(role) || role === 'id' || scalars.has(Seen.TooLong | Seen.Huge)) return undefined
  const [hex, infinity, duration] = (['hex', 'nonFinite', 'duration'] as const).map((idiom) =>
    idioms.proofOf(idiom),
  )
  if (hex && !scalars.has(Seen.Point))
    return { finding: `Numbers such as ${describe(hex)}`, plan: formatted('lenientBigInt', { hex: true }) }
  if (infinity && scalars.has(NUMBER) && !scalars.has(Seen.Big | Seen.Inexact))
    return {
      finding: `Numbers, or ${describe(infinity)}`,
      plan: formatted('lenientNumber', { nonFinite: true }),
    }
  if (!duration || scalars.has(Seen.One | Seen.Count)) return undefined
  const plan: Plan = { kind: 'made', name: 'durationOf', args: [data({ unit: 's' })], like: 'lenientNumber' }
  return { finding: `Durations such as ${describe(duration)}`, plan }
}

function textOffer({ scalars: { idioms } }: Place): Offer | undefined {
  const [entities, mojibake] = [idioms.proofOf('entities'), idioms.proofOf('mojibake')]
  if (!entities && !mojibake) return undefined
  const options = { entities: entities && true, mojibake: mojibake && true }
  return {
    finding: `${mojibake ? 'Garbled' : 'Escaped'} text such as ${describe(mojibake ?? entities)}`,
    plan: { kind: 'made', name: 'stringOf', args: [data(options)], like: 'lenientString' },
  }
}

/** `plan` is what a place of scalars gets without an offer. */
function scalarOffer(place: Place, plan: Plan): Offer | undefined {
  if (place.holdsNamedValues || place.scalars.has(Seen.Embedded)) return undefined
  if (plan.kind !== 'lenientString' && plan.kind !== 'union') return undefined
  return numberOffer(place) ?? (plan.kind === 'lenientString' ? textOffer(place) : undefined)
}

const WRAPPING_FINDINGS: Record<Wrapping['name'], string> = {
  wrapped: 'Sent bare, or inside an object',
  expandable: 'Sent as an id, or as its object',
}

const droppedBy = ({ dropped }: Wrapping): string[] =>
  dropped.length > 0 ? [`wrapped() drops ${cut(listed(dropped.map(describe), 'and'))}.`] : []

const REPRESENTATION_FINDINGS: Record<Representation['name'], string> = {
  table: 'Rows under a row of names',
  pairs: 'A list of names and values',
  valuesOf: 'Each key comes again inside its value',
  array: 'A list, sent as an object with its count',
  dateOf: 'An instant, sent as an object',
}

/** How a comment writes a call around a codec that it does not spell out. */
function callText(name: string, options: unknown, isWrapper = true): string {
  const args = options === undefined ? [] : [data(options)]
  return sourceOf({ kind: 'made', name, args, like: 'anyJson' }).replace(
    '(',
    isWrapper ? `(…${args.length > 0 ? ', ' : ''}` : '(',
  )
}

/** The representation that all values of the place have, placeholders aside. */
function provenRepresentation(place: Place): Representation | undefined {
  const { representation, scalars, objects, lists } = place
  if (!representation || scalars.has(SCALAR_VALUE) || scalars.blanks.length > 0) return undefined
  const { name } = representation
  // Lists of one pair do not show that names never repeat.
  if (name === 'pairs' && lists && live(lists).items[0].count <= live(lists).count) return undefined
  // `{"count":0}` fits a list, and proves none.
  return name === 'array' && objects && live(objects).fields.size === 1 ? undefined : representation
}

/** `plain` is the plan for what it stands for. Undefined where that came out as another kind of value. */
function planRepresentation({ name, options }: Representation, plain: Plan): Plan | undefined {
  const args = options ? [data(options)] : []
  if (name === 'dateOf') return { kind: 'made', name, args, like: 'lenientDate' }
  if (name === 'pairs')
    return plain.kind === 'ref' || plain.kind === 'record' ? wrapperPlan(name, plain, options) : undefined
  return plain.kind === 'array' ? { ...plain, via: { name, args } } : undefined
}

/**
 * The plan for a place whose lists or objects stand for something plainer, if they do.
 * `planPlace` plans other evidence in its stead, and `planStruct` its own objects.
 */
export function offeredAround(
  place: Place,
  notes: string[],
  planPlace: (place: Place) => Plan,
  planStruct: () => Plan,
): Plan | undefined {
  if (place.expands !== undefined) return wrapperPlan('expandable', planStruct(), place.expands)
  const wrapping = wrappingOf(place)
  if (wrapping?.name === 'wrapped' && wrapping.isProven) {
    notes.push(...droppedBy(wrapping))
    const both = new Place(place.role, place.name)
    both.scalars.mergeValues(place.scalars)
    both.scalars.merge(wrapping.field.scalars)
    return wrapperPlan('wrapped', planPlace(both), wrapping.key)
  }
  const representation = provenRepresentation(place)
  if (!representation || place.holdsNamedValues) return undefined
  const plan = planRepresentation(representation, place.plain ? planPlace(place.plain) : ANY)
  if (representation.name === 'dateOf') notes.push('A Date keeps no digits below a millisecond.')
  return plan
}

/** Gives `plan`, and names in `notes` what the samples prove. Under `thorough`, a scalar codec takes its place. */
export function withOffers(plan: Plan, place: Place, notes: string[], thorough: boolean): Plan {
  const [wrapping, representation] = [wrappingOf(place), provenRepresentation(place)]
  if (wrapping)
    notes.push(
      advice(WRAPPING_FINDINGS[wrapping.name], callText(wrapping.name, wrapping.key)),
      ...droppedBy(wrapping),
    )
  if (representation) {
    const { name, options } = representation
    notes.push(advice(REPRESENTATION_FINDINGS[name], callText(name, options, name !== 'dateOf')))
  }
  const offer = place.hasContainers ? undefined : scalarOffer(place, plan)
  if (!offer) return plan
  if (thorough) notes.length = 0
  else notes.push(advice(offer.finding, sourceOf(offer.plan)))
  return thorough ? offer.plan : plan
}
