# What the library's API promised when this was written. upstream.ts is what it sends today.
openapi: 3.0.3
info: { title: Library, version: '1' }
paths:
  /books/{id}:
    get:
      operationId: getBook
      parameters:
        - { name: id, in: path, required: true, schema: { type: integer } }
      responses:
        200:
          description: The book.
          content:
            application/json: { schema: { $ref: '#/components/schemas/Book' } }
components:
  schemas:
    Book:
      type: object
      required: [id, title, pages, format]
      properties:
        id: { type: integer }
        title: { type: string }
        pages: { type: integer }
        format: { type: string, enum: [paper, ebook] }
