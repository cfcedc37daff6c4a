//! The machine code of single functions, kept from one compilation of a program to the next. After
//! an edit, Cranelift then compiles only the functions whose IR has changed.
//!
//! A function's IR refers to all else by numbers of its own, which are resolved afterwards. So its
//! code depends only on that IR and on Cranelift's settings, and a hash of those is its key.

use bincode::{Decode, Encode, config};
use cranelift_codegen::ir::Function;
use cranelift_codegen::isa::TargetIsa;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::hash::{Hash, Hasher};
use std::sync::{Mutex, MutexGuard, PoisonError};
use xxhash_rust::xxh3::xxh3_128;

type Key = u128;

/// What Cranelift makes of a function.
#[derive(Clone, Encode, Decode)]
pub(crate) struct Compiled {
    pub bytes: Vec<u8>,
    /// Each is an offset in the code, the index of an external name, and an addend.
    pub relocations: Vec<(usize, usize, i64)>,
    /// Empty unless it was asked for.
    pub assembly: String,
}

#[derive(Default)]
pub struct FunctionCache {
    earlier: FxHashMap<Key, Compiled>,
    current: Mutex<Current>,
}

/// The functions of the compilation that is under way.
#[derive(Default)]
struct Current {
    functions: BTreeMap<Key, Compiled>,
    reused: usize,
    compiled: usize,
}

impl FunctionCache {
    /// The bytes are trusted: they must be those that [`Self::to_bytes`] gave in this mdsl.
    pub fn from_bytes(bytes: &[u8]) -> FunctionCache {
        let decoded = bincode::decode_from_slice(bytes, config::standard());
        let earlier = decoded.map(|(functions, _)| functions).unwrap_or_default();
        FunctionCache { earlier, current: Mutex::default() }
    }

    /// Only the functions that have been asked for, so that the cache does not grow with each edit.
    pub fn to_bytes(&self) -> Vec<u8> {
        bincode::encode_to_vec(&self.current().functions, config::standard()).unwrap_or_default()
    }

    /// How many functions have been reused, and how many compiled.
    pub fn counts(&self) -> (usize, usize) {
        let current = self.current();
        (current.reused, current.compiled)
    }

    pub(crate) fn get_or_compile<E>(
        &self,
        function: Function,
        isa: &dyn TargetIsa,
        compile: impl FnOnce(Function) -> Result<Compiled, E>,
    ) -> Result<Compiled, E> {
        let key = key(&function, isa);
        let earlier = self.earlier.get(&key);
        let code = earlier.cloned().map_or_else(|| compile(function), Ok)?;
        let mut current = self.current();
        current.functions.insert(key, code.clone());
        match earlier {
            Some(_) => current.reused += 1,
            None => current.compiled += 1,
        }
        Ok(code)
    }

    fn current(&self) -> MutexGuard<'_, Current> {
        self.current.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Covers what the key of Cranelift's own incremental cache does, and the external names.
fn key(function: &Function, isa: &dyn TargetIsa) -> Key {
    let mut hashed = Recorder::default();
    function.stencil.hash(&mut hashed);
    function.params.user_named_funcs().hash(&mut hashed);
    isa.flags().hash(&mut hashed);
    isa.isa_flags_hash_key().hash(&mut hashed);
    xxh3_128(&hashed.0)
}

/// Collects the bytes to be hashed, since a [`Hasher`] itself gives only 64 bits.
#[derive(Default)]
struct Recorder(Vec<u8>);

impl Hasher for Recorder {
    fn write(&mut self, bytes: &[u8]) {
        self.0.extend_from_slice(bytes);
    }

    fn finish(&self) -> u64 {
        xxh3_128(&self.0) as u64
    }
}
