//! Reads a grammar's description, to find the rules and tokens that its documentation shows.

use mdsl_runtime::{Value, quote};
use rustc_hash::{FxHashMap, FxHashSet};

/// How many rules of grammar functions are drawn in the place of one.
const MOST_HELPERS: usize = 12;

pub fn text<'a>(part: &'a Value, key: &str) -> &'a str {
    part.field(key).and_then(Value::as_str).unwrap_or_default()
}

pub fn list<'a>(part: &'a Value, key: &str) -> &'a [Value] {
    part.field(key).and_then(Value::as_tuple).unwrap_or_default()
}

pub fn flag(part: &Value, key: &str) -> bool {
    part.field(key).and_then(Value::as_bool).unwrap_or_default()
}

pub struct Grammar<'a> {
    pub description: &'a Value,
    rules: FxHashMap<&'a str, &'a Value>,
    /// The rules that are only there to give an error.
    refused: FxHashSet<&'a str>,
}

impl<'a> Grammar<'a> {
    pub fn of(value: &'a Value) -> Option<Grammar<'a>> {
        let (_, parts) = value.as_tagged().filter(|(kind, _)| *kind == "grammar")?;
        let description = parts.field("description")?;
        let rules = list(description, "rules").iter().map(|rule| (text(rule, "name"), rule));
        let mut grammar = Grammar { description, rules: rules.collect(), refused: <_>::default() };
        loop {
            let is_refused = |rule: &&Value| grammar.are_refused(list(rule, "productions"));
            let refused = list(description, "rules").iter().filter(is_refused);
            let refused: FxHashSet<_> = refused.map(|rule| text(rule, "name")).collect();
            if refused.len() == grammar.refused.len() {
                return Some(grammar);
            }
            grammar.refused = refused;
        }
    }

    /// Whether reading a term or a production always ends in an error. Such parts are not shown.
    pub fn is_refused(&self, part: &Value) -> bool {
        match text(part, "kind") {
            "rule" => self.refused.contains(text(part, "name")),
            "choice" => self.are_refused(list(part, "alternatives")),
            "option" | "look" => false,
            "repeat" if !is_needed(part) => false,
            _ => flag(part, "refuses") || self.has_refused(part),
        }
    }

    /// Whether that holds for one of the terms in `part`.
    pub fn has_refused(&self, part: &Value) -> bool {
        list(part, "terms").iter().any(|term| self.is_refused(term))
    }

    fn are_refused(&self, alternatives: &[Value]) -> bool {
        alternatives.iter().all(|it| self.has_refused(it))
    }

    /// `parts`, and every production, alternative and term inside them that is shown.
    fn terms_in(&self, parts: &'a [Value]) -> Vec<&'a Value> {
        let (mut pending, mut found): (Vec<_>, _) = (parts.iter().rev().collect(), Vec::new());
        while let Some(part) = pending.pop() {
            if !self.has_refused(part) {
                for key in ["productions", "alternatives", "terms"] {
                    pending.extend(list(part, key).iter().rev());
                }
                found.push(part);
            }
        }
        found
    }

    pub fn name(&self) -> &'a str {
        text(self.description, "name")
    }

    pub fn has_entry(&self, grammar: &str, entry: &str) -> bool {
        self.name() == grammar && self.rules.get(entry).is_some_and(|rule| flag(rule, "entry"))
    }

    /// The rule that a grammar function made, if it is small and simple enough to be drawn in
    /// the place where it is used.
    pub fn helper(&self, name: &str) -> Option<&'a Value> {
        let rule = self.rules.get(name).filter(|rule| flag(rule, "inline"))?;
        if list(self.description, "skip").iter().any(|term| text(term, "name") == name) {
            return None;
        }
        let (mut pending, mut uses) = (vec![*rule], 0);
        while let Some(rule) = pending.pop() {
            let used = self.terms_in(list(rule, "productions"));
            let used = used.into_iter().filter(|term| text(term, "kind") == "rule");
            let used = used.filter_map(|term| self.rules.get(text(term, "name")).copied());
            pending.extend(used.filter(|rule| flag(rule, "inline")));
            uses += 1;
            if uses > MOST_HELPERS {
                return None;
            }
        }
        Some(rule)
    }

    /// The rules that have a diagram of their own, entries first.
    pub fn rules(&self) -> Vec<&'a Value> {
        let mut rules: Vec<_> = list(self.description, "rules").iter().collect();
        rules.retain(|rule| self.helper(text(rule, "name")).is_none());
        rules.retain(|rule| flag(rule, "entry") || !self.refused.contains(text(rule, "name")));
        rules.sort_by_key(|rule| !flag(rule, "entry"));
        rules
    }

    pub fn title(&self, name: &'a str) -> &'a str {
        self.rules
            .get(name)
            .map(|rule| text(rule, "title"))
            .filter(|it| !it.is_empty())
            .unwrap_or(name)
    }

    /// Each token that has a name, in the order of first use.
    pub fn tokens(&self) -> Vec<&'a Value> {
        let mut terms = self.terms_in(list(self.description, "rules"));
        terms.extend(list(self.description, "skip"));
        let mut seen = FxHashSet::default();
        terms.retain(|term| is_named_token(term) && seen.insert(text(term, "name")));
        terms
    }
}

pub fn is_named_token(term: &Value) -> bool {
    text(term, "kind") == "token" && !text(term, "name").starts_with('/')
}

/// Whether a repetition reads its terms once at least.
pub fn is_needed(repeat: &Value) -> bool {
    repeat.field("least").and_then(Value::as_int) == Some(1)
}

/// `(inputs)->Name->(outputs)`
pub fn signature(rule: &Value, title: &str) -> String {
    let names = |key| {
        let names: Vec<_> = list(rule, key).iter().map(Value::to_string).collect();
        (!names.is_empty()).then(|| names.join(", "))
    };
    let inputs = names("inputs").map(|names| format!("({names})->")).unwrap_or_default();
    let outputs = names("outputs").map(|names| format!("->({names})")).unwrap_or_default();
    format!("{inputs}{title}{outputs}")
}

pub fn literal(term: &Value) -> String {
    quote(text(term, "text")) + if flag(term, "any_case") { "i" } else { "" }
}

/// A token's pattern. The parser generator has bounded its depth.
pub fn pattern(shape: &Value) -> String {
    let enclosed = |part: &Value| match list(part, "parts") {
        [] | [_] => pattern(part),
        _ => format!("({})", pattern(part)),
    };
    let parts: Vec<_> = list(shape, "parts").iter().map(enclosed).collect();
    match text(shape, "kind") {
        "regex" => format!("/{}/", text(shape, "text")),
        "literal" => literal(shape),
        "either" => parts.join(" | "),
        "both" => parts.join(" & "),
        "from_to" => parts.join(" .. "),
        "not" => format!("~{}", parts.concat()),
        "star" => parts.concat() + "*",
        "plus" => parts.concat() + "+",
        "optional" => parts.concat() + "?",
        _ => parts.join(" "),
    }
}
