// Generated code reads properties directly, which is right only where nothing is inherited under their keys.
import { getOwn } from '../../codecs/core/members.js'
import { literal, type Program } from './program.js'

/** The code for a property of `input`, an object whose prototype is `Object.prototype`. */
export function ownProperty(program: Program, key: string): string {
  return key in {} ? `${program.constant(getOwn)}(input, ${literal(key)})` : `input[${literal(key)}]`
}

/** False once something has been assigned to `Object.prototype`. */
export function isPrototypeClean(): boolean {
  for (const key in Object.prototype) if (Object.hasOwn(Object.prototype, key)) return false
  return true
}

/** Best placed after a property has been read: V8 then knows the object's class, and the test is free. */
export const IS_NOT_PLAIN = 'Object.getPrototypeOf(input) !== Object.prototype'
