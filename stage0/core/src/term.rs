//! Terms, in an arena. Every variable has exactly one binder, and every lambda, body and tuple
//! stands in exactly one place.

use mdsl_runtime::{PrimId, Value};
use std::ops::{Index, IndexMut};
use std::rc::Rc;

/// A place in a source, or [`Span::NONE`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span(pub u32);

impl Span {
    pub const NONE: Span = Span(0);
}

#[derive(Clone, Debug)]
pub struct VarInfo {
    /// As the user wrote it; empty if they did not.
    pub name: Rc<str>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Atom {
    Var(Var),
    /// Any value that holds no symbol, primitives included.
    Const(ConstId),
    Lambda(LambdaId),
    Tuple(TupleId),
}

/// An argument or an item of a tuple.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Arg {
    pub atom: Atom,
    /// Written with `!`.
    pub splice: bool,
}

#[derive(Clone, Debug)]
pub struct Lambda {
    /// For messages and symbols; empty if it has none.
    pub name: Rc<str>,
    pub params: Vec<Var>,
    /// The index of the `!` parameter.
    pub pack: Option<usize>,
    pub stage: Var,
    pub body: BodyId,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Body {
    pub guard: Guard,
    pub form: Form,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Form {
    /// `let x v b` is the call of a literal lambda: `(x) { b } v`.
    Call {
        callee: Atom,
        args: Vec<Arg>,
    },
    Fix {
        stage: Var,
        members: Vec<(Var, LambdaId)>,
        body: BodyId,
    },
}

/// A body written without `@` has the guard `Var(stage)`, for the nearest stage parameter.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Guard {
    Always,
    Never,
    Var(Var),
    /// Stands on a body that the stager adds, only to name a value that is used twice or to
    /// rebuild one. It is printed as `@always`, but is no staging: it may as well run in sequence.
    Shared,
    /// In postfix order.
    Formula(Vec<GuardOp>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GuardOp {
    Var(Var),
    Const(bool),
    Not,
    And,
    Or,
}

#[derive(Clone, Debug, Default)]
pub struct Terms {
    pub vars: Vec<VarInfo>,
    pub constants: Vec<Value>,
    pub lambdas: Vec<Lambda>,
    pub tuples: Vec<Vec<Arg>>,
    pub bodies: Vec<Body>,
    /// The place of `Span(n)` is at `n - 1`.
    pub places: Vec<Value>,
}

macro_rules! ids {
    ($($id:ident: $item:ty = $table:ident;)*) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $id(pub u32);

        impl $id {
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl Index<$id> for Terms {
            type Output = $item;

            fn index(&self, id: $id) -> &$item {
                &self.$table[id.index()]
            }
        }

        impl IndexMut<$id> for Terms {
            fn index_mut(&mut self, id: $id) -> &mut $item {
                &mut self.$table[id.index()]
            }
        }
    )*};
}

ids! {
    Var: VarInfo = vars;
    ConstId: Value = constants;
    LambdaId: Lambda = lambdas;
    TupleId: Vec<Arg> = tuples;
    BodyId: Body = bodies;
}

fn append<T>(table: &mut Vec<T>, item: T) -> u32 {
    table.push(item);
    (table.len() - 1) as u32
}

impl Terms {
    pub fn var(&mut self, name: impl Into<Rc<str>>, span: Span) -> Var {
        Var(append(&mut self.vars, VarInfo { name: name.into(), span }))
    }

    pub fn constant(&mut self, value: Value) -> Atom {
        Atom::Const(ConstId(append(&mut self.constants, value)))
    }

    pub fn tuple(&mut self, items: Vec<Arg>) -> Atom {
        Atom::Tuple(TupleId(append(&mut self.tuples, items)))
    }

    pub fn lambda(&mut self, lambda: Lambda) -> LambdaId {
        LambdaId(append(&mut self.lambdas, lambda))
    }

    pub fn body(&mut self, body: Body) -> BodyId {
        BodyId(append(&mut self.bodies, body))
    }

    /// A span for `place`, a string cut from a source. Any other value gives [`Span::NONE`].
    pub fn span(&mut self, place: Value) -> Span {
        if place.as_str().is_none() {
            Span::NONE
        } else {
            Span(append(&mut self.places, place) + 1)
        }
    }

    /// The place of `span`, or `nil`.
    pub fn place(&self, span: Span) -> Value {
        span.0.checked_sub(1).map_or(Value::NIL, |index| self.places[index as usize].clone())
    }

    /// The primitive that `atom` is, if it is one.
    pub fn prim(&self, atom: Atom) -> Option<PrimId> {
        if let Atom::Const(id) = atom { self[id].as_prim() } else { None }
    }

    /// Whether a lambda's last parameter is named `return`, as in script and in actions. Messages
    /// do not count that one among its arguments.
    pub fn hides_continuation(&self, lambda: LambdaId) -> bool {
        self[lambda].params.last().is_some_and(|&last| &*self[last].name == "return")
    }
}

impl From<Atom> for Arg {
    fn from(atom: Atom) -> Arg {
        Arg { atom, splice: false }
    }
}

impl From<Var> for Arg {
    fn from(var: Var) -> Arg {
        Atom::Var(var).into()
    }
}
