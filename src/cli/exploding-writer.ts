import type { Exploder } from '../clean/explode.js'
import { formatSteps } from '../stream/path.js'
import { converting } from './pieces.js'
import type { RecordWriter } from './record-writer.js'

/** Gives `writer` one record for each item of the exploded lists. */
export function explodingWriter(writer: RecordWriter, exploder: Exploder): RecordWriter {
  const explode = converting((lines) => exploder.explode(lines))
  return {
    begin: (output, format) => writer.begin(output, format),
    async write(lines) {
      for (const piece of explode(lines)) await writer.write(piece)
    },
    end: async () => [
      ...exploder.unmatched.map(
        (path) => `--explode ${formatSteps(path)} matches no list (a path starts at the clean record)`,
      ),
      ...(await writer.end()),
    ],
  }
}
