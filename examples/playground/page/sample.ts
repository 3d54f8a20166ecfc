export const SAMPLE = String.raw`{
  "total": "2",
  "products": [
    {
      "id": 9007199254740993,
      "sku": "00417",
      "price": "19.90",
      "weight": "1,25 kg",
      "in_stock": "1",
      "tags": "kettle",
      "sale_ends": "",
      "size": "{\"cm\": \"24\"}"
    },
    {
      "id": "5150",
      "sku": 1042,
      "price": 7.5,
      "weight": "0,4 kg",
      "in_stock": false,
      "tags": ["mug", "gift"],
      "sale_ends": "2027-03-01T09:00:00Z",
      "size": { "cm": 9 }
    }
  ]
}`
