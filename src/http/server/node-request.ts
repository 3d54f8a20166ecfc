import { AlreadyRead, BodyCollector, type Body } from '../body.js'

/** The part of Node's `IncomingMessage` that is read, spelled out so that no Node types are needed. */
export interface NodeRequest {
  readonly headers: { readonly 'content-type'?: string | undefined }
  readonly readableDidRead: boolean
  readonly readableEnded: boolean
  readonly destroyed: boolean
  on(event: 'data', listener: (chunk: Uint8Array | string) => void): unknown
  on(event: 'end' | 'close' | 'error', listener: (error?: Error) => void): unknown
  resume(): unknown
}

/** How long an oversized upload may go on, unkept, before it is answered. */
const LINGER_MS = 1000

/**
 * Never destroys the request, which would close the socket before the answer. Past the limit the rest
 * is thrown away: a client that is still writing when its connection closes sees a reset, not the 413.
 */
export function readNodeBody(request: NodeRequest, limit: number): Promise<Body> {
  const collector = new BodyCollector(limit)
  return new Promise((resolve) => {
    let linger: ReturnType<typeof setTimeout> | undefined
    let isSettled = false
    const settle = (end: Body['end'], cause?: unknown): void => {
      clearTimeout(linger)
      if (!isSettled) resolve(linger === undefined ? collector.finish(end, cause) : collector.finish('limit'))
      isSettled = true
    }
    const closedEarly = (): void => settle('broken', new Error('the connection closed'))

    if (request.readableDidRead) return settle('broken', new AlreadyRead())
    if (request.readableEnded) return settle('complete')
    if (request.destroyed) return closedEarly()
    request.on('data', (chunk) => {
      if (linger === undefined && !collector.add(chunk)) linger = setTimeout(settle, LINGER_MS, 'limit')
    })
    request.on('end', () => settle('complete'))
    request.on('error', (error) => settle('broken', error))
    request.on('close', () => isSettled || closedEarly())
    request.resume()
  })
}
