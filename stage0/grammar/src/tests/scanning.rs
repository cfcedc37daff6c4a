//! Tokens, skipping and lexical rules.

use super::{Bench, brief, check, refused};

#[test]
fn a_keyword_does_not_match_inside_a_name() {
    check(
        r#"skip Space; entry S ::= "let" x:Name => x;"#,
        &[
            ("let letter", "letter"),
            ("let let", "let"),
            ("letx", "1:1: expected `let`, found `letx`; did you mean `let`?"),
        ],
    );
}

#[test]
fn the_longest_token_wins_and_then_the_more_specific() {
    check(
        r#"skip Space; token Ab = /[ab]+/;
           entry S ::= "<" x:Name => x | x:"<=" Name => x | x:Ab "!" => x | Name x:"?" => x
                     | "ab" x:Int => x;"#,
        &[("< a", "a"), ("<= a", "<="), ("ba!", "ba"), ("abc?", "?"), ("ab 1", "1")],
    );
}

#[test]
fn only_tokens_that_can_come_next_are_looked_for() {
    check(
        r#"entry S ::= x:Type ">>" Int => x; Type ::= x:Name ("<" Type ">")? => x;"#,
        &[("a<b<c>>>>1", "a")],
    );
}

#[test]
fn a_token_that_may_follow_ends_a_repetition() {
    check(
        r#"skip Space; entry S ::= x:L "end" => x; L ::= x:Name* => x;"#,
        &[("a ends end", r#"["a", "ends"]"#)],
    );
}

#[test]
fn a_token_that_follows_a_rule_only_elsewhere_is_not_looked_for() {
    check(
        r#"skip Space; entry S ::= "from" a:List "to" b:List ";" => a b;
           List ::= v:Names => v; Names ::= v:Name* => v;"#,
        &[("from a to to b;", r#"[["a"], ["to", "b"]]"#)],
    );
    check(
        r#"entry S ::= "!" E "<-" v:E => v | v:E => v;
           E ::= a:E "<" b:E v:{ a < b return }(a b) [none 1] => v
               | "-" a:E v:{ 0 - a return }(a) [right 2] => v | v:Int => v;"#,
        &[("-2<-1", "true"), ("!1<-2<-3", "false")],
    );
}

#[test]
fn no_other_token_matches_a_reserved_word_or_its_start() {
    check(
        r#"skip Space; reserved "let" "if"i; entry S ::= "let" x:Name => x;"#,
        &[
            ("let lets", "lets"),
            ("let le", "le"),
            (
                "let let",
                "1:5: expected Name, found `let`; \
             `let` is a reserved word, so it cannot be read as Name",
            ),
            (
                "let if",
                "1:5: expected Name, found `if`; \
             `if` is a reserved word, so it cannot be read as Name",
            ),
        ],
    );
}

#[test]
fn running_text_may_spell_a_reserved_word() {
    check(
        r#"reserved "if"; token Text = /[^']+/; entry lexical S ::= "'" x:Text "'" => x;"#,
        &[("'if'", "if")],
    );
}

#[test]
fn a_literal_in_any_case_gives_the_text_read() {
    check(
        r#"skip Space; entry S ::= x:"sélect"i Name => x | x:Name => x;"#,
        &[("SÉlect a", "SÉlect"), ("sélect a", "sélect")],
    );
}

#[test]
fn unicode_classes_and_a_byte_order_mark() {
    check(
        r"token Id = /\p{XID_Start}\p{XID_Continue}*/; entry S ::= x:Id => x;",
        &[
            ("变量é1", "变量é1"),
            ("\u{feff}a", "a"),
            ("变量→", "1:3: expected the end of the input, found `→`"),
        ],
    );
}

#[test]
fn patterns_combine() {
    let token = |pattern: &str, cases: &[(&str, &str)]| {
        let rest = r"token Rest = /(?s).+/; entry S ::= x:T Rest? => x;";
        check(&format!("token T = {pattern}; {rest}"), cases);
    };
    token(r#"both(/[a-z]+/ not(/.*bad.*/))"#, &[("good", "good"), ("xbady", "xba")]);
    token(r#"fromto("/*" "*/")"#, &[("/* a */ b */", "/* a */"), ("/***/*/", "/***/")]);
    token(r#"fromto("<!--" "-->")"#, &[("<!--a--->b-->", "<!--a--->")]);
    token(r#"sequence(optional("-") plus(either("0" "1")) star("_"))"#, &[("-10__1", "-10__")]);
    token(r"/a|ab|a{3,4}/", &[("abc", "ab"), ("aaaaa", "aaaa")]);
    token(r"/'.*?'[a-z]*/", &[("'a'bc 'd'", "'a'bc")]);
    token(r"/\/x{1,3}?/", &[("/xxx", "/x")]);
}

#[test]
fn bad_tokens_are_refused() {
    let token =
        |pattern: &str, error| refused(&format!("token T = {pattern}; entry S ::= T;"), error);
    token(r"/a\/[z-a]/", "1:16: bad regular expression: invalid character class range");
    token("/a(b/", "1:13: bad regular expression: unclosed group");
    token("/a*/", "1:11: the token T can match the empty string");
    token("both(/a/ /b/)", "1:11: the token T matches nothing");
    token("/a$/", "1:11: a token cannot hold an anchor");
    token("/[ab]*a[ab]{20}/", "1:11: the token T makes the scanner too large");
    token("/((a{999}){999}){999}/", "1:11: this regular expression is too large");
    refused(r#"entry S ::= "";"#, "1:13: a literal cannot be empty");
}

#[test]
fn a_tie_between_visible_tokens_is_reported() {
    let hex = "token Hex = /[0-9a-f]+/;";
    refused(
        &format!("{hex} entry S ::= Hex | Name;"),
        "1:13: the tokens Hex and Name both match `a`, and neither is more specific",
    );
    check(&format!(r#"{hex} entry S ::= "%" x:Hex => x | x:Name => x;"#), &[("%a", "a")]);
    let mut bench = Bench::default();
    bench.check(&format!("{hex} entry S ::= L Name; L ::= Hex?;"), &[("1z", "[]")]);
    assert!(brief(&bench.warnings[0]).contains("neither is more specific"));
}

#[test]
fn tokens_with_the_same_texts_are_told_apart_by_what_follows() {
    check(
        r#"token Key = /[a-z][a-z]*/ { len text return };
           entry S ::= x:Key ":" => x | x:Name "=" => x;"#,
        &[("abc:", "3"), ("abc=", "abc")],
    );
}

#[test]
fn a_token_that_is_always_skipped_gets_a_warning() {
    let mut bench = Bench::default();
    bench.grammar("", r#"skip Space; entry S ::= Name "\n";"#).unwrap();
    assert!(brief(&bench.warnings[0]).starts_with("1:30: `\\n` is always skipped"));
}

#[test]
fn a_rule_can_be_skipped() {
    check(
        r#"token Any = /(?s)./; skip Space Comment; reserved "a";
           Comment ::= "/*" (Comment | Any)* "*/";
           entry S ::= a:Int ("+" | "/") b:Int v:{ a + b return }(a b) => v;"#,
        &[
            ("1 /* a /* b */ c */ + /***/ 2", "3"),
            ("/**/1/2/**/", "3"),
            ("1 + /* a /* b */\n 2", "1:5: this Comment is never closed"),
        ],
    );
}

#[test]
fn a_lexical_rule_keeps_its_spaces() {
    check(
        r#"skip Space; token Text = /[^'$]+/;
           entry Sum ::= a:Sum "+" b:Atom v:{ a + b return }(a b) => v | v:Atom => v;
           Atom ::= v:Int => v | v:Str => v;
           lexical Str ::= "'" all:(v:Text => v | "${" v:Sum "}" => v)* "'"
                           v:{ str "" !all return }(all) => v;"#,
        &[
            ("'a ${1+1} ${'b${3}'}'", "a 2 b3"),
            ("  ' ${ 1 + 1 } '  + ' x' ", " 2  x"),
            ("'a $ {1}'", "1:4: expected Text, `${` or `'`, found `$`"),
        ],
    );
}

#[test]
fn a_gap_ends_a_lexical_rule() {
    check(
        r#"skip Space; token Digit = /[0-9]/;
           entry S ::= v:Number* "." => v;
           lexical Number ::= v:Digit+ ("-" Digit)? => v;"#,
        &[(" 12 3 .", r#"[["1", "2"], ["3"]]"#), ("1- 2.", "1:3: expected Digit, found a space")],
    );
}

#[test]
fn here_is_the_production_or_token_so_far() {
    check(
        r#"skip Space; token Word = /[A-Z]+/ { here return };
           entry S ::= "(" v:P ")" => v;
           P ::= a:{ here return } Name w:Word b:{ here return } Int v:{ return [a, w, b] }(a w b) => v;"#,
        &[("(  x  Y 1 )", r#"["", "Y", "x  Y"]"#)],
    );
}
