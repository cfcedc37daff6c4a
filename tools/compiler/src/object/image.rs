//! Writes constants as the steps by which the runtime builds them.

use crate::constants::{Const, Constant, LamId, Pool, is_placeless};
use mdsl_native::image::step;
use mdsl_runtime::{Error, Result, Value};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

#[derive(Default)]
pub struct Steps {
    pub words: Vec<u32>,
    pub text: Vec<u8>,
    /// The values of this process that the steps refer to.
    pub given: Vec<Value>,
    /// How many constants there is room for: the pool's, then the strings that places lie in.
    pub count: usize,
    /// The index of each of those strings, by its address.
    roots: FxHashMap<u64, usize>,
}

/// The steps that build `wanted`, with all that they hold.
pub fn steps(
    pool: &Pool,
    wanted: impl Iterator<Item = Const>,
    descriptors: &FxHashMap<LamId, usize>,
) -> Result<Steps> {
    let mut needed = BTreeSet::new();
    wanted.for_each(|root| pool.reach(root, |constant| needed.insert(constant)));
    let mut steps = Steps { count: pool.count(), ..Steps::default() };
    for &constant in &needed {
        steps.make(constant.0, &pool[constant], descriptors);
    }
    for &holder in &needed {
        if let Constant::Cell(Some(content)) | Constant::Slot { content: Some(content), .. } =
            pool[holder]
        {
            steps.add(step::FILL, holder.0, &[content.0]);
        }
    }
    if steps.text.len() + 4 * steps.words.len() + 16 * steps.count > 1 << 30 {
        let help = "read large data while the program runs, not while it is loaded";
        return Err(Error::new("the program's constants take more than 1 GB").help(help));
    }
    Ok(steps)
}

impl Steps {
    fn add(&mut self, step: u32, index: usize, operands: &[usize]) {
        self.words.extend([step, index as u32, operands.len() as u32]);
        self.words.extend(operands.iter().map(|&operand| operand as u32));
    }

    /// The offset and length of a string that is added to the text.
    fn text(&mut self, text: &str) -> [usize; 2] {
        self.text.extend(text.as_bytes());
        [self.text.len() - text.len(), text.len()]
    }

    fn make(&mut self, index: usize, constant: &Constant, descriptors: &FxHashMap<LamId, usize>) {
        let parts = || constant.parts().into_iter().map(|part| part.0);
        let (step, operands) = match constant {
            Constant::Plain(value) => return self.plain(index, value),
            Constant::Atom(number, text) => {
                let [offset, len] = self.text(text.as_str().unwrap_or_default());
                (step::ATOM, vec![*number, offset, len])
            }
            Constant::Packed { layout, .. } => {
                (step::PACK, [*layout].into_iter().chain(parts()).collect())
            }
            Constant::Tuple(_) => (step::TUPLE, parts().collect()),
            Constant::Map(_) => (step::MAP, parts().collect()),
            Constant::Tagged(_) => (step::TAGGED, parts().collect()),
            Constant::Cell(_) => (step::CELL, Vec::new()),
            Constant::Slot { name, .. } => (step::SLOT, vec![name.0]),
            Constant::Function(lam) => (step::FUNCTION, vec![descriptors[lam]]),
            Constant::Staged(lambda, _) => {
                (step::STAGED, [lambda.index()].into_iter().chain(parts()).collect())
            }
            Constant::Given(value) => {
                self.given.push(value.clone());
                (step::GIVEN, vec![self.given.len() - 1])
            }
        };
        self.add(step, index, &operands);
    }

    fn plain(&mut self, index: usize, value: &Value) {
        let tag = value.tag() as usize;
        let (Some(root), Some(range)) = (value.root(), value.range()) else {
            let bits = value.bits() as usize;
            return self.add(step::IMMEDIATE, index, &[tag, bits, bits >> 32]);
        };
        if is_placeless(value) {
            let [offset, len] = self.text(value.as_str().unwrap_or_default());
            return self.add(step::TEXT, index, &[tag, offset, len]);
        }
        let root = self.root(&root);
        self.add(step::VIEW, index, &[tag, root, range.start, range.end]);
    }

    fn root(&mut self, root: &Value) -> usize {
        if let Some(&known) = self.roots.get(&root.bits()) {
            return known;
        }
        let index = self.count;
        self.count += 1;
        self.roots.insert(root.bits(), index);
        match root.origin() {
            Some(origin) => {
                let (file, text) =
                    (self.text(&origin.file), self.text(root.as_str().unwrap_or_default()));
                self.add(
                    step::SOURCE,
                    index,
                    &[file[0], file[1], text[0], text[1], origin.internal.into()],
                );
            }
            None => self.plain(index, root),
        }
        index
    }
}
