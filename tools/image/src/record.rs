//! The format of an image: records in bincode, then two tables and their sizes in plain words.
//!
//! ```text
//! records… | offset of each record | rank of each symbol | records, symbols
//! ```
//!
//! The first record is the root. Symbols are numbered as the writer meets them. Their ranks give
//! back the order in which they were made, on which staging relies.

use crate::mirror::{Condition, Gate, Source, Use};
use bincode::{Decode, Encode};
use mdsl_stager::bytecode::{NodeId, Slot};

/// A record of this image if `image` is 0, and otherwise of the linked image `image - 1`.
#[derive(Clone, Copy, Encode, Decode)]
pub struct Link {
    pub image: u32,
    pub index: u32,
}

/// A value. Fields named `var`, `signature`, `names` and `code`, here and below, are indices of
/// this image's records.
#[derive(Clone, Copy, Encode, Decode)]
pub enum Item {
    Nil,
    Bool(bool),
    Int(i64),
    Float(u64),
    Stage(bool),
    Prim(u16),
    Symbol {
        number: u32,
        var: u32,
    },
    Object(Link),
    /// A string, as a name.
    Name(Link),
    /// A later member of a group.
    Member(Link, u32),
}

#[derive(Encode, Decode)]
pub enum Record {
    /// The image's value.
    Root(Item),
    /// For a source: its file, whether that is part of mdsl, and how many lines come before it.
    Text(String, Option<(String, bool, usize)>),
    View {
        root: Link,
        start: usize,
        end: usize,
    },
    /// A map has keys and values in turn. `lowest` is the symbol of its mark, if it is open.
    Block {
        tag: u32,
        items: Vec<Item>,
        lowest: Option<u32>,
    },
    Cell(Item),
    Slot {
        name: Item,
        content: Option<Item>,
    },
    Closure {
        code: u32,
        captures: Vec<Item>,
    },
    Lambda {
        first: u32,
        signature: u32,
        body: ResidualBody,
    },
    Group {
        first: u32,
        names: Vec<u32>,
        members: Vec<Item>,
    },
    Var(String, Item),
    Signature(Signature),
    /// A function or a group, with every node inside it. Nodes are numbered from 0.
    Code(Vec<Function>, Vec<Node>),
}

#[derive(Encode, Decode)]
pub struct ResidualBody {
    pub guard: Condition<Item>,
    pub is_fix: bool,
    pub parts: Vec<Item>,
    pub place: Item,
}

#[derive(Encode, Decode)]
pub struct Signature {
    pub name: String,
    /// The parameters, then the stage.
    pub vars: Vec<u32>,
    pub pack: Option<usize>,
    pub place: Item,
}

#[derive(Encode, Decode)]
pub struct Function {
    pub node: NodeId,
    pub params: usize,
    pub pack: Option<usize>,
    /// The first member of a group has the names of all.
    pub names: Vec<u32>,
    pub sources: Option<Vec<Source>>,
}

#[derive(Encode, Decode)]
pub struct Node {
    pub kind: Kind,
    pub keeps_stage: bool,
    pub is_continuation: bool,
    pub owner_distance: u32,
    pub operands: Vec<Operand>,
    pub dead_if_true: Option<Slot>,
    pub place: Item,
    pub gate: Gate,
    pub watches: Vec<(NodeId, Condition<Slot>)>,
    pub signature: u32,
    /// How many nodes it spans.
    pub size: u32,
}

#[derive(Encode, Decode)]
pub enum Kind {
    Call,
    CallOfTuple,
    Let,
    Fix(u32),
    If,
    /// The primitive is the first operand.
    Prim,
    Fast,
    Move(u8),
}

#[derive(Encode, Decode)]
pub enum Operand {
    Slot(Use),
    Const(Item),
    Closure(Box<(Vec<Function>, Vec<Use>)>),
    Inline(NodeId),
    Open,
    Close,
    Splice,
}

impl Item {
    pub fn link(self) -> Option<Link> {
        match self {
            Item::Object(link) | Item::Name(link) | Item::Member(link, _) => Some(link),
            _ => None,
        }
    }
}

impl Record {
    /// Visits the records that must be made before this one, and that may nest to any depth.
    pub fn each_part(&self, visit: impl FnMut(Link)) {
        let (items, code): (&[Item], _) = match self {
            Record::Block { items, .. } | Record::Group { members: items, .. } => (items, None),
            Record::Root(item) | Record::Slot { name: item, .. } => {
                (std::slice::from_ref(item), None)
            }
            Record::Closure { code, captures } => (captures, Some(Link { image: 0, index: *code })),
            Record::Lambda { body, .. } => (&body.parts, None),
            Record::Code(_, nodes) => {
                let operands = nodes.iter().flat_map(|node| &node.operands);
                return operands.filter_map(Operand::link).for_each(visit);
            }
            _ => return,
        };
        items.iter().filter_map(|item| item.link()).chain(code).for_each(visit);
    }
}

impl Operand {
    fn link(&self) -> Option<Link> {
        if let Operand::Const(item) = self { item.link() } else { None }
    }
}

pub fn encode(record: &Record, bytes: &mut Vec<u8>) {
    // Nothing in a record can fail to be encoded, and a vector takes all that it is given.
    bincode::encode_into_std_write(record, bytes, bincode::config::standard()).ok();
}

const WORD: usize = size_of::<u32>();

/// The bytes of an image.
#[derive(Default)]
pub struct Layout {
    bytes: Vec<u8>,
    /// Where the offsets start.
    tables: usize,
    pub records: u32,
    pub symbols: u32,
}

impl Layout {
    /// Adds the tables to the bytes of the records.
    pub fn finish(bytes: &mut Vec<u8>, offsets: &[u32], ranks: &[u32]) {
        let sizes = [offsets.len() as u32, ranks.len() as u32];
        bytes.extend(offsets.iter().chain(ranks).chain(&sizes).flat_map(|word| word.to_le_bytes()));
    }

    pub fn of(bytes: Vec<u8>) -> Option<Layout> {
        let sizes = bytes.len().checked_sub(2 * WORD)?;
        let (records, symbols) = (word_at(&bytes, sizes)?, word_at(&bytes, sizes + WORD)?);
        let tables = sizes.checked_sub(WORD * (records as usize + symbols as usize))?;
        Some(Layout { bytes, tables, records, symbols })
    }

    pub fn record(&self, index: u32) -> Option<Record> {
        let offset = word_at(&self.bytes, self.tables + WORD * index as usize)?;
        let bytes = self.bytes.get(offset as usize..self.tables)?;
        Some(bincode::decode_from_slice(bytes, bincode::config::standard()).ok()?.0)
    }

    pub fn rank(&self, symbol: u32) -> Option<u32> {
        word_at(&self.bytes, self.tables + WORD * (self.records as usize + symbol as usize))
    }
}

fn word_at(bytes: &[u8], at: usize) -> Option<u32> {
    Some(u32::from_le_bytes(*bytes.get(at..)?.first_chunk()?))
}
