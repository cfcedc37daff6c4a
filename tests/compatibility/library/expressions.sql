-- Operators and functions.
SELECT 7 / 2 a, 7 % 4 - 1 * 2 b, 1 / 0 c, 'a' || 1 d, (6 & 3 | 8) << 1 >> 2 e, ~0 f, 9223372036854775807 + 1 g;
--=> a,b,c,d,e,f,g
--=> 3,1,,a1,5,-1,9.22337203685478e+18

SELECT NULL = NULL a, NULL IS NULL b, 1 IS NOT DISTINCT FROM 1 c, NOT (NULL OR 1) AND 1 d, 2 BETWEEN 1 AND 3 e,
       2 IN (1, NULL) f, 'A_' LIKE 'a!_' ESCAPE '!' g, 'ab' GLOB '[a-c]?' h, 9 < 'a' i;
--=> a,b,c,d,e,f,g,h,i
--=> ,1,1,0,1,,1,1,1

SELECT CASE 2 WHEN 1 THEN 'x' ELSE 'y' END a, CASE WHEN 1 THEN 'z' END b, CAST('12ab' AS INTEGER) c,
       coalesce(NULL, 1) d, ifnull(NULL, 2) e, iif(0, 1, 3) f, nullif(1, 1) g, min(2, 1) h, max(2, 1) i,
       typeof(1.0) j, quote('it''s') k, CAST(quote(1.0 / 3) AS REAL) = 1.0 / 3 l;
--=> a,b,c,d,e,f,g,h,i,j,k,l
--=> y,z,12,1,2,3,,1,2,real,'it''s',1

SELECT NULL AS alone UNION ALL SELECT '';
--=> alone
--=>
--=> ""

SELECT length('né') a, lower('ÉA') b, upper('éa') c, substr('hello', 2, 2) d, substring('hello', -2) e,
       trim(' a ') || ltrim('xa', 'x') || rtrim('a ') f, replace('aba', 'a', 'c') g, instr('abc', 'c') h,
       concat('a', NULL, 1) i, concat_ws('-', 'a', 'b') j, char(65) k, unicode('é') l, hex('A') m,
       like('a%', 'AB') n, glob('a*', 'AB') o, printf('%d%%', 5) p, format('%s %.1f', 'x', 2) q;
--=> a,b,c,d,e,f,g,h,i,j,k,l,m,n,o,p,q
--=> 2,Éa,éA,el,lo,aaa,cbc,3,a1,a-b,A,233,41,1,0,5%,x 2.0

SELECT abs(-1) a, round(2.567, 1) b, sign(-3) c, floor(1.5) d, ceil(1.5) e, ceiling(2) f, trunc(-1.5) g,
       mod(7, 4) h, pow(2, 3) i, power(4, 0.5) j, sqrt(9) k, exp(0) l, ln(1) m, log2(8) n, log10(100) o, pi() p;
--=> a,b,c,d,e,f,g,h,i,j,k,l,m,n,o,p
--=> 1,2.6,-1,1.0,2.0,2,-1.0,3.0,8.0,2.0,3.0,1.0,0.0,3.0,2.0,3.14159265358979
