# What the shop promises. api.php keeps to hardly any of these types.
openapi: 3.0.3
info: { title: Shop, version: '1' }
paths:
  /products/{id}:
    get:
      operationId: getProduct
      summary: One product.
      parameters:
        - { name: id, in: path, required: true, schema: { type: integer, format: int64 } }
      responses:
        200:
          description: The product.
          content:
            application/json: { schema: { $ref: '#/components/schemas/Product' } }
        404: { $ref: '#/components/responses/Refusal' }
  /orders:
    post:
      operationId: placeOrder
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema: { $ref: '#/components/schemas/Order' }
            encoding:
              lines: { style: deepObject }
      responses:
        200:
          description: The order.
          content:
            application/json:
              schema:
                required: [number, items]
                properties:
                  number: { type: integer, format: int64 }
                  items: { type: integer }
                  gift: { type: boolean }
components:
  responses:
    Refusal:
      description: Why not.
      content:
        application/json:
          schema:
            properties:
              error: { properties: { code: { type: string } } }
  schemas:
    Product:
      type: object
      additionalProperties: false
      required: [id, sku, price, in_stock]
      properties:
        id: { type: integer, format: int64 }
        sku: { type: string }
        price: { type: number, format: decimal }
        in_stock: { type: boolean }
    Order:
      required: [lines]
      properties:
        gift: { type: boolean }
        lines:
          type: array
          items:
            required: [id, quantity]
            properties:
              id: { type: integer, format: int64 }
              quantity: { type: integer }
