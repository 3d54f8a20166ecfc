import { disableCompilation } from '../../../src/compile/policy.js'
import { analyse } from './analyse.js'
import type { Job } from './report.js'

// The page's Content Security Policy forbids generated code.
disableCompilation()

onmessage = ({ data }: MessageEvent<Job>) => postMessage(analyse(data))
