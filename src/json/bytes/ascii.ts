export { Ascii, Word } from '../../../codecs/core/ascii.js'
