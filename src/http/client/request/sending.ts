// What a call is given was never decoded. A one-way codec that can judge such a value may send it as it is.
let sending = false

/** True while the parts of a request are encoded. */
export const isSending = (): boolean => sending

export function whileSending<A>(write: () => A): A {
  const outer = sending
  sending = true
  try {
    return write()
  } finally {
    sending = outer
  }
}
