SELECT id, product, price FROM 'sales.csv' WHERE region = 'north' AND quantity > 18 AND price > 900;
