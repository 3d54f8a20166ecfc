import { createRequire } from 'node:module'
import { Command, InvalidArgumentError, Option } from 'commander'
import { printable } from '../../codecs/core/issue.js'
import { REPAIRS } from '../json/repair-names.js'
import { BY_NAME, type Repair } from '../json/tokens/repairs.js'
import { DECLARED_KINDS } from '../plan/cleaning.js'
import { listed } from '../plan/words.js'
import { check } from './check.js'
import { clean } from './clean.js'
import type { DriftFlags } from './drift.js'
import { FORMATS } from './formats.js'
import { infer } from './infer.js'
import { parseAs, parseExplode, parseKeep, parseNullAt, parsePath } from './path.js'
import type { Exit } from './refusal.js'

const EXAMPLES = {
  clean: `
  io-ts-lenient clean export.json --out clean.jsonl --rejects rejects.jsonl
  io-ts-lenient clean pages/*.json --at data.items --codec product.ts#Product
  io-ts-lenient clean sales.json --thorough --keep zip --as 'rows[*].paid=bool' --null n.v.
  io-ts-lenient clean orders.json --explode lines --out lines.csv
  cat events.jsonl.gz | io-ts-lenient clean --report report.json > clean.jsonl`,
  check: `
  io-ts-lenient check export.json --codec product.ts`,
  infer: `
  io-ts-lenient infer samples/*.json --name Product > product.ts
  io-ts-lenient infer --from json-schema openapi.json > api.ts
  io-ts-lenient infer --from openapi openapi.yaml --overlay overlay.yaml > api.ts
  io-ts-lenient infer --from openapi openapi.yaml --out api.ts --check`,
  drift: `
  io-ts-lenient drift openapi.yaml traffic.har --out overlay.yaml`,
}

const EXIT_CODES = 'Exit codes: 0 all is clean, 1 some records were rejected, 2 it could not run.'

function parseRepairs(text: string, earlier: Repair[] = []): Repair[] {
  const names = text.split(',').map((name) => name.trim()) as Repair[]
  if (names.every((name) => REPAIRS.includes(name))) return [...earlier, ...names]
  throw new InvalidArgumentError(`Give some of ${REPAIRS.join(',')}.`)
}

const DRIFT_EXIT_CODES = 'Exit codes: 0 no drift, 1 some drift, 2 it could not compare anything.'

function parseEncoding(name: string): string {
  try {
    return new TextDecoder(name).encoding
  } catch {
    throw new InvalidArgumentError('Give a name such as windows-1252 or shift_jis.')
  }
}

function parseSize(text: string): number {
  if (!/^[1-9]\d{0,8}$/.test(text))
    throw new InvalidArgumentError('Give a number of bytes from 1 to 999999999.')
  return Number(text)
}

const MAX_JOBS = 256

function parseJobs(text: string): number {
  if (!/^[1-9]\d*$/.test(text) || Number(text) > MAX_JOBS)
    throw new InvalidArgumentError(`Give a number from 1 to ${MAX_JOBS}.`)
  return Number(text)
}

/** A codec or a schema has settled all that such a flag would say. */
const inferring = (flags: string, description: string): Option =>
  new Option(flags, description).conflicts(['codec', 'from'])

const overlay = (): Option =>
  new Option('--overlay <file>', 'apply this OpenAPI Overlay to the document first (may repeat)').argParser(
    (file, earlier: string[] = []) => [...earlier, file],
  )

function subcommand<Flags>(
  parent: Command,
  name: keyof typeof EXAMPLES,
  run: (files: string[], flags: Flags) => Promise<Exit>,
): Command {
  return parent
    .command(name)
    .argument('[files...]', 'JSON or JSON Lines, gzipped or not (default: standard input)')
    .optionsGroup('Input:')
    .option(
      '--at <path>',
      'the list that holds the records, such as data.items or people[*].prizes',
      (text) => parsePath(text),
    )
    .addOption(new Option('--lines', 'each value is a record, even a lone list').conflicts('at'))
    .option('--repair', 'mend PHP warnings, comments, single quotes and the like')
    .option('--repairs <names>', `mend these, such as ${BY_NAME.join(',')}`, parseRepairs)
    .option('--encoding <name>', 'the encoding, if neither UTF-8 nor UTF-16', parseEncoding)
    .option('--max-bytes <count>', 'the size of the largest record (default: 64 MiB)', parseSize)
    .optionsGroup('Without a codec:')
    .addOption(inferring('--safe', 'make no guess: change only what is declared, or contradicts itself'))
    .addOption(inferring('--thorough', 'also convert what a whole place agrees on: marks, units, days, "-"'))
    .addOption(inferring('--keep <path>', 'leave that place as it came (may repeat)').argParser(parseKeep))
    .addOption(
      inferring('--as <path=kind>', `declare it ${listed(DECLARED_KINDS, 'or')} (may repeat)`).argParser(
        parseAs,
      ),
    )
    .addOption(
      inferring('--null <word>', 'that string is no value (may repeat)').argParser(
        (word, earlier: string[] = []) => [...earlier, word],
      ),
    )
    .addOption(
      inferring('--null-at <path=word>', 'the same, at that place alone (may repeat)').argParser(parseNullAt),
    )
    .optionsGroup('Options:')
    .option('--jobs <count>', 'the threads for large input (default: one a core, up to 4)', parseJobs)
    .addHelpText('after', `\nExamples:${EXAMPLES[name]}\n\n${EXIT_CODES}`)
    .action(async (files: string[], flags: Flags) => {
      process.exitCode = await run(files, flags)
    })
}

export function program(): Command {
  const { version } = createRequire(import.meta.url)('io-ts-lenient/package.json') as { version: string }
  const root = new Command('io-ts-lenient')
    .description('Clean JSON whose types are all over the place, without losing a digit.')
    .version(version)
    .exitOverride()
    .configureOutput({
      outputError: (text, write) =>
        write(
          `io-ts-lenient: ${printable(
            text
              .replace(/^error: /, '')
              .trim()
              .replaceAll('\n', ' '),
          )}\n`,
        ),
    })
    .addHelpText('after', `\nExamples:${Object.values(EXAMPLES).join('')}\n\n${EXIT_CODES}`)
  const codec = (): Option =>
    new Option('--codec <file[#Export]>', 'the codec of one record (default: inferred)')

  subcommand(root, 'clean', clean)
    .description('write the records in clean form, and set aside those that fail')
    .addOption(codec())
    .addOption(inferring('--utc', 'write dates that have an offset in UTC').helpGroup('Without a codec:'))
    .option('--out <file>', 'where the clean records go (default: standard output)')
    .addOption(new Option('--out-dir <folder>', 'one output for each input, under its name').conflicts('out'))
    .addOption(new Option('--format <format>', 'JSON Lines, one list, or a table').choices(FORMATS))
    .option('--no-escape-formulas', "in a table, put no ' before text that a spreadsheet would run")
    .option('--explode <path>', 'one record for each item of that list (may repeat)', parseExplode)
    .option('--rejects <file>', 'where the rejected records go, as JSON Lines')
    .option('--report <file>', 'where the counts, the changes and what is left dirty go, as JSON')
    .option('--quiet', 'show only rejects and warnings')
  subcommand(root, 'check', check)
    .description('show each error at its place, then the coercions')
    .addOption(codec())
  subcommand(root, 'infer', infer)
    .description('write a codec for the records, as TypeScript')
    .option('--name <name>', 'the name of the codec')
    .option('--tolerant', 'let a field that is missing or does not fit cost only that field')
    .addOption(
      new Option('--from <kind>', 'read a schema, in JSON or YAML, instead of samples')
        .choices(['json-schema', 'jtd', 'openapi'])
        .conflicts(['at', 'lines', 'repair', 'repairs', 'maxBytes']),
    )
    .option(
      '--only <id>',
      'with --from openapi, take only this operation (may repeat; * is any text)',
      (id, ids: string[] = []) => [...ids, id],
    )
    .addOption(overlay())
    .addOption(
      new Option('--int64 <type>', 'with --from, what an int64 reads as (default: bigint)').choices([
        'number',
        'bigint',
      ]),
    )
    .option('--out <file>', 'where the module goes (default: standard output)')
    .option('--check', 'write nothing, and exit with 1 if the file of --out is stale')
  root
    .command('drift')
    .description('show where recorded responses depart from an OpenAPI document')
    .argument('<document>', 'OpenAPI 2.0 to 3.2, in JSON or YAML')
    .argument('<traffic...>', 'HAR files, gzipped or not (- for standard input)')
    .option('--out <file>', 'write an overlay that corrects the document; it goes after any --overlay')
    .addOption(overlay())
    .option('--report <file>', 'where the counts and the drift go, as JSON')
    .addHelpText('after', `\nExamples:${EXAMPLES.drift}\n\n${DRIFT_EXIT_CODES}`)
    .action(async (document: string, traffic: string[], flags: DriftFlags) => {
      const { drift } = await import('./drift.js')
      process.exitCode = await drift(document, traffic, flags)
    })
  return root
}
