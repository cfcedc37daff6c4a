//! A notation for descriptions, only for these tests.
//!
//! ```text
//! token Name = pattern [{ core }];      pattern: /regex/, "literal", kind(pattern…)
//! skip term…;  reserved term…;  tree;
//! [entry] [lexical] [inline] Rule[(inputs)] ::= [#label] term… [[left 1]] [=> names] | …;
//! term: [x,y:] ("text"[i] | Token | Rule[(inputs)] | Grammar.Entry[(inputs)] | (… | …)
//!       | &(…) | !(…) | [if | call] { core }[(inputs)] | $copy(inputs)) [? | * | +] [^(carried)]
//! ```
//! Brackets for inputs follow without a space. Core sees the inputs by name, and `return`.

use super::Bench;
use mdsl_runtime::{Value, unescape};
use rustc_hash::FxHashMap;

pub struct Notation<'a> {
    bench: &'a mut Bench,
    source: Value,
    at: usize,
    /// The end of the last thing read.
    last: usize,
    tokens: FxHashMap<String, Value>,
}

pub fn with(mut map: Value, key: &str, value: Value) -> Value {
    map.map_insert(Value::str(key), value);
    map
}

pub fn kind<'a>(kind: &str, fields: impl IntoIterator<Item = (&'a str, Value)>) -> Value {
    with(Value::record(fields), "kind", Value::str(kind))
}

impl Notation<'_> {
    pub fn read(bench: &mut Bench, sources: &[Value]) -> Value {
        let mut it = Notation { bench, source: Value::NIL, at: 0, last: 0, tokens: <_>::default() };
        let (mut description, mut rules) = (Value::record([("name", Value::str("G"))]), Vec::new());
        for source in sources {
            (it.source, it.at) = (source.clone(), 0);
            it.advance(0);
            while !it.rest().is_empty() {
                if it.eat("token ") {
                    it.token();
                } else if it.eat("tree") {
                    description = with(description, "tree", Value::bool(true));
                } else if let Some(key) = ["skip", "reserved"].into_iter().find(|key| it.eat(key)) {
                    description = with(description, key, it.terms());
                } else {
                    rules.push(it.rule());
                }
                it.expect(";");
            }
        }
        with(description, "rules", Value::tuple(rules))
    }

    fn rest(&self) -> &str {
        &self.source.as_str().unwrap()[self.at..]
    }

    fn advance(&mut self, len: usize) -> Value {
        let start = self.at;
        self.last = start + len;
        self.at += self.rest().len() - self.rest()[len..].trim_start().len();
        self.since(start)
    }

    fn since(&self, start: usize) -> Value {
        self.source.view(start..self.last.max(start)).unwrap()
    }

    fn eat(&mut self, text: &str) -> bool {
        self.rest().starts_with(text) && !self.advance(text.len()).is_nil()
    }

    fn eat_adjoining(&mut self, text: &str) -> bool {
        self.at == self.last && self.eat(text)
    }

    fn expect(&mut self, text: &str) {
        assert!(self.eat(text), "expected {text} at {}", self.rest());
    }

    fn word(&mut self) -> Option<Value> {
        let len = self.rest().find(|c: char| !c.is_alphanumeric()).unwrap_or(self.rest().len());
        (len > 0).then(|| self.advance(len))
    }

    fn words(&mut self) -> Value {
        let words = std::iter::from_fn(|| self.word().inspect(|_| _ = self.eat(",")));
        Value::tuple(words.map(|word| if word.as_str() == Some("nil") { Value::NIL } else { word }))
    }

    fn inputs(&mut self) -> Value {
        if !self.eat_adjoining("(") {
            return Value::tuple([]);
        }
        let names = self.words();
        self.expect(")");
        names
    }

    /// What stands between the character here and the one that closes it.
    fn enclosed(&mut self, close: char) -> Value {
        let (mut depth, mut characters) = (0, self.rest().char_indices().skip(1));
        let end = loop {
            match characters.next().unwrap() {
                (_, '\\') => _ = characters.next(),
                (_, '{') if close == '}' => depth += 1,
                (end, found) if found == close && depth == 0 => break end,
                (_, '}') if close == '}' => depth -= 1,
                _ => {}
            }
        };
        self.advance(end + 1).view(1..end).unwrap()
    }

    fn function(&mut self, body: &Value, first: &[&str], inputs: &Value) -> Value {
        let names = inputs.items().iter().map(|name| name.as_str().unwrap());
        let params: Vec<_> = first.iter().copied().chain(names).chain(["return"]).collect();
        self.bench.function(body, &params)
    }

    fn pattern(&mut self) -> Value {
        let start = self.at;
        let pattern = if self.rest().starts_with('/') {
            kind("regex", [("text", self.enclosed('/'))])
        } else if self.rest().starts_with('"') {
            let text = unescape(&self.enclosed('"')).unwrap();
            kind("literal", [("text", text), ("any_case", Value::bool(self.eat_adjoining("i")))])
        } else {
            let operator = self.word().unwrap().to_string().replace("fromto", "from_to");
            self.expect("(");
            let parts =
                Value::tuple(std::iter::from_fn(|| (!self.eat(")")).then(|| self.pattern())));
            kind(&operator, [("parts", parts)])
        };
        with(pattern, "place", self.since(start))
    }

    fn token(&mut self) {
        let name = self.word().unwrap();
        self.expect("=");
        let mut token = kind("token", [("name", name.clone()), ("pattern", self.pattern())]);
        if self.rest().starts_with('{') {
            let body = self.enclosed('}');
            token = with(token, "function", self.function(&body, &["text"], &Value::NIL));
        }
        self.tokens.insert(name.to_string(), token);
    }

    fn rule(&mut self) -> Value {
        let flags = ["entry", "lexical", "inline"].map(|flag| (flag, Value::bool(self.eat(flag))));
        let rule = with(Value::record(flags), "name", self.word().unwrap());
        let rule = with(rule, "inputs", self.inputs());
        self.expect("::=");
        let productions = self.alternatives("outputs");
        let outputs = productions.items()[0].field("outputs").unwrap().clone();
        with(with(rule, "outputs", outputs), "productions", productions)
    }

    fn alternatives(&mut self, gives: &str) -> Value {
        let mut alternatives = Vec::new();
        while alternatives.is_empty() || self.eat("|") {
            let start = self.at;
            let label = if self.eat("#") { self.word().unwrap() } else { Value::NIL };
            let (terms, mut mark) = (self.terms(), Value::NIL);
            if self.eat("[") {
                let (grouping, level) = (self.word().unwrap(), self.word().unwrap().to_string());
                mark = Value::tuple([grouping, Value::int(level.parse().unwrap())]);
                self.expect("]");
            }
            let results = if self.eat("=>") { self.words() } else { Value::tuple([]) };
            let fields =
                [("label", label), ("terms", terms), ("precedence", mark), (gives, results)];
            alternatives.push(with(Value::record(fields), "place", self.since(start)));
        }
        Value::tuple(alternatives)
    }

    fn terms(&mut self) -> Value {
        let ends = |it: &Self| it.rest().starts_with([';', '|', ')', '[', '=']);
        Value::tuple(std::iter::from_fn(|| (!ends(self)).then(|| self.term())))
    }

    fn term(&mut self) -> Value {
        let head = self.rest().trim_start_matches(|c: char| c.is_alphanumeric() || c == ',');
        let outputs = if head.starts_with(':') { self.words() } else { Value::tuple([]) };
        self.eat(":");
        let start = self.at;
        let term = with(self.primary(), "outputs", outputs.clone());
        let term = with(term, "place", self.since(start));
        let Some(suffix) = ["?", "*", "+"].into_iter().find(|it| self.eat(it)) else { return term };
        let carried = if self.eat("^") { self.inputs() } else { Value::NIL };
        // A group of one alternative is the body itself, so that it can rebind what is carried.
        let body = match term.field("alternatives").map(Value::items) {
            Some([only]) => only.clone(),
            _ => Value::record([("terms", Value::tuple([term])), ("results", outputs.clone())]),
        };
        let fields = [
            ("terms", body.field("terms").unwrap().clone()),
            ("results", body.field("results").unwrap().clone()),
            ("least", Value::int((suffix == "+").into())),
            ("outputs", outputs),
            ("carried", carried),
            ("place", self.since(start)),
        ];
        kind(if suffix == "?" { "option" } else { "repeat" }, fields)
    }

    fn primary(&mut self) -> Value {
        if self.rest().starts_with('"') {
            return self.pattern();
        } else if self.eat("$copy") {
            return kind("copy", [("inputs", self.inputs())]);
        } else if let Some(opening) = ["(", "&(", "!("].into_iter().find(|it| self.eat(it)) {
            let choice = kind("choice", [("alternatives", self.alternatives("results"))]);
            self.expect(")");
            let look = [
                ("terms", Value::tuple([choice.clone()])),
                ("negative", Value::bool(opening == "!(")),
            ];
            return if opening == "(" { choice } else { kind("look", look) };
        }
        let (which, first) = match self.word() {
            None => ("action", &[][..]),
            Some(word) if word.as_str() == Some("if") => ("test", &[][..]),
            Some(word) if word.as_str() == Some("call") => ("call", &["input", "position"][..]),
            Some(name) => return self.named(name),
        };
        let (body, inputs) = (self.enclosed('}'), self.inputs());
        kind(which, [("function", self.function(&body, first, &inputs)), ("inputs", inputs)])
    }

    fn named(&mut self, name: Value) -> Value {
        if self.eat(".") {
            let known = self.bench.grammars.iter().find(|(known, _)| name.as_str() == Some(known));
            let fields = [("grammar", known.unwrap().1.clone()), ("name", self.word().unwrap())];
            return with(kind("foreign", fields), "inputs", self.inputs());
        }
        let token = self.tokens.get(&name.to_string()).cloned();
        token.unwrap_or_else(|| kind("rule", [("name", name), ("inputs", self.inputs())]))
    }
}
