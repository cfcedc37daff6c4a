SELECT id, customer, quantity * price AS total FROM 'sales.csv' ORDER BY total DESC, id LIMIT 10;
