// The μ-calculus, and the paper's languages.
import std.mu.languages;

print((fun f(n) if n = 0 or not true then null else [n, 2.5, {x: "a"}.x])(1));        //=> [1, 2.5, "a"]
print([head([1, 2]), tail([1, 2]), length([1]), text(7 % 4)]);                        //=> [1, [2], 1, "3"]
print([has(with({}, {x: 1}), "x"), has(R(), "stack")]);                               //=> [true, true]

print(lang (eval, apart, fun(end, host) give(host, 2 * head(end.stack))):Mu[20 + 1]); //=> 42
print(lang (fun(s) s, next, fun(s, host) s):Mu[1 + 1]);                               //=> 2
print(lang (fun(s) s, give, fun(s, host) s):Text[raw [text]]);                        //=> raw [text]
print((fun(s) if s = 0 then "again" else I(give(s, 0)))(R()));                        //=> again
print(lang uniform({}):Mu[3] + lang muL:Mu[4]);                                       //=> 7

print(lang letL:Let[let add(x) = x + y in lang dynL:Dyn[dyn y = 100 in add(20)]]);    //=> 120
print(lang letL:Let[letrec sum(n) = if n = 0 then 0 else n + sum(n - 1) in sum(4)]);  //=> 10
print((lang arrayL:Array[1 .. 3])(9));                                                //=> null
lang traceL:Trace[traceOff];
lang secretL:Secret[toggle];
lang abortL:Abort[stop if 1 > 2];
print(lang sql:SQL[CREATE TABLE t (a, b); INSERT INTO t VALUES (1, 2), (3, 4); SELECT b FROM t WHERE a > 1]); //=> [[4]]
length(lang html:HTML[<TABLE> for a, b in [[1, 2]] do <TR> <TD> a </TD> </TR> </TABLE>]) > 0  //=> true
