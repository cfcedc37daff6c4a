//! The parse table: all that the scanner needs to know about one grammar. The parser generator
//! makes it.
//!
//! It holds the tokens' [`Dfa`], an LL(k) lookahead tree for each [`Decision`], and the rules as
//! [`Step`]s for the recogniser. Its parts refer to each other by index.

mod codec;
pub mod fast_tables;
mod verify;

pub use codec::MAX_GUEST_DEPTH;
pub(super) use codec::malformed;

use super::bitset::BitSet;
use fast_tables::FastTables;
use std::cell::OnceCell;
use std::rc::Rc;

/// One DFA for all the tokens of a grammar. Its alphabet is equivalence classes of characters.
#[derive(Clone, Debug, Default)]
pub struct Dfa {
    /// The class of each ASCII character.
    pub ascii: Vec<u32>,
    /// The first code point of each run of characters of one class, with that class. Sorted.
    pub runs: Vec<(u32, u32)>,
    /// The number of classes.
    pub width: u32,
    /// A row of `width` states for each state.
    pub next: Vec<u32>,
    /// For each state, the tokens that end there, the most specific first.
    pub accepts: Vec<Vec<u32>>,
    /// For each state, the *live* tokens: those that more characters could complete.
    pub live: Vec<BitSet>,
}

impl Dfa {
    pub const DEAD: u32 = 0;
    pub const START: u32 = 1;

    #[inline]
    pub fn class(&self, character: char) -> u32 {
        if let Some(&class) = self.ascii.get(character as usize) {
            return class;
        }
        let after = self.runs.partition_point(|&(first, _)| first <= character as u32);
        after.checked_sub(1).map_or(0, |run| self.runs[run].1)
    }

    #[inline]
    pub fn step(&self, state: u32, class: u32) -> u32 {
        self.next[state as usize * self.width as usize + class as usize]
    }
}

#[derive(Clone, Debug, Default)]
pub struct Token {
    /// As messages show it.
    pub name: String,
    /// Its text if it is a literal, else empty.
    pub literal: String,
    /// It does not match where a word character follows.
    pub whole_word: bool,
    /// It is a reserved word.
    pub reserved: bool,
    /// It does not match reserved words.
    pub avoids_reserved: bool,
}

/// An entry of one of a table's guests.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Foreign {
    pub guest: u32,
    pub entry: u32,
}

/// Where an edge of a lookahead tree leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Arm {
        arm: u32,
    },
    /// One more token is needed. That node has a lower index, so the tree has no cycles.
    Further {
        lookahead: u32,
    },
}

/// A terminal that a syntax error can list as expected.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Expected {
    Token { token: u32 },
    Foreign { foreign: Foreign },
}

/// A node of a decision's lookahead tree: it matches one token, and branches on it.
#[derive(Clone, Debug, Default)]
pub struct Lookahead {
    /// The tokens that may match here.
    pub visible: BitSet,
    /// The visible tokens that belong to a lexical rule, and so must follow without a gap.
    pub tight: BitSet,
    /// If some tokens are `tight`, the node to use instead when none of those matches at the
    /// cursor.
    pub spaced: Option<u32>,
    /// Sorted by token. If a visible token with no edge matches, no arm is viable.
    pub edges: Vec<(u32, Target)>,
    /// The foreign rules that can start here, each with its arm.
    pub foreigns: Vec<(Foreign, u32)>,
    /// The arm to take if nothing matches.
    pub otherwise: Option<u32>,
    /// What a syntax error here lists: the terminals that the rule itself can take, without those
    /// that only follow it. Each may have the index of a title to show in its place.
    pub expected: Vec<(Expected, Option<u32>)>,
}

impl Lookahead {
    pub(super) fn target(&self, token: u32) -> Option<Target> {
        let edge = self.edges.binary_search_by_key(&token, |&(token, _)| token);
        edge.ok().map(|edge| self.edges[edge].1)
    }
}

/// `&(…)`, or `!(…)` if `negative`: a trial parse of the steps from `start`, which consumes
/// nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SyntacticPredicate {
    pub start: u32,
    pub negative: bool,
}

/// An alternative with guards. `arm` is taken if the lookahead tree `fits` reaches any arm, and all
/// the predicates hold.
#[derive(Clone, Debug)]
pub struct GuardedArm {
    pub fits: u32,
    pub predicates: Vec<SyntacticPredicate>,
    pub arm: u32,
}

/// A choice among arms: the guarded ones in order, and else the lookahead tree with this root.
#[derive(Clone, Debug)]
pub struct Decision {
    pub guarded_arms: Vec<GuardedArm>,
    pub lookahead: u32,
}

/// One instruction of the grammar with its attributes and actions erased. The recogniser runs
/// these, and so does error recovery.
#[derive(Clone, Debug)]
pub enum Step {
    /// Matches a token. If `lexical`, the cursor is tight afterwards.
    Take {
        token: u32,
        lexical: bool,
        next: u32,
    },
    Choose {
        decision: u32,
        arms: Vec<u32>,
    },
    /// Calls the rule at step `start`, with `level` as its least precedence. `loosen` allows
    /// skipping at the call and the return, and is set unless both rules are lexical.
    Rule {
        start: u32,
        level: u32,
        loosen: bool,
        next: u32,
    },
    Foreign {
        foreign: Foreign,
        next: u32,
    },
    SyntacticPredicate {
        predicate: SyntacticPredicate,
        next: u32,
    },
    /// The test of precedence climbing: goes to `pass` if the rule was called with a least
    /// precedence of at most `level`, else to `fail`.
    PrecedenceCheck {
        level: u32,
        pass: u32,
        fail: u32,
    },
    Jump {
        next: u32,
    },
    /// Returns from a rule or a predicate, or fails.
    End {
        success: bool,
    },
}

/// A rule that is entered from outside: an entry, or a rule that is skipped.
#[derive(Clone, Debug)]
pub struct Entry {
    pub title: String,
    pub start: u32,
    /// The lookahead node that holds its FIRST set.
    pub first: u32,
    /// It can match without reading anything.
    pub nullable: bool,
    /// It can start with a hand-written parser, so its FIRST set is incomplete.
    pub open: bool,
}

/// A grammar's own help for a syntax error. It applies if the error stands `after` one text and
/// `at` another, and the parser is `expecting` the tokens of those names, which spaces separate. An
/// empty condition always holds.
#[derive(Clone, Debug)]
pub struct Hint {
    pub after: String,
    pub at: String,
    pub expecting: String,
    pub help: String,
}

#[derive(Clone, Debug, Default)]
pub struct Table {
    pub dfa: Dfa,
    pub tokens: Vec<Token>,
    pub titles: Vec<String>,
    pub lookaheads: Vec<Lookahead>,
    pub decisions: Vec<Decision>,
    pub steps: Vec<Step>,
    pub entries: Vec<Entry>,
    pub skipped_tokens: BitSet,
    pub skipped_rules: Vec<Entry>,
    pub hints: Vec<Hint>,
    /// The tables of the grammars whose entries this one uses.
    pub guests: Vec<Rc<Table>>,
    pub fast_tables: OnceCell<Rc<FastTables>>,
}

/// Whether `character` can be part of a word.
#[inline]
pub fn is_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

impl Table {
    pub(super) fn skips(&self) -> bool {
        !self.skipped_tokens.is_empty() || !self.skipped_rules.is_empty()
    }

    pub(super) fn has(&self, foreign: Foreign) -> bool {
        let guest = self.guests.get(foreign.guest as usize);
        guest.is_some_and(|guest| (foreign.entry as usize) < guest.entries.len())
    }

    /// The entry that `foreign` stands for.
    pub fn foreign(&self, foreign: Foreign) -> &Entry {
        &self.guests[foreign.guest as usize].entries[foreign.entry as usize]
    }
}
