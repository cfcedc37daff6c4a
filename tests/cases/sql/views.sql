-- Views, indexes, joins in brackets and `IN` a table.
CREATE TABLE parts (id INTEGER PRIMARY KEY, name TEXT, bin INTEGER);
CREATE TABLE bins (bin INTEGER, shelf TEXT);
INSERT INTO parts (name, bin) VALUES ('bolt', 1), ('nut', 2), ('cog', NULL);
INSERT INTO bins VALUES (1, 'top'), (3, 'low');

-- A view sees later rows, and not the WITH of the query that uses it.
CREATE VIEW placed (part, place) AS SELECT name, shelf FROM parts JOIN bins USING (bin);
CREATE VIEW IF NOT EXISTS placed AS SELECT 1;
INSERT INTO parts (name, bin) VALUES ('pin', 3);
WITH bins AS (SELECT 0) SELECT * FROM placed ORDER BY part;
DROP VIEW placed;
CREATE VIEW placed AS SELECT bin FROM bins;
SELECT name, bin IN placed AS found FROM parts ORDER BY id;

SELECT count(*) AS pairs FROM (parts AS p CROSS JOIN bins b);
SELECT p.name, b.shelf, q.name AS next
FROM (parts) p JOIN (bins b LEFT JOIN parts q ON q.id = b.bin + 2) ON p.bin = b.bin ORDER BY 1;

-- A unique index holds from its creation until it is dropped. NULLs never clash.
CREATE UNIQUE INDEX by_name ON parts (name DESC);
DROP INDEX BY_NAME;
INSERT INTO parts (name) VALUES ('nut');
CREATE UNIQUE INDEX by_bin ON parts (bin);
INSERT INTO parts (name) VALUES ('cam');
SELECT count(*) AS parts FROM parts;
INSERT INTO parts (name, bin) VALUES ('rod', 2);
/* A comment may run to the end of the file.
