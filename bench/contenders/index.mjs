import * as ajv from './ajv.mjs'
import * as arktype from './arktype.mjs'
import * as ioTs from './io-ts.mjs'
import * as ours from './ours.mjs'
import * as sury from './sury.mjs'
import * as valibot from './valibot.mjs'
import * as zod from './zod.mjs'

export const contenders = {
  'io-ts-lenient': ours,
  Sury: sury,
  Ajv: ajv,
  ArkType: arktype,
  Zod: zod,
  Valibot: valibot,
  'io-ts': ioTs,
}
