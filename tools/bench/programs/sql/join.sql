SELECT c.country AS country, count(*) AS sales, sum(s.quantity * s.price) AS revenue
FROM 'sales.csv' AS s JOIN 'customers.csv' AS c ON s.customer = c.id
GROUP BY c.country
ORDER BY c.country;
