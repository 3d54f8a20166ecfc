import type { NamedPlan } from '../plan.js'
import { wordsOf } from '../words.js'

/** The types that generated source mentions. Its other imports, and all keywords, are in lower case. */
const NEEDED = [
  'Blob',
  'CallOf',
  'Codec',
  'Date',
  'Decimal',
  'JsonValue',
  'Object',
  'Promise',
  'RegExp',
  'ResponseOf',
]

/** Legal, but a module that imported them would lose the built-in, or learn nothing from the name. */
const UNHELPFUL =
  /^(?:Array|Boolean|Error|Function|Infinity|Map|Math|Number|Record|Set|String|Symbol|Attr|Data|Info|Item|Meta|Result|Value|.|\d.*)$/

const MAX_LENGTH = 40

function pascalCase(hint: string): string {
  if (/^[A-Z][A-Za-z\d]*$/.test(hint)) return hint
  // Taking accents apart keeps their letters.
  return wordsOf(hint.normalize('NFD').replace(/\p{M}/gu, ''))
    .filter((word) => /^[a-z\d]+$/.test(word))
    .map((word) => word[0].toUpperCase() + word.slice(1))
    .join('')
}

const withCapital = (name: string): string => (/^[A-Z]/.test(name) ? name : `Type${name}`)

/** The name that a root with these words gets, unless it is taken. */
export const typeName = (words: string): string => withCapital(pascalCase(words))

/** Gives each named plan a unique identifier. `roots` choose first, and then parents before their parts. */
export function namesOf(roots: readonly NamedPlan[], all: readonly NamedPlan[]): Map<NamedPlan, string> {
  const names = new Map<NamedPlan, string>()
  const taken = new Set(NEEDED)
  const lastNumbers = new Map<string, number>()

  function choose(namedPlan: NamedPlan, isRoot: boolean): void {
    if (names.has(namedPlan)) return
    const { parent } = namedPlan
    // Beside a list or a null, the object needs a name other than that of the whole.
    const hint = !isRoot && namedPlan.hint === parent?.hint && !parent.parent ? 'object' : namedPlan.hint
    let name = isRoot && /^[A-Z][\w$]*$/.test(hint) ? hint : pascalCase(hint)
    if (!isRoot) name = name.slice(0, MAX_LENGTH)
    if (parent && !isRoot && (!name || taken.has(name) || UNHELPFUL.test(name))) {
      const longer = [pascalCase(parent.hint), names.get(parent) ?? '']
        .map((prefix) => prefix + (name || 'Part'))
        .filter((each) => each.length <= MAX_LENGTH)
      name = longer.find((each) => !taken.has(each)) ?? longer[0] ?? name
    }
    name = withCapital(name)
    if (NEEDED.includes(name)) name += 'Type'
    const stem = name
    for (let number = (lastNumbers.get(stem) ?? 1) + 1; taken.has(name); number++) {
      name = `${stem}${number}`
      lastNumbers.set(stem, number)
    }
    taken.add(name)
    names.set(namedPlan, name)
  }

  const depthOf = ({ parent }: NamedPlan): number => (parent ? depthOf(parent) + 1 : 0)
  for (const root of roots) choose(root, true)
  for (const namedPlan of [...all].sort((a, b) => depthOf(a) - depthOf(b))) choose(namedPlan, false)
  return names
}
