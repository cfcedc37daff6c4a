-- Statements and queries. Each query prints its header, and then its rows.
BEGIN;
CREATE TABLE owners (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE DEFAULT 'Nobody');
CREATE TABLE pets (pet TEXT, id INT REFERENCES owners (id), kilos REAL CHECK (kilos > 0));
CREATE UNIQUE INDEX by_pet ON pets (pet);
CREATE INDEX by_id ON pets (id);
INSERT INTO owners (name) VALUES ('Ada'), ('Bo');
INSERT INTO owners DEFAULT VALUES;
INSERT INTO pets SELECT 'Tom', '1', 4 UNION ALL VALUES ('Tib', 1, 3), ('Rex', 2, NULL);
CREATE VIEW homes AS SELECT name, pet FROM owners NATURAL JOIN pets;
CREATE TABLE heavy AS SELECT pet FROM pets WHERE kilos > 3;
COMMIT;

SELECT name, count(pet) AS n, sum(kilos) s, avg(kilos) a, min(pet) lo, max(pet) hi, total(kilos) t
FROM owners LEFT OUTER JOIN pets USING (id) GROUP BY name HAVING name <> 'Bo' ORDER BY 1 DESC;
--=> name,n,s,a,lo,hi,t
--=> Nobody,0,,,,,0.0
--=> Ada,2,7.0,3.5,Tib,Tom,7.0

SELECT p.* FROM (pets AS p INNER JOIN owners o ON p.id = o.id) CROSS JOIN heavy
ORDER BY kilos NULLS LAST LIMIT 2 OFFSET 1;
--=> pet,id,kilos
--=> Tom,1,4.0
--=> Rex,2,

WITH named AS (SELECT DISTINCT "name" FROM homes)
SELECT [name] FROM owners EXCEPT SELECT `name` FROM named UNION SELECT 'Zed' /* a comment */
INTERSECT SELECT 'Nobody';
--=> name
--=> Nobody

SELECT (SELECT group_concat(DISTINCT id) FROM pets WHERE id = o.id) AS ids,
       (SELECT string_agg(pet, '+') FROM (SELECT pet FROM homes WHERE pet IN heavy)) AS big
FROM owners o WHERE EXISTS (SELECT 1 FROM pets WHERE pets.id = o.id) AND id IN (SELECT min(id) FROM pets);
--=> ids,big
--=> 1,Tom

DROP INDEX by_id; DROP VIEW homes; DROP TABLE heavy;
