// What the peers have no built-in word for, written as tightly as the data allows.
import { Decimal } from 'decimal.js'

export const FLAGS = [true, false, 1, 0, 'true', 'false']

export const toBoolean = (value) => value === true || value === 1 || value === 'true'
export const toDecimal = (value) => new Decimal(value)
export const toDate = (text) => new Date(text)

export const mapValues = (fields, change) =>
  Object.fromEntries(Object.entries(fields).map(([key, value]) => [key, change(value)]))

export const onlyItem = (list) => list[0]
export const heldValue = (wrapper) => wrapper.value
