import type { Exploder } from '../clean/explode.js'
import { formatSteps } from '../stream/path.js'
import { textOf, type RecordWriter } from './record-writer.js'

/** Gives `writer` one record for each item of the exploded lists. */
export const explodingWriter = (writer: RecordWriter, exploder: Exploder): RecordWriter => ({
  begin: (output, format) => writer.begin(output, format),
  async write(lines) {
    for (const piece of exploder.explode(textOf(lines))) await writer.write(Buffer.from(piece))
  },
  end: async () => [
    ...exploder.unmatched.map(
      (path) => `--explode ${formatSteps(path)} matches no list (a path starts at the clean record)`,
    ),
    ...(await writer.end()),
  ],
})
