//! Values as plain data.
//!
//! The parts of a value lie in one flat table, each after its own parts. So nothing recurses over a
//! deep value, not even dropping it, and what is shared stays shared.

use mdsl_runtime::{Value as Live, tag};
use rustc_hash::FxHashMap;
use std::fmt;
use std::sync::Arc;

/// What a text gave. It does not depend on its [`Language`](crate::Language), is cheap to clone, and
/// displays as `print` writes it.
#[derive(Clone)]
pub struct Value {
    nodes: Arc<[Node]>,
    index: usize,
}

enum Node {
    Nil,
    Bool(bool),
    Int(i64),
    Float(f64),
    String(Box<str>),
    Tuple(Box<[usize]>),
    /// Keys and values in turn.
    Map(Box<[usize]>),
    /// Its kind, and how it is printed.
    Other(Box<[String; 2]>),
}

impl Value {
    /// What script's `kind` says: `nil`, `boolean`, `integer`, `float`, `string`, `tuple`, `map`,
    /// `function`, `cell`, or a tagged value's own kind. A name counts as a string.
    pub fn kind(&self) -> &str {
        match self.node() {
            Node::Nil => "nil",
            Node::Bool(_) => "boolean",
            Node::Int(_) => "integer",
            Node::Float(_) => "float",
            Node::String(_) => "string",
            Node::Tuple(_) => "tuple",
            Node::Map(_) => "map",
            Node::Other(other) => &other[0],
        }
    }

    /// Whether this is `nil`.
    pub fn is_nil(&self) -> bool {
        matches!(self.node(), Node::Nil)
    }

    /// A boolean.
    pub fn as_bool(&self) -> Option<bool> {
        if let Node::Bool(truth) = self.node() { Some(*truth) } else { None }
    }

    /// An integer.
    pub fn as_i64(&self) -> Option<i64> {
        if let Node::Int(number) = self.node() { Some(*number) } else { None }
    }

    /// A float, or the float nearest to an integer.
    pub fn as_f64(&self) -> Option<f64> {
        match self.node() {
            Node::Float(number) => Some(*number),
            _ => self.as_i64().map(|number| number as f64),
        }
    }

    /// The text of a string or a name.
    pub fn as_str(&self) -> Option<&str> {
        if let Node::String(text) = self.node() { Some(text) } else { None }
    }

    /// A tuple's items; none for any other value.
    pub fn items(&self) -> impl ExactSizeIterator<Item = Value> + DoubleEndedIterator {
        let items = if let Node::Tuple(items) = self.node() { &**items } else { &[] };
        items.iter().map(|&index| self.part(index))
    }

    /// A map's keys and values in the order of insertion; none for any other value.
    pub fn entries(&self) -> impl ExactSizeIterator<Item = (Value, Value)> + DoubleEndedIterator {
        let parts = if let Node::Map(parts) = self.node() { &**parts } else { &[] };
        parts.chunks_exact(2).map(|pair| (self.part(pair[0]), self.part(pair[1])))
    }

    /// What a map holds under a string. This looks at its entries one by one.
    pub fn field(&self, key: &str) -> Option<Value> {
        self.entries().find(|(own, _)| own.as_str() == Some(key)).map(|(_, value)| value)
    }

    fn node(&self) -> &Node {
        &self.nodes[self.index]
    }

    fn part(&self, index: usize) -> Value {
        Value { nodes: Arc::clone(&self.nodes), index }
    }

    pub(crate) fn copy_of(whole: &Live) -> Value {
        let (mut nodes, mut shared) = (Vec::new(), FxHashMap::default());
        // A value is met twice: to ask for its parts, and again once that many are `done`.
        let (mut pending, mut done) = (vec![(whole, None)], Vec::new());
        while let Some((value, count)) = pending.pop() {
            if let Some(&known) = shared.get(&value.identity()) {
                done.push(known);
            } else if let Some(count) = count {
                let parts = done.split_off(done.len() - count);
                if value.tag() >= tag::STR && !value.is_unique() {
                    shared.insert(value.identity(), nodes.len());
                }
                done.push(nodes.len());
                nodes.push(Node::of(value, parts.into()));
            } else {
                let parts = parts_of(value);
                pending.push((value, Some(parts.len())));
                pending.extend(parts.into_iter().rev().map(|part| (part, None)));
            }
        }
        Value { index: nodes.len() - 1, nodes: nodes.into() }
    }

    /// A value of this thread's runtime that is written just as this one is inside a tuple.
    fn revived(&self) -> Live {
        let mut reached = std::collections::BTreeSet::new();
        let mut pending = vec![self.index];
        while let Some(index) = pending.pop() {
            if let (true, Node::Tuple(parts) | Node::Map(parts)) =
                (reached.insert(index), &self.nodes[index])
            {
                pending.extend(parts);
            }
        }
        let mut made: FxHashMap<usize, Live> = FxHashMap::default();
        for index in reached {
            let part = |index: &usize| made[index].clone();
            let value = match &self.nodes[index] {
                Node::Nil => Live::NIL,
                Node::Bool(truth) => Live::bool(*truth),
                Node::Int(number) => Live::int(*number),
                Node::Float(number) => Live::float(*number),
                Node::String(text) => Live::str(text),
                Node::Tuple(items) => Live::tuple(items.iter().map(part)),
                Node::Map(parts) => {
                    Live::map(parts.chunks_exact(2).map(|pair| (part(&pair[0]), part(&pair[1]))))
                }
                Node::Other(other) => Live::tagged(Live::str(&other[0]), Live::size(index)),
            };
            made.insert(index, value);
        }
        made.remove(&self.index).unwrap_or_default()
    }
}

fn parts_of(value: &Live) -> Vec<&Live> {
    if value.is_map() {
        return value.map_entries().into_iter().flat_map(|(key, value)| [key, value]).collect();
    }
    value.as_tuple().unwrap_or_default().iter().collect()
}

impl Node {
    fn of(value: &Live, parts: Box<[usize]>) -> Node {
        match value.tag() {
            tag::NIL => Node::Nil,
            tag::BOOL => Node::Bool(value.as_bool().unwrap_or_default()),
            tag::INT => Node::Int(value.as_int().unwrap_or_default()),
            tag::FLOAT => Node::Float(value.as_float().unwrap_or_default()),
            tag::STR | tag::NAME => Node::String(value.as_str().unwrap_or_default().into()),
            tag::TUPLE => Node::Tuple(parts),
            tag::MAP => Node::Map(parts),
            _ => Node::Other(Box::new([value.kind().to_owned(), value.to_string()])),
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.node() {
            Node::Other(other) => out.write_str(&other[1]),
            _ => fmt::Display::fmt(&self.revived(), out),
        }
    }
}

/// As it is written inside a tuple, where a string has quotes.
impl fmt::Debug for Value {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        fmt::Debug::fmt(&self.revived(), out)
    }
}
