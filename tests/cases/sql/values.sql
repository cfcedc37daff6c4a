-- Numbers at their limits, and their text.
VALUES (9223372036854775807 + 1), (-9223372036854775808), (-9223372036854775808 / -1),
  (3037000499 * 3037000499), (3037000500 * 3037000500), (7 / 2), (-7 % 2), (7.5 % 2), (1 / 0), (0xff),
  (1 << 62), (-8 >> 1), (1 << 64), (~5 & 7 | 8), (0.1 + 0.2), (1.0 / 3), (1e14), (1e15), (0.0001), (1e-5),
  (999999999999999.9), (2.5e-300), (1e308 * 10);

SELECT '12abc' + 1 a, ' 1.0' + 1 b, 'x' * 2 c, CAST('1e2' AS INT) d, CAST('1e2' AS NUMERIC) e,
  CAST(1e30 AS INTEGER) f, CAST(2 AS REAL) || '' g;

SELECT NULL AND 0 a, NULL OR 1 b, NULL IN () c, 1 IN (2, NULL) d, 2 IS TRUE e, NULL IS NOT FALSE f,
  1 IS DISTINCT FROM NULL g, NOT 1 = 2 h, 9 < 'a' i;

SELECT 'abc' LIKE 'A_%' a, 'É' LIKE 'é' b, 'a%' LIKE 'a!%' ESCAPE '!' c, 'ab' LIKE 'a!%' ESCAPE '!' d,
  'abc' GLOB 'a[^x-z]?' e, 'abc' GLOB 'A*' f;

VALUES (substr('héllo', 2, 2)), (substr('hello', -3)), (substr('hello', 3, -2)), (upper('éa')),
  (instr('héllo', 'l')), (trim('xxaxx', 'x')), (hex('é')), (quote('it''s')), (char(65, 66)), (unicode('é')),
  (concat_ws('-', 1, NULL, 2.5)), (round(-2.5)), (round(0.125, 2)), (floor(-1.5)), (pow(2, 10)), (sqrt(-1)),
  (iif(NULL, 1, 2)), (printf('%05d|%-4s|%,d|%+.2f|%%', -42, 'ab', 1234567, 2.5));

SELECT sum(column1) FROM (VALUES (9223372036854775807), (1));
