SELECT region, product, count(*) AS sales, sum(quantity) AS items, avg(price) AS mean
FROM 'sales.csv'
GROUP BY region, product
ORDER BY region, product;
