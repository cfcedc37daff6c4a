//! Stops code that would never stop by itself: it counts steps as fuel, bounds the depth of calls
//! by the number of live closures, and polls for interrupts.

use mdsl_runtime::{Error, Result, heap, host, limits};

/// How many steps may pass between two polls for an interrupt.
const POLL_INTERVAL: u64 = 1 << 10;

/// The bounds on one call of the machine.
#[derive(Default)]
pub struct Meter {
    /// After this many steps, [`Meter::check`] is due.
    due: u64,
    most_closures: isize,
    /// The steps that the whole call may take.
    budget: u64,
    /// The steps that staging one function may take, even in a program that may run for ever.
    allowance: u64,
    /// The step past which the staging that is under way has taken too many.
    deadline: Option<u64>,
}

impl Meter {
    pub fn new(budget: u64, allowance: u64) -> Meter {
        let (due, most_closures) = (budget.min(POLL_INTERVAL), limits::CALLS.get() as isize);
        Meter { due, most_closures, budget, allowance, deadline: None }
    }

    #[inline(always)]
    pub fn is_due(&self, steps: u64) -> bool {
        steps > self.due || heap::live_closures() > self.most_closures
    }

    #[inline(always)]
    pub fn note_staging(&mut self, steps: u64, is_staging: bool) {
        self.deadline = is_staging.then(|| self.deadline.unwrap_or(steps + self.allowance));
    }

    #[cold]
    pub fn check(&mut self, steps: u64) -> Result<()> {
        if heap::live_closures() > self.most_closures {
            return Err(Error::too_deep());
        }
        let last = self.budget.min(self.deadline.unwrap_or(u64::MAX));
        if steps > last {
            // A tool may have set a budget that the variable does not move.
            let help = (last >= self.allowance).then(|| limits::STEPS.help_at(self.allowance));
            return Err(help.into_iter().fold(Error::too_long(), Error::help));
        }
        self.due = last.min(steps + POLL_INTERVAL);
        host::get().take_interrupt().map_or(Ok(()), Err)
    }
}
