<?php
// The shop's data, typed as a database driver and years of edits leave it.

function products(): array
{
    $rows = [
        // id, sku, name, price, in stock, tags, attributes, barcode, added
        [9007199254740993, '1042', 'Crème brûlée torch', '19.90', '1', ['kitchen', '', 'gift'], ['colour' => 'red'], '4006381333931', '2024-03-01 09:30'],
        [1234567890123456789, 'TEA-7', 'Sencha 100 g', 7.5, 0, ['tea'], [], null, '2023-11-20 17:05'],
        [9223372036854775807, '2001', 'Moka pot', 24, 'True', [], ['cups' => 6], null, '2024-07-15 12:00'],
    ];
    return array_map(fn ($row) => [
        'id' => $row[0],
        'sku' => $row[1],
        'name' => $row[2],
        'price' => $row[3],
        'in_stock' => $row[4],
        // array_filter keeps the keys, and json_encode writes a list with a gap as an object.
        'tags' => array_filter($row[5]),
        // An empty map is written as [].
        'attributes' => $row[6],
        // Like many of PHP's functions, this gives false where there is no value.
        'barcode' => filter_var($row[7], FILTER_VALIDATE_INT),
        'added' => new DateTime($row[8], new DateTimeZone('Europe/Berlin')),
    ], $rows);
}

function product(string $id): ?array
{
    return current(array_filter(products(), fn ($product) => (string) $product['id'] === $id)) ?: null;
}

function search(array $query): array
{
    $isTrue = fn ($value) => filter_var($value, FILTER_VALIDATE_BOOLEAN);
    $inStock = $query['filter']['in_stock'] ?? null;
    return array_filter(products(), fn ($product) =>
        (!isset($query['ids']) || in_array((string) $product['id'], (array) $query['ids'], true))
        && ($inStock === null || $isTrue($product['in_stock']) === $isTrue($inStock)));
}

function statistics(): array
{
    return [
        // The product is beyond PHP_INT_MAX, so it silently becomes a float.
        'bytes_served' => 123123123123123123 * 1000,
        // A DECIMAL(30, 20) column, which drivers hand over as a string.
        'revenue' => sprintf('%d.%020d', 1234567890, 1234567890123456789),
        'open' => (string) true,
        'closing_down' => (string) false,
    ];
}
