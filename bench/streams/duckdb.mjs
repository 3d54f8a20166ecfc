// node duckdb.mjs products|orders FILE: reads JSON Lines into typed columns, and copies them out as JSON.
import { DuckDBInstance } from '@duckdb/node-api'

const COLUMNS = {
  products: {
    id: 'BIGINT',
    sku: 'VARCHAR',
    name: 'VARCHAR',
    url: 'VARCHAR',
    price: 'DOUBLE',
    quantity: 'INTEGER',
    inStock: 'BOOLEAN',
    featured: 'BOOLEAN',
    status: 'VARCHAR',
    note: 'VARCHAR',
    tags: 'VARCHAR[]',
    seller: 'STRUCT(id BIGINT, name VARCHAR, rating DOUBLE)',
    discount: 'INTEGER',
  },
  orders: {
    id: 'UBIGINT',
    amount: 'DECIMAL(18,2)',
    rate: 'DECIMAL(38,20)',
    placedAt: 'TIMESTAMP',
    items: 'INTEGER',
    paid: 'BOOLEAN',
    customer: 'VARCHAR',
  },
}

const [kind, file] = process.argv.slice(2)
const quoted = (text) => `'${text.replaceAll("'", "''")}'`
const columns = Object.entries(COLUMNS[kind]).map(([name, type]) => `${quoted(name)}: ${quoted(type)}`)
const connection = await (await DuckDBInstance.create()).connect()
const source = `read_json(${quoted(file)}, format = 'newline_delimited', columns = {${columns}})`
await connection.run(`COPY (FROM ${source}) TO '/dev/stdout' (FORMAT json)`)
