//! Instruction selection for one body: its kind of node, and its operands as a flat list in which
//! the inline lambdas are marked.

use crate::bytecode::{Kind, Primitive};
use crate::fast_path::FastPath;
use mdsl_core::{Arg, Atom, BodyId, ConstId, Form, Lambda, LambdaId, Terms, Var};
use mdsl_runtime::{Control, Run};

/// An operand whose variables have no slots yet.
#[derive(Clone, Copy)]
pub enum Item {
    Var(Var),
    Const(ConstId),
    Closure(LambdaId),
    Inline(LambdaId),
    /// The members of the `fix` that this body is.
    Group,
    Open,
    Close,
    Splice,
}

/// Adds a body's operands to `items`. The body of a `fix` becomes a lambda of the group's names.
pub fn flatten(terms: &mut Terms, body: BodyId, items: &mut Vec<Item>) -> Kind {
    let span = terms[body].span;
    match &terms[body].form {
        Form::Call { callee, args } => flatten_call(terms, *callee, args, items),
        &Form::Fix { stage, ref members, body } => {
            let params: Vec<Var> = members.iter().map(|(name, _)| *name).collect();
            let kind = Kind::Fix(params.len() as u32);
            let rest = Lambda { name: "".into(), params, pack: None, stage, body, span };
            items.extend([Item::Group, Item::Inline(terms.lambda(rest))]);
            kind
        }
    }
}

fn flatten_call(terms: &Terms, callee: Atom, args: &[Arg], items: &mut Vec<Item>) -> Kind {
    let kind = classify(terms, callee, args);
    for (index, arg) in std::iter::once(&callee.into()).chain(args).enumerate() {
        let inline = match kind {
            Kind::Let => index == 0,
            Kind::If => index >= 2 && takes(terms, arg.atom, 0),
            Kind::Prim(_) | Kind::Fast(..) => index == args.len(),
            _ => false,
        };
        match arg.atom {
            Atom::Lambda(lambda) if inline => items.push(Item::Inline(lambda)),
            _ => flatten_arg(terms, *arg, items),
        }
    }
    kind
}

fn flatten_arg(terms: &Terms, mut arg: Arg, items: &mut Vec<Item>) {
    let mut tuples = Vec::new();
    loop {
        items.push(match arg.atom {
            Atom::Var(var) => Item::Var(var),
            Atom::Const(id) => Item::Const(id),
            Atom::Lambda(lambda) => Item::Closure(lambda),
            Atom::Tuple(_) => Item::Open,
        });
        match arg.atom {
            Atom::Tuple(id) => tuples.push((terms[id].iter(), arg.splice)),
            _ => items.extend(arg.splice.then_some(Item::Splice)),
        }
        arg = loop {
            let Some((rest, splice)) = tuples.last_mut() else { return };
            if let Some(next) = rest.next() {
                break *next;
            }
            items.push(Item::Close);
            items.extend(splice.then_some(Item::Splice));
            tuples.pop();
        };
    }
}

/// Whether `atom` is a literal lambda of exactly `count` parameters.
fn takes(terms: &Terms, atom: Atom, count: usize) -> bool {
    matches!(atom, Atom::Lambda(id) if terms[id].pack.is_none() && terms[id].params.len() == count)
}

/// Whatever might fail for its number of arguments is left as a call.
fn classify(terms: &Terms, callee: Atom, args: &[Arg]) -> Kind {
    let is_tuple = |atom| matches!(atom, Atom::Tuple(_));
    if is_tuple(callee) {
        return Kind::CallOfTuple;
    }
    if args.iter().any(|arg| arg.splice) {
        return Kind::Call;
    }
    if takes(terms, callee, args.len()) {
        return Kind::Let;
    }
    let (Some(id), Some((last, operands))) = (terms.prim(callee), args.split_last()) else {
        return Kind::Call;
    };
    let (prim, flat) = (id.get(), !args.iter().any(|arg| is_tuple(arg.atom)));
    match prim.run {
        Run::Control(Control::If) if args.len() == 3 && flat => Kind::If,
        Run::Function(run)
            if (prim.least..=prim.most).contains(&operands.len())
                && takes(terms, last.atom, prim.gives.into()) =>
        {
            let primitive = Primitive { prim, run };
            let fast_path = FastPath::of(prim).filter(|_| flat);
            fast_path.map_or(Kind::Prim(primitive), |fast_path| Kind::Fast(fast_path, primitive))
        }
        _ => Kind::Call,
    }
}
