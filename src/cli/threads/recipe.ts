// A codec cannot be sent to a thread, and its module may do anything when it is loaded again: print, read
// the clock, make an id. So the calls that built the codec are noted, and a thread makes the same calls.

export type Modules = Record<string, Record<string, unknown>>

/** Plain data. It has circles where the codec is recursive. */
export type Recipe =
  | { readonly kind: 'value'; readonly value: unknown }
  | { readonly kind: 'export'; readonly module: string; readonly name: string }
  | { readonly kind: 'list'; readonly parts: readonly Recipe[] }
  | { readonly kind: 'object'; readonly keys: readonly string[]; readonly parts: readonly Recipe[] }
  /** The first part is the function. */
  | { readonly kind: 'call'; readonly parts: readonly Recipe[] }
  /** A function that gives its only part, once that is known. */
  | { readonly kind: 'lazy'; readonly parts: Recipe[] }
  | { readonly kind: 'own' }

const OWN: Recipe = { kind: 'own' }
const MAX_NESTING = 64

const isReference = (value: unknown): value is object => Object(value) === value

/** A codec, a field or a rule, as against data that was parsed. */
const holdsCode = (value: object): boolean =>
  'codec' in value
    ? isReference(value.codec) && holdsCode(value.codec)
    : Object.values(value).some((each) => typeof each === 'function')

export class Recorder {
  /** Stand in for the modules. */
  readonly modules: Modules
  readonly #recipes = new Map<unknown, Recipe>()
  /** The functions of each result, which a module may replace afterwards. */
  readonly #functions: [owner: object, key: string, value: unknown][] = []
  #isOn = true

  constructor(modules: Modules) {
    const standIn = (module: string, name: string, value: unknown): unknown => {
      const recipe: Recipe = { kind: 'export', module, name }
      if (typeof value === 'function' && /^[a-z]/.test(name)) value = this.#noting(value as never, recipe)
      if (isReference(value)) this.#remember(value, recipe)
      return value
    }
    this.modules = Object.fromEntries(
      Object.entries(modules).map(([module, exports]) => [
        module,
        Object.fromEntries(
          Object.entries(exports).map(([name, value]) => [name, standIn(module, name, value)]),
        ),
      ]),
    )
  }

  /** Ends the recording. Gives nothing for a codec that holds a function or an object of the user's own making. */
  finish(codec: unknown): Recipe | undefined {
    this.#isOn = false
    const root = this.#recipeOf(codec, 0)
    const reached = new Set([root])
    for (const recipe of reached) {
      if (recipe.kind === 'own' || (recipe.kind === 'lazy' && recipe.parts.length === 0)) return undefined
      if ('parts' in recipe) for (const part of recipe.parts) reached.add(part)
    }
    return this.#functions.every(([owner, key, value]) => Reflect.get(owner, key) === value)
      ? root
      : undefined
  }

  #remember(result: object, recipe: Recipe): void {
    if (!this.#recipes.has(result)) this.#recipes.set(result, recipe)
    for (const key of ['is', 'validate', 'encode', 'test'])
      this.#functions.push([result, key, Reflect.get(result, key)])
  }

  #noting(make: (...args: unknown[]) => unknown, maker: Recipe & { kind: 'export' }): unknown {
    const apply = (_: unknown, self: unknown, args: unknown[]): unknown => {
      if (!this.#isOn) return make.apply(self, args)
      const parts = args.map((arg) => this.#recipeOf(arg, 0))
      const define = args[1]
      if (/^recursi(?:ve|on)$/.test(maker.name) && typeof define === 'function') {
        const lazy: Recipe = (parts[1] = { kind: 'lazy', parts: [] })
        args[1] = (...own: unknown[]): unknown => {
          const codec: unknown = define(...own)
          lazy.parts[0] = this.#recipeOf(codec, 0)
          return codec
        }
      }
      const result = make.apply(self, args)
      if (isReference(result) && holdsCode(result))
        this.#remember(result, { kind: 'call', parts: [maker, ...parts] })
      return result
    }
    return new Proxy(make, { apply })
  }

  #recipeOf(value: unknown, depth: number): Recipe {
    const known = this.#recipes.get(value)
    if (known || typeof value === 'symbol' || depth > MAX_NESTING) return known ?? OWN
    if (!isReference(value)) return { kind: 'value', value }
    const prototype: unknown = Object.getPrototypeOf(value)
    if (prototype === RegExp.prototype || prototype === Date.prototype)
      return { kind: 'value', value: structuredClone(value) }
    if (prototype !== Array.prototype && prototype !== Object.prototype) return OWN
    const keys = Object.keys(value)
    const parts: Recipe[] = []
    for (const key of keys) {
      const property = Object.getOwnPropertyDescriptor(value, key)!
      const part = property.get ? OWN : this.#recipeOf(property.value, depth + 1)
      if (part === OWN) return OWN
      parts.push(part)
    }
    return Array.isArray(value) ? { kind: 'list', parts } : { kind: 'object', keys, parts }
  }
}

export function cook(root: Recipe, modules: Modules): unknown {
  const made = new Map<Recipe, unknown>()
  const of = (recipe: Recipe): unknown => {
    if (!made.has(recipe)) made.set(recipe, make(recipe))
    return made.get(recipe)
  }
  function make(recipe: Recipe): unknown {
    switch (recipe.kind) {
      case 'value':
        return recipe.value
      case 'export':
        return modules[recipe.module][recipe.name]
      case 'list':
        return recipe.parts.map(of)
      case 'object':
        return Object.fromEntries(recipe.keys.map((key, at) => [key, of(recipe.parts[at])]))
      case 'call': {
        const [maker, ...args] = recipe.parts.map(of)
        return (maker as (...args: unknown[]) => unknown)(...args)
      }
      case 'lazy':
        return () => of(recipe.parts[0])
    }
  }
  return of(root)
}
