// npx jiti examples/shopping-list/main.ts    (PORT chooses the port)
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { shoppingList } from './service.js'

const server = createServer(shoppingList()).listen(Number(process.env.PORT ?? 8080), '127.0.0.1', () => {
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
  console.log(`The shopping list is at ${url}. Try:

  curl ${url}/items -d '{"name":"Milk","supermarket":"Corner","price":0.1}'
  curl ${url}/items -d 'name=Tea&supermarket=Market&price=0.2'
  curl ${url}/items
  curl '${url}/items?supermarket=Corner'
  curl ${url}/total
  curl -X DELETE ${url}/items/1
  curl -X DELETE ${url}/items`)
})
