-- Each column of numbers with commas gets one warning, however often its file is read.
SELECT price, typeof(price) FROM 'prices.csv';
SELECT sum(CAST(replace(price, ',', '.') AS REAL)) AS total FROM 'prices.csv';
