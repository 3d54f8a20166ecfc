<?php
// A shop API with the habits of real ones. Run it with: php -S 127.0.0.1:8000 api.php

require __DIR__ . '/catalogue.php';

// Left on in production, as it often is.
ini_set('display_errors', '1');
ini_set('html_errors', '1');

function answer(mixed $value, int $flags = 0): never
{
    // No Content-Type is set, so PHP calls this text/html.
    exit(json_encode($value, $flags));
}

function refuse(int $status, string $code, string $message): never
{
    http_response_code($status);
    answer(['error' => ['code' => $code, 'message' => $message]]);
}

function featured(): array
{
    $settings = [];
    // The key is missing, so PHP prints a warning ahead of the JSON.
    return products()[(int) $settings['featured']];
}

function order(array $form): array
{
    $items = 0;
    foreach ($form['lines'] ?? [] as $line) {
        // This error goes out with status 200.
        $product = product($line['id']) ?? refuse(200, 'unknown_product', 'No such product');
        if (!$product['in_stock']) {
            refuse(200, 'sold_out', "{$product['name']} is sold out");
        }
        $items += $line['quantity'];
    }
    return ['number' => (string) (PHP_INT_MAX - 1000), 'items' => $items, 'gift' => $form['gift'] ?? false];
}

$path = parse_url($_SERVER['REQUEST_URI'], PHP_URL_PATH);

if (preg_match('#^(/legacy)?/products/([^/]+)$#', $path, $match)) {
    $product = product(rawurldecode($match[2])) ?? refuse(404, 'unknown_product', 'No such product');
    // The older API turns every string that looks like a number into one, SKUs included.
    answer($product, $match[1] ? JSON_NUMERIC_CHECK : 0);
}

answer(match ("{$_SERVER['REQUEST_METHOD']} $path") {
    'GET /products' => ['data' => search($_GET)],
    'GET /statistics' => statistics(),
    'GET /featured' => featured(),
    // This price was formatted for people in Germany.
    'GET /offer' => ['price' => number_format(12.5, 2, ',', '.')] + products()[1],
    'POST /orders' => order($_POST),
    'GET /echo', 'POST /echo' => ['query' => $_GET, 'form' => $_POST],
    default => refuse(404, 'unknown_route', 'No such route'),
});
