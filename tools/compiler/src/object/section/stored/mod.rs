//! A unit as plain data that bincode can write.

mod read;
mod write;

use bincode::{Decode, Encode};

#[derive(Encode, Decode)]
pub struct Stored {
    roots: Vec<Root>,
    /// Each name with its span.
    vars: Vec<(String, u32)>,
    constants: Vec<Plain>,
    lambdas: Vec<Lambda>,
    tuples: Vec<Vec<Arg>>,
    /// Each with its span.
    bodies: Vec<(Guard, Form, u32)>,
    places: Vec<Plain>,
    /// Each with its variable, which a group does not use.
    globals: Vec<(u32, Global)>,
    value: Atom,
}

/// A string that others are cut from, with its file and whether that is part of mdsl.
#[derive(Encode, Decode)]
struct Root(String, Option<(String, bool)>);

#[derive(Encode, Decode)]
enum Plain {
    Nil,
    Bool(bool),
    Int(i64),
    Float(f64),
    Stage(bool),
    Prim(String),
    Text { text: String, is_name: bool },
    View { root: usize, start: usize, end: usize, is_name: bool },
}

#[derive(Clone, Copy, Encode, Decode)]
enum Atom {
    Var(u32),
    Const(u32),
    Lambda(u32),
    Tuple(u32),
}

/// An atom, and whether it is spliced.
type Arg = (Atom, bool);

/// Each variable with its lambda.
type Members = Vec<(u32, u32)>;

#[derive(Encode, Decode)]
struct Lambda {
    name: String,
    params: Vec<u32>,
    pack: Option<usize>,
    stage: u32,
    body: u32,
    span: u32,
}

#[derive(Encode, Decode)]
enum Form {
    Call(Atom, Vec<Arg>),
    Fix { stage: u32, members: Members, body: u32 },
}

#[derive(Encode, Decode)]
enum Guard {
    Always,
    Never,
    Var(u32),
    Shared,
    Formula(Vec<GuardOp>),
}

#[derive(Encode, Decode)]
enum GuardOp {
    Var(u32),
    Const(bool),
    Not,
    And,
    Or,
}

#[derive(Encode, Decode)]
enum Global {
    Let(Atom),
    Group(Members),
    Map(Vec<(Atom, Atom)>),
    Tagged(Plain, Atom),
    Cell(Atom),
    Slot(Plain, Option<Atom>),
    Grammar(Atom),
}
