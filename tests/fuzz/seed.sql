CREATE TABLE pets (id INTEGER PRIMARY KEY, name TEXT NOT NULL, kind DEFAULT 'cat', kilos REAL CHECK (kilos > 0));
INSERT INTO pets (name, kilos) VALUES ('Tom', 4), ('Zoë', 3.5), ('it''s', NULL);
CREATE VIEW heavy AS SELECT id, "name" FROM pets WHERE kilos BETWEEN 3.6 AND 1e2; -- a comment
SELECT kind, count(DISTINCT name) AS n, round(avg(kilos), 1) FROM pets GROUP BY 1 HAVING n > 0 ORDER BY n DESC LIMIT 2 OFFSET 0;
SELECT p.*, h.name FROM pets p LEFT JOIN heavy h USING (id) WHERE p.name LIKE '%o%' OR id IN (3, 4);
WITH t(x) AS (VALUES (1), (2)) SELECT x << 2 FROM t UNION SELECT (SELECT max(id) FROM pets WHERE id < x) FROM t;
SELECT CASE WHEN EXISTS (SELECT 1) THEN substr('héllo', 2, -1) || printf('%5.2f', 7 % 2) END, CAST('1x' AS INTEGER);
