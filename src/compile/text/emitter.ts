import type { Emitter } from '../../../codecs/core/emitter.js'
import type { Node } from '../../../codecs/core/node.js'
import type { Scanner } from '../../json/tokens/scanner.js'
import type { Program } from '../program.js'
import type { Cursor } from './cursor.js'

export type TextReader = (scanner: Scanner, cursor: Cursor, room: number) => unknown

export interface TextEmitter extends Emitter<Node> {
  readonly program: Program
}
