CREATE TABLE pets (name TEXT, kind TEXT, kilos REAL);
INSERT INTO pets VALUES ('Tom', 'cat', 4), ('Tib', 'cat', 3.5), ('Rex', 'dog', 21);
SELECT kind, count(*) AS pets, avg(kilos) AS kilos FROM pets GROUP BY kind ORDER BY kind;
