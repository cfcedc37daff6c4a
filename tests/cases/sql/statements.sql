-- Tables, constraints, and the names in headers.
CREATE TABLE "Pets" (
  id INTEGER PRIMARY KEY,
  Name TEXT NOT NULL UNIQUE,
  kind VARCHAR(10) DEFAULT 'cat',
  kilos REAL CHECK (kilos > 0),
  owner INT REFERENCES owners(owner) ON DELETE SET NULL
);
CREATE TABLE IF NOT EXISTS pets (other);
CREATE TABLE owners (owner INT, [full name], PRIMARY KEY (owner));
CREATE INDEX by_owner ON pets (owner DESC);

BEGIN;
INSERT INTO pets (name, kilos, owner) VALUES ('Tom', 4, '1'), ('Tib, "the" cat', '3.5', NULL);
INSERT INTO pets VALUES (9, 'Rex', 'dog', 30, 2), (5, 7, 'fish', 0.1 * 0.1, 2);
INSERT INTO owners SELECT DISTINCT owner, 'No. ' || owner FROM pets WHERE owner NOTNULL;
COMMIT;

SELECT * FROM pets;
SELECT NAME, p.kind, (kilos), kilos  *  2, kilos + 1 AS "one more", 'x' y /* a comment */ FROM pets p LIMIT 1;
SELECT * FROM pets JOIN owners USING (owner) WHERE kilos > 1;
SELECT owners.*, name FROM pets NATURAL LEFT JOIN owners LIMIT 1, 2;
SELECT name, max(kilos), group_concat(kind, '+') FROM pets;
SELECT name, count(*), sum(kilos), total(kilos) FROM pets WHERE 0;
SELECT kilos * 2 AS twice FROM pets WHERE twice < 10 ORDER BY -twice;
SELECT (SELECT max(pets.id)) AS outer_aggregate FROM pets;

WITH cats(who) AS (SELECT name FROM pets WHERE kind = 'cat'), few AS (SELECT * FROM cats LIMIT 1)
SELECT who FROM cats EXCEPT SELECT * FROM few UNION ALL VALUES (NULL) ORDER BY who DESC;

CREATE TABLE copy AS SELECT kilos, kilos FROM pets WHERE id = 1;
DROP TABLE pets;
INSERT INTO copy DEFAULT VALUES;
SELECT * FROM copy;

INSERT INTO owners VALUES (3, 'Ann'), (1, 'Bo')
