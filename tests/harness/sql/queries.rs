//! Random queries whose results SQL fixes.
//!
//! So a `LIMIT` follows a total order, and what is grouped or made distinct never mixes `1` with
//! `1.0`. Only short reals become text, as versions of SQLite differ in how many digits they give.

use fastrand::Rng;

/// In a query's text, `@` stands before each of these.
pub const TABLES: [&str; 3] = ["a", "b", "c"];

const LITERALS: &[&str] =
    &["0", "1", "2", "3", "-1", "10", "2.5", "1.0", "NULL", "'1'", "'2.5'", "'ab'", "' 2'", "'3x'"];
const EXTREMES: &[&str] = &["9223372036854775807", "-9223372036854775807", "4294967296", "1e300"];
const COMPARISONS: &[&str] = &["=", "=", "<>", "<", "<=", ">", ">=", "IS", "IS NOT"];
const PATTERNS: &[&str] = &["'a%'", "'%B'", "'_'", "'%.%'", "'1%'", "'%_é'", "'!1%' ESCAPE '!'"];

pub struct Query {
    pub text: String,
    pub is_ordered: bool,
}

/// A table in a FROM clause.
#[derive(Clone)]
struct Source {
    table: &'static str,
    alias: String,
}

pub struct Generator {
    rng: Rng,
    suffixes: Vec<&'static str>,
    /// The sources of each open query, outermost first.
    scopes: Vec<Vec<Source>>,
    aliases: usize,
}

impl Generator {
    pub fn new(rng: Rng, suffixes: Vec<&'static str>) -> Generator {
        Generator { rng, suffixes, scopes: Vec::new(), aliases: 0 }
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.rng.usize(..choices.len())]
    }

    fn list(&mut self, most: usize, mut item: impl FnMut(&mut Self) -> String) -> String {
        (0..self.rng.usize(1..=most)).map(|_| item(self)).collect::<Vec<_>>().join(", ")
    }

    fn innermost(&self) -> Vec<Source> {
        self.scopes.last().cloned().unwrap_or_default()
    }

    /// Often unqualified, where that means the same.
    fn column_of(&mut self, source: &Source) -> String {
        let name = format!("{}_{}", source.table, self.pick(&self.suffixes.clone()));
        let alike = |other: &&Source| other.table == source.table;
        let nearest = self.scopes.iter().rev().find(|scope| scope.iter().any(|s| alike(&s)));
        let is_plain = nearest
            .is_some_and(|scope| scope.iter().filter(alike).all(|s| s.alias == source.alias));
        if is_plain && self.rng.bool() { name } else { format!("{}.{name}", source.alias) }
    }

    fn column_among(&mut self, sources: &[Source]) -> String {
        let index = self.rng.usize(..sources.len());
        self.column_of(&sources[index])
    }

    fn own_column(&mut self) -> String {
        self.column_among(&self.innermost())
    }

    fn leaf(&mut self) -> String {
        match self.rng.u8(..6) {
            0 | 1 => self.pick(LITERALS).to_owned(),
            2 => self.column_among(&self.scopes.concat()),
            _ => self.own_column(),
        }
    }

    fn text(&mut self) -> String {
        let (a, b) = (self.leaf(), self.leaf());
        match self.rng.u8(..7) {
            0 => format!("({a} || {b})"),
            1 => format!("{}({a})", self.pick(&["upper", "lower", "trim", "length", "quote"])),
            2 => format!("substr({a}, {}, {})", self.rng.i8(-3..4), self.rng.i8(-2..4)),
            3 => format!("replace({a}, '1', {b})"),
            4 => format!("{}({a}, {b})", self.pick(&["instr", "ltrim", "rtrim"])),
            _ => format!("CAST({a} AS TEXT)"),
        }
    }

    fn value(&mut self, depth: u32) -> String {
        let Some(depth) = depth.checked_sub(1) else { return self.leaf() };
        let a = self.value(depth);
        match self.rng.u8(..16) {
            0..4 => {
                format!("({a} {} {})", self.pick(&["+", "-", "*", "/", "%"]), self.value(depth))
            }
            4 => format!("({a} {} {})", self.pick(&["+", "-", "*"]), self.pick(EXTREMES)),
            5 => format!("({} {a})", self.pick(&["-", "+"])),
            6 => format!("CAST({a} AS {})", self.pick(&["INTEGER", "REAL", "NUMERIC"])),
            7 => format!("{}({a})", self.pick(&["typeof", "round", "sign"])),
            14 => format!("round({} / 7.0, {})", self.leaf(), self.rng.u8(..4)),
            8 => {
                let function = self.pick(&["coalesce", "nullif", "min", "max"]);
                format!("{function}({a}, abs({}))", self.leaf())
            }
            9 => format!("CASE WHEN {} THEN {a} ELSE {} END", self.test(depth), self.leaf()),
            10 => format!("CASE {a} WHEN {} THEN 1 WHEN {} THEN 2 END", self.leaf(), self.leaf()),
            11 => self.test(depth),
            12 => self.text(),
            13 => self.subquery(depth, Self::aggregate),
            _ => a,
        }
    }

    fn test(&mut self, depth: u32) -> String {
        let (a, not) = (self.value(depth), self.pick(&["", "NOT "]));
        let test = match (self.rng.u8(..13), depth.checked_sub(1)) {
            (0, _) => format!("{a} IS {not}NULL"),
            (1, _) => format!("{a} {not}BETWEEN {} AND {}", self.leaf(), self.leaf()),
            (2, _) => format!("{a} {not}IN ({})", self.list(4, Self::leaf)),
            (3, _) => format!("{} {not}LIKE {}", self.leaf(), self.pick(PATTERNS)),
            (4, _) => format!("{not}{a}"),
            (5 | 6, Some(depth)) => {
                let connective = self.pick(&["AND", "OR"]);
                format!("{not}({} {connective} {})", self.test(depth), self.test(depth))
            }
            (7, Some(depth)) => format!("{not}EXISTS {}", self.subquery(depth, |_| "*".into())),
            (8, Some(depth)) => format!("{a} {not}IN {}", self.subquery(depth, Self::own_column)),
            _ => format!("{a} {} {}", self.pick(COMPARISONS), self.leaf()),
        };
        format!("({test})")
    }

    fn aggregate(&mut self) -> String {
        let function = self.pick(&["count", "sum", "avg", "min", "max", "total"]);
        match self.rng.u8(..6) {
            0 => "count(*)".into(),
            1 => format!("{function}(DISTINCT {})", self.own_column()),
            _ => format!("{function}({})", self.own_column()),
        }
    }

    /// Adds a source to the innermost query.
    fn source(&mut self, table: &'static str) -> String {
        self.aliases += 1;
        let alias = format!("s{}", self.aliases);
        let text = match self.rng.u8(..8) {
            0 => format!("(SELECT * FROM @{table} WHERE {table}_k % 3 > 0) {alias}"),
            1 => format!("(SELECT * FROM @{table} ORDER BY {table}_t, 1 LIMIT 5) AS {alias}"),
            _ => format!("@{table} {alias}"),
        };
        self.scopes.last_mut().into_iter().for_each(|scope| {
            scope.push(Source { table, alias: alias.clone() });
        });
        text
    }

    /// An equality between the newest source and an earlier one, which can be hashed.
    fn link(&mut self) -> String {
        let mut sources = self.scopes.concat();
        let newest = sources.split_off(sources.len() - 1);
        let mut sides = [self.column_among(&newest), self.column_among(&sources)];
        self.rng.shuffle(&mut sides);
        sides.join(" = ")
    }

    /// Opens a query, and gives its FROM and WHERE clauses.
    fn open(&mut self, most: usize, depth: u32) -> String {
        let mut tables = TABLES;
        self.rng.shuffle(&mut tables);
        self.scopes.push(Vec::new());
        let mut text = format!("FROM {}", self.source(tables[0]));
        let mut conditions = Vec::new();
        if self.scopes.len() > 1 && self.rng.bool() {
            conditions.push(self.link());
        }
        for table in &tables[1..self.rng.usize(1..=most)] {
            let (join, source) = (self.pick(&[",", " JOIN", " LEFT JOIN"]), self.source(table));
            let on = match self.rng.u8(..5) {
                0 => self.test(0),
                1 => format!("{} AND {}", self.link(), self.test(0)),
                2 => format!("{} AND {}", self.link(), self.link()),
                _ => self.link(),
            };
            text += &format!("{join} {source}");
            if join == "," { conditions.push(on) } else { text += &format!(" ON {on}") }
        }
        if self.rng.bool() {
            conditions.push(self.test(depth));
        }
        if conditions.is_empty() {
            text
        } else {
            format!("{text} WHERE {}", conditions.join(" AND "))
        }
    }

    fn subquery(&mut self, depth: u32, output: fn(&mut Self) -> String) -> String {
        let clauses = self.open(1, depth);
        let text = format!("(SELECT {} {clauses})", output(self));
        self.scopes.pop();
        text
    }

    fn direction(&mut self) -> &'static str {
        self.pick(&["", " DESC", " ASC NULLS LAST", " DESC NULLS FIRST"])
    }

    fn limit(&mut self) -> &'static str {
        self.pick(&["", " LIMIT 1", " LIMIT 5", " LIMIT 3 OFFSET 2"])
    }

    fn grouped(&mut self, clauses: &str) -> String {
        let (keys, totals) = (self.list(2, Self::own_column), self.list(3, Self::aggregate));
        let having = format!("{} {} 2", self.aggregate(), self.pick(COMPARISONS));
        match self.rng.u8(..4) {
            0 => format!("SELECT {totals} {clauses}"),
            1 => format!("SELECT {keys}, {totals} {clauses} GROUP BY {keys} HAVING {having}"),
            2 => format!("SELECT {} AS g, {totals} {clauses} GROUP BY g", self.test(1)),
            _ => format!("SELECT {keys}, {totals} {clauses} GROUP BY {keys}"),
        }
    }

    fn sorted(&mut self, clauses: &str) -> String {
        let keys = self.innermost().into_iter().map(|s| format!("{}.{}_k", s.alias, s.table));
        let (keys, value) = (keys.collect::<Vec<_>>().join(", "), self.value(2));
        let column = self.own_column();
        let term = [column.as_str(), "1", "v"][self.rng.usize(..3)];
        let (direction, limit) = (self.direction(), self.limit());
        format!("SELECT {value} AS v, {keys} {clauses} ORDER BY {term}{direction}, {keys}{limit}")
    }

    fn compound(&mut self, clauses: &str) -> String {
        let part = |generator: &mut Self, clauses: &str| {
            let column = generator.own_column();
            format!("SELECT {column}, typeof({column}) {clauses}")
        };
        let first = part(self, clauses);
        self.scopes.clear();
        let clauses = self.open(2, 1);
        let second = part(self, &clauses);
        let operator = self.pick(&["UNION", "UNION ALL", "EXCEPT", "INTERSECT"]);
        format!("{first} {operator} {second} ORDER BY 1{}, 2{}", self.direction(), self.limit())
    }

    pub fn query(&mut self) -> Query {
        self.scopes.clear();
        self.aliases = 0;
        let clauses = self.open(3, 2);
        let (text, is_ordered) = match self.rng.u8(..10) {
            0 | 1 => (self.grouped(&clauses), false),
            2 | 3 => (self.sorted(&clauses), true),
            4 => (self.compound(&clauses), true),
            5 => (format!("SELECT DISTINCT {} {clauses}", self.list(2, Self::own_column)), false),
            6 => (format!("SELECT *, {} {clauses}", self.test(2)), false),
            _ => (format!("SELECT 0, {} {clauses}", self.list(3, |this| this.value(3))), false),
        };
        Query { text, is_ordered }
    }
}
