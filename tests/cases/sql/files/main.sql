-- Types come from the cells, and nothing is lost to them.
SELECT * FROM 'people.csv';
SELECT typeof(id), typeof(zip), typeof(price), typeof(born), typeof(account) FROM 'people.csv';
SELECT name FROM 'people.csv' WHERE zip = '007' OR zip = 10115;
SELECT name FROM 'people.csv' WHERE zip = 7 OR id = '3';
SELECT price / 4 AS quarter FROM 'people.csv' ORDER BY price LIMIT 2;
SELECT *, exact + 0, typeof(title) FROM 'cells.csv';

-- A file is known by its stem, and joins with other files and with tables.
SELECT people.name, sum(amount) AS sold
FROM 'people.csv' LEFT JOIN 'sales.csv' ON person = id
GROUP BY 1 ORDER BY sold DESC;

CREATE TABLE large AS SELECT person, amount FROM csv('sales' || '.csv', $({skip: 2})) WHERE amount > 5;
SELECT name, (SELECT count(*) FROM 'sales.csv' WHERE person = id) AS n FROM large JOIN 'people.csv' ON id = person;

SELECT nmae FROM 'people.csv';
