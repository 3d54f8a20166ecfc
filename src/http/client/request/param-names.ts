// The parameters of a path template, for types. `PARAMETER` in path-template.ts is the same rule.

type Characters<S> = S extends `${infer Head}${infer Tail}` ? Head | Characters<Tail> : never
type LowerCase = Characters<'abcdefghijklmnopqrstuvwxyz'>
type NameStart = LowerCase | Uppercase<LowerCase> | '_'
type WordCharacter = NameStart | Characters<'0123456789'>

type LeadingWord<S, Word extends string = ''> = S extends `${infer Head extends WordCharacter}${infer Tail}`
  ? LeadingWord<Tail, `${Word}${Head}`>
  : Word

/** `'/files/:owner/:name.json'` gives `'owner' | 'name'`. */
export type ParamNames<Path> = Path extends `${infer Before}:${infer After}`
  ? | (After extends `{${infer Name}}${string}`
        ? Name extends `${infer Bare}+`
          ? Bare
          : Name
        : Before extends `${string}${WordCharacter | '}'}`
          ? never
          : After extends `${NameStart}${string}`
            ? LeadingWord<After>
            : never)
    | ParamNames<After>
  : never

export type ParamValue = string | number | bigint
