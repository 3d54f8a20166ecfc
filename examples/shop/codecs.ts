import {
  array,
  jbool,
  jsonNumber,
  lenientBigInt,
  lenientDate,
  lenientString,
  nullable,
  record,
  struct,
} from 'io-ts-lenient'

export const Product = struct(
  {
    id: lenientBigInt,
    sku: lenientString,
    name: lenientString,
    price: jsonNumber,
    inStock: jbool,
    tags: array(lenientString),
    attributes: record(lenientString),
    barcode: nullable(lenientString),
    added: lenientDate,
  },
  { rename: 'snake_case' },
)

export const ProductList = struct({ data: array(Product) })

export const Statistics = struct(
  { bytesServed: lenientBigInt, revenue: jsonNumber, open: jbool, closingDown: jbool },
  { rename: 'snake_case' },
)
