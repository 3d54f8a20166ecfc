import { disableCompilation } from 'io-ts-lenient'
import { analyse } from './analyse.js'
import type { Job } from './report.js'

// The page's Content Security Policy forbids generated code.
disableCompilation()

// `reportError` raises the worker's `error` event, which a rejected promise would not.
onmessage = ({ data }: MessageEvent<Job>) => analyse(data).then((report) => postMessage(report), reportError)
