//! Every limit that a user can move, each with its environment variable. `docs/limits.md` says what
//! they count.

use crate::{Error, Result, host};
use std::sync::OnceLock;

pub struct Limit {
    pub variable: &'static str,
    pub default: u64,
    /// The largest setting that is safe: above it, a count or a stack would overflow.
    pub most: u64,
    chosen: OnceLock<Option<u64>>,
}

pub static CALLS: Limit = Limit::new("MDSL_MAX_CALLS", 8_000_000, 1 << 40);
pub static STACK_MB: Limit = Limit::new("MDSL_MAX_STACK_MB", 512, 1 << 20);
/// With no setting, the machine decides.
pub static MEMORY_MB: Limit = Limit::new("MDSL_MAX_MEMORY_MB", 1 << 30, 1 << 30);
pub static FILE_MB: Limit = Limit::new("MDSL_MAX_FILE_MB", 500, 2048);
pub static STEPS: Limit = Limit::new("MDSL_MAX_STEPS", 300_000_000, 1 << 62);
pub static STAGING_DEPTH: Limit = Limit::new("MDSL_MAX_STAGING_DEPTH", 2_000_000, 1 << 30);
pub static IMPORT_DEPTH: Limit = Limit::new("MDSL_MAX_IMPORT_DEPTH", 500, 5000);
pub static NESTING: Limit = Limit::new("MDSL_MAX_NESTING", 100, 5000);
pub static GRAMMAR_TERMS: Limit = Limit::new("MDSL_MAX_GRAMMAR_TERMS", 200_000, 1 << 28);
pub static CHOICE_STEPS: Limit = Limit::new("MDSL_MAX_CHOICE_STEPS", 5_000_000, 1 << 40);
pub static SCANNER_STATES: Limit = Limit::new("MDSL_MAX_SCANNER_STATES", 50_000, 5_000_000);

pub static ALL: [&Limit; 11] = [
    &CALLS,
    &STACK_MB,
    &MEMORY_MB,
    &FILE_MB,
    &STEPS,
    &STAGING_DEPTH,
    &IMPORT_DEPTH,
    &NESTING,
    &GRAMMAR_TERMS,
    &CHOICE_STEPS,
    &SCANNER_STATES,
];

/// What [`STEPS`] grows by for each byte of the longest source, unless it is set.
const STEPS_PER_BYTE: u64 = 2_000;

impl Limit {
    const fn new(variable: &'static str, default: u64, most: u64) -> Limit {
        Limit { variable, default, most, chosen: OnceLock::new() }
    }

    fn read(&self) -> Result<Option<u64>> {
        let Limit { variable, most, .. } = self;
        let Some(given) = host::get().variable(variable).filter(|given| !given.is_empty()) else {
            return Ok(None);
        };
        let number = given.to_str().and_then(|text| text.parse().ok());
        number.filter(|number| (1..=*most).contains(number)).map(Some).ok_or_else(|| {
            let given = given.display();
            Error::new(format!("{variable} is {given}, not a whole number from 1 to {most}"))
        })
    }

    /// The variable's value when it was first asked for, if that was a valid one.
    #[inline]
    pub fn chosen(&self) -> Option<u64> {
        *self.chosen.get_or_init(|| self.read().ok().flatten())
    }

    #[inline]
    pub fn get(&self) -> usize {
        self.chosen().unwrap_or(self.default) as usize
    }

    /// The help line for an error that this limit causes.
    pub fn help(&self) -> String {
        self.help_at(self.get() as u64)
    }

    /// As [`Limit::help`], where the limit has been worked out to be `value`.
    pub fn help_at(&self, value: u64) -> String {
        format!("the limit is {}={value}; set that variable to raise it", self.variable)
    }
}

impl Error {
    /// The error for recursion that is too deep. The evaluator reaches [`CALLS`] and machine code
    /// [`STACK_MB`], but both must print the same, so it names both.
    pub fn too_deep() -> Error {
        let named = |limit: &Limit| format!("{}={}", limit.variable, limit.get());
        let (calls, stack) = (named(&CALLS), named(&STACK_MB));
        Error::new("calls are nested too deeply")
            .help("is there a recursion that never ends?")
            .help(format!("the limits are {calls} and {stack}; set those variables to raise them"))
    }
}

/// How many steps loading may take, where the longest source has so many bytes.
pub fn steps_for(bytes: usize) -> u64 {
    STEPS.chosen().unwrap_or(STEPS.default + STEPS_PER_BYTE * bytes as u64)
}

/// Refuses any variable whose setting is not a number in its limit's range.
pub fn validate() -> Result<()> {
    ALL.iter().try_for_each(|limit| limit.read().map(drop))
}
