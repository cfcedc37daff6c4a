//! The table of primitives, with their types and effects. No pass knows a primitive by its name.

use super::Tags;
use mdsl_native::Intrinsic;
use mdsl_native::abi::INTRINSIC;
use mdsl_runtime::PrimId;
use rustc_hash::FxHashMap;
use std::sync::LazyLock;

/// What a primitive does besides giving its result, or failing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// Nothing, and equal operands give a result that can stand for the other.
    Pure,
    /// It makes an object that something may change in place later.
    Allocates,
    /// It reads the cell that is its first operand.
    Reads,
    /// It changes that cell.
    Writes,
    /// It acts on the world, and on any cell that has escaped.
    Acts,
}

/// What a primitive does with the reference that an operand is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Use {
    Borrows,
    /// It keeps the operand in its result, or in a cell.
    Stores,
    /// Its result is the operand, changed in place if it is given the only reference.
    Changes,
    /// It needs no reference of its own, but changes the operand in place if given the only one.
    Reuses,
    /// It needs no reference of its own, and is a little quicker if it is given one.
    Takes,
}

impl Use {
    pub fn is_in_place(self) -> bool {
        matches!(self, Use::Changes | Use::Reuses)
    }
}

pub struct Signature {
    pub name: &'static str,
    /// For each operand, the tags without which it fails. The last stands for all that follow.
    operands: &'static [Tags],
    /// What it can give. The flow analysis knows more.
    pub result: Tags,
    pub effect: Effect,
    /// Whether it cannot fail on operands with those tags.
    pub is_total: bool,
}

impl Signature {
    pub fn operand(&self, index: usize) -> Tags {
        self.operands.get(index).or(self.operands.last()).copied().unwrap_or(Tags::ANY)
    }
}

macro_rules! primitives {
    (
        runtime { $($prim:ident $name:literal ($($needs:ident)*) $($gives:ident)|+, $effect:ident, $total:literal;)* }
        intrinsics { $($own:ident $(= $intrinsic:ident)? ($($own_needs:ident)*) $own_gives:ident, $own_effect:ident, $own_total:literal;)* }
    ) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Prim {
            $($prim,)*
            $($own,)*
            /// One of which the compiler knows nothing. Its operands escape.
            Other(PrimId),
        }

        const NAMED: &[(Prim, &str)] = &[$((Prim::$prim, $name)),*];

        impl Prim {
            pub fn signature(self) -> &'static Signature {
                match self {
                    $(Prim::$prim => const { &Signature {
                        name: $name,
                        operands: &[$(Tags::$needs),*],
                        result: Tags::NONE$(.or(Tags::$gives))+,
                        effect: Effect::$effect,
                        is_total: $total,
                    } },)*
                    $(Prim::$own => const { &Signature {
                        name: stringify!($own),
                        operands: &[$(Tags::$own_needs),*],
                        result: Tags::$own_gives,
                        effect: Effect::$own_effect,
                        is_total: $own_total,
                    } },)*
                    Prim::Other(_) => const { &Signature {
                        name: "",
                        operands: &[],
                        result: Tags::ANY,
                        effect: Effect::Acts,
                        is_total: false,
                    } },
                }
            }

            fn intrinsic(self) -> Option<Intrinsic> {
                match self {
                    $($(Prim::$own => Some(Intrinsic::$intrinsic),)?)*
                    _ => None,
                }
            }
        }
    };
}

primitives! {
    runtime {
        Add "+" (ANY) NUMBER | TEXT | TUPLE, Allocates, false;
        Subtract "-" (NUMBER) NUMBER, Pure, false;
        Multiply "*" (NUMBER) NUMBER, Pure, false;
        Divide "/" (NUMBER) NUMBER, Pure, false;
        Remainder "%" (NUMBER) NUMBER, Pure, false;
        Negate "$negate" (NUMBER) NUMBER, Pure, false;
        Equal "==" (ANY) BOOL, Pure, true;
        Unequal "!=" (ANY) BOOL, Pure, true;
        Less "<" (ANY) BOOL, Pure, false;
        AtMost "<=" (ANY) BOOL, Pure, false;
        Greater ">" (ANY) BOOL, Pure, false;
        AtLeast ">=" (ANY) BOOL, Pure, false;
        Not "$not" (BOOL) BOOL, Pure, true;
        Int "int" (ANY INT) INT, Pure, false;
        Float "float" (ANY) FLOAT, Pure, false;
        Number "$number" (TEXT) NUMBER | NIL, Pure, true;
        Sqrt "sqrt" (NUMBER) FLOAT, Pure, true;
        Floor "floor" (NUMBER) INT, Pure, false;
        Ceil "$ceil" (NUMBER) INT, Pure, false;
        Round "$round" (NUMBER) INT, Pure, false;
        Sin "$sin" (NUMBER) FLOAT, Pure, true;
        Cos "$cos" (NUMBER) FLOAT, Pure, true;
        Tan "$tan" (NUMBER) FLOAT, Pure, true;
        Exp "$exp" (NUMBER) FLOAT, Pure, true;
        Log "$log" (NUMBER) FLOAT, Pure, true;
        Atan2 "$atan2" (NUMBER) FLOAT, Pure, true;
        Pow "$pow" (NUMBER) FLOAT, Pure, true;
        BitAnd "$bit_and" (INT) INT, Pure, true;
        BitOr "$bit_or" (INT) INT, Pure, true;
        BitXor "$bit_xor" (INT) INT, Pure, true;
        ShiftLeft "$shift_left" (INT) INT, Pure, false;
        ShiftRight "$shift_right" (INT) INT, Pure, false;
        WrappingAdd "$wrapping_add" (INT) INT, Pure, true;
        WrappingMul "$wrapping_mul" (INT) INT, Pure, true;
        Integer "$integer" (INT TEXT) NIL, Pure, true;
        RangeLength "$range_length" (INT) NATURAL, Pure, false;

        Len "len" (COLLECTION) NATURAL, Pure, true;
        Get "get" (COLLECTION ANY) ANY, Pure, false;
        Member "$field" (ANY) ANY, Pure, false;
        Lookup "lookup" (MAP ANY) ANY, Pure, false;
        Has "has" (MAP ANY) BOOL, Pure, true;
        HasField "$has_field" (ANY) BOOL, Pure, true;
        IsTuple "$is_tuple" (ANY INT ANY) BOOL, Pure, true;
        Elements "$elements" (COLLECTION) SEQUENCE, Allocates, true;
        Element "$item" (ANY) ANY, Pure, false;
        Next "$next" (ANY) INT, Pure, false;
        Slice "slice" (SEQUENCE INT) SEQUENCE, Allocates, false;
        Concat "concat" (SEQUENCE) SEQUENCE, Allocates, false;
        Splice "$splice" (TUPLE) TUPLE, Allocates, false;
        Push "push" (TUPLE ANY) TUPLE, Allocates, false;
        Range "range" (INT) TUPLE, Allocates, false;
        Fill "fill" (INT ANY) TUPLE, Allocates, false;
        Map "map" (ANY) MAP, Allocates, false;
        Insert "insert" (MAP ANY) MAP, Allocates, true;
        Remove "remove" (MAP ANY) MAP, Allocates, true;
        Keys "keys" (MAP) TUPLE, Allocates, true;
        Values "values" (MAP) TUPLE, Allocates, true;
        FromEntries "$from_entries" (TUPLE) MAP, Allocates, false;

        Str "str" (ANY) STR, Allocates, false;
        Name "name" (TEXT) NAME, Allocates, true;
        Chars "chars" (TEXT) TUPLE, Allocates, true;
        Split "$split" (TEXT) TUPLE, Allocates, false;
        Trim "$trim" (TEXT) STR, Allocates, true;
        Unescape "$unescape" (TEXT) STR, Allocates, false;
        Upper "$upper" (TEXT) STRING, Allocates, true;
        Lower "$lower" (TEXT) STRING, Allocates, true;
        Fixed "$fixed" (NUMBER INT) STRING, Allocates, false;
        Character "$character" (INT) STRING, Allocates, false;
        Quoted "$quoted" (ANY) STRING, Allocates, true;
        Brief "$brief" (ANY) STRING, Allocates, true;
        Find "$find" (TEXT TEXT INT) NATURAL | NIL, Pure, false;
        FindAny "$find_any" (TEXT TEXT INT) NATURAL | NIL, Pure, false;
        Byte "$byte" (TEXT INT) BYTE, Pure, false;
        CodePoint "$code_point" (TEXT) NATURAL, Pure, false;

        Kind "kind" (ANY) STRING, Pure, true;
        Tag "tag" (TEXT ANY) TAGGED, Allocates, false;
        Untag "untag" (TEXT TAGGED) ANY, Pure, false;
        Cell "cell" (ANY) CELL, Allocates, true;
        Load "load" (CELL) ANY, Reads, true;
        Slot "$slot" (ANY) SLOT, Allocates, true;
        Define "$define" (SLOT ANY) NIL, Writes, false;
        Force "$force" (SLOT) ANY, Reads, false;

        Print "print" (ANY) NIL, Acts, false;
        Write "$write" (ANY) NIL, Acts, false;
        ReadText "read_text" (ANY) STRING, Acts, false;
        Error "error" (ANY) NONE, Acts, false;
        Exit "$exit" (ANY) NONE, Acts, false;
        Catch "$catch" (ANY) NIL, Acts, false;
        Uncatch "$uncatch" (ANY) NIL, Acts, false;
        StoreWhole "store" (CELL ANY) NIL, Acts, false;
        StoreAt "$put" (ANY) NIL, Acts, false;
        Update "$update" (ANY) NIL, Acts, false;

        ScanOpen "$scan_open" (ANY) TUPLE, Acts, false;
        ScanClose "$scan_close" (ANY) INT, Acts, false;
        ScanTake "$scan_take" (ANY) INT, Acts, false;
        ScanText "$scan_text" (ANY) STRING, Acts, false;
        ScanChoose "$scan_choose" (ANY) INT, Acts, false;
        ScanEither "$scan_either" (ANY) BOOL, Acts, false;
        ScanStart "$scan_start" (ANY) INT, Acts, false;
        ScanMark "$scan_mark" (ANY) NIL, Acts, false;
        ScanLoosen "$scan_loosen" (ANY) INT, Acts, false;
        ScanEnter "$scan_enter" (ANY) INT, Acts, false;
        ScanResume "$scan_resume" (ANY) INT, Acts, false;
    }
    // The runtime's `Intrinsic` says what each takes. `Tuple` is the tuple of its operands.
    intrinsics {
        Tuple (ANY) TUPLE, Allocates, true;
        Extend = Splice (TUPLE) TUPLE, Allocates, false;
        Put = Put (ANY) COLLECTION, Allocates, false;
        Store = PutCell (CELL ANY) NIL, Writes, false;
        Spread = Spread (ANY) ANY, Acts, false;
        Wait = Wait (ANY) NIL, Pure, false;
        Both = Both (ANY) STAGE, Pure, true;
        Either = Either (ANY) STAGE, Pure, true;
        Stage = Stage (ANY) ANY, Acts, false;
    }
}

static IDS: LazyLock<FxHashMap<Prim, PrimId>> = LazyLock::new(|| {
    let id = |name| PrimId::named(name).expect("the runtime has this primitive");
    NAMED.iter().map(|&(prim, name)| (prim, id(name))).collect()
});

impl From<PrimId> for Prim {
    fn from(id: PrimId) -> Prim {
        static PRIMS: LazyLock<FxHashMap<PrimId, Prim>> =
            LazyLock::new(|| IDS.iter().map(|(&prim, &id)| (id, prim)).collect());
        PRIMS.get(&id).copied().unwrap_or(Prim::Other(id))
    }
}

impl Prim {
    /// The runtime's primitive. An intrinsic has none.
    pub fn id(self) -> Option<PrimId> {
        if let Prim::Other(id) = self { Some(id) } else { IDS.get(&self).copied() }
    }

    /// The number by which machine code asks the runtime to run it.
    pub fn number(self) -> u16 {
        let intrinsic = self.intrinsic().map(|it| INTRINSIC + it as u16);
        intrinsic.or(self.id().map(|id| id.0)).expect("a tuple is always made inline")
    }

    pub fn name(self) -> &'static str {
        if let Prim::Other(id) = self { id.get().name } else { self.signature().name }
    }

    pub fn is_arithmetic(self) -> bool {
        matches!(self, Prim::Add | Prim::Subtract | Prim::Multiply | Prim::Divide | Prim::Remainder)
    }

    /// Whether it is `<`, `<=`, `>` or `>=`.
    pub fn is_ordering(self) -> bool {
        matches!(self, Prim::Less | Prim::AtMost | Prim::Greater | Prim::AtLeast)
    }

    /// What it does with operand `index` of `count`.
    pub fn use_of(self, index: usize, count: usize) -> Use {
        let is_last = index + 1 == count;
        match (self, index) {
            (Prim::Push | Prim::Put | Prim::Insert | Prim::Remove, 0) => Use::Changes,
            (Prim::Tuple | Prim::Map | Prim::Cell | Prim::Tag, _) => Use::Stores,
            (Prim::Push | Prim::Put | Prim::Insert | Prim::Store | Prim::Define, _) if is_last => {
                Use::Stores
            }
            (
                Prim::Add | Prim::Concat | Prim::Splice | Prim::Extend | Prim::Slice | Prim::Str,
                0,
            ) => Use::Reuses,
            (Prim::Concat | Prim::Splice | Prim::Extend | Prim::Fill | Prim::Name, _)
            | (Prim::Elements | Prim::Unescape | Prim::FromEntries | Prim::Other(_), _)
            | (Prim::Int | Prim::Float | Prim::Number, _) => Use::Takes,
            _ => Use::Borrows,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use mdsl_runtime::{Run, Value};

    /// Every list of `count` sample values.
    fn operand_lists(count: usize) -> Vec<Vec<Value>> {
        let (text, pair) = (Value::str("12"), Value::tuple([Value::int(1), Value::NIL]));
        let samples = [
            Value::NIL,
            Value::bool(true),
            Value::int(0),
            Value::int(2),
            Value::int(-300),
            Value::float(1.5),
            Value::map([(Value::int(0), pair.clone()), (text.clone(), Value::NIL)]),
            Value::cell(Value::NIL),
            Value::tagged(text.clone(), Value::NIL),
            text.clone().into_name(),
            text,
            pair,
        ];
        (0..count).fold(vec![Vec::new()], |lists, _| {
            let longer =
                |list: &Vec<Value>| samples.clone().map(|last| [list.clone(), vec![last]].concat());
            lists.iter().flat_map(longer).collect()
        })
    }

    #[test]
    fn the_table_covers_what_the_primitives_do() {
        let mut successes = 0;
        for (prim, id) in IDS.iter().filter(|(prim, _)| prim.signature().effect != Effect::Acts) {
            let (signature, own) = (prim.signature(), id.get());
            let Run::Function(run) = own.run else { continue };
            for mut args in (own.least..=own.most.min(3)).flat_map(operand_lists) {
                let call = format!("{} {args:?}", own.name);
                let fits = |(at, arg)| signature.operand(at).meets(Tags::of_value(arg));
                let all_fit = args.iter().enumerate().all(fits);
                match run(&mut args) {
                    Ok(result) => {
                        assert!(
                            all_fit && signature.result.meets(Tags::of_value(&result)),
                            "{call}"
                        );
                        successes += 1;
                    }
                    Err(_) => assert!(!(all_fit && signature.is_total), "{call}"),
                }
            }
        }
        assert!(successes > 1000);
    }
}
