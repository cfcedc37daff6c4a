//! A Markdown table, printed a row at a time. Each ratio is mdsl's cost over that in its row.

use crate::measure::Cost;

/// Ten times the input may take this many times as long.
pub const TENFOLD: Target = Target::Time(12.0);

/// An upper limit.
#[derive(Clone, Copy)]
pub enum Target {
    /// On the ratio of times.
    Time(f64),
    /// On the ratio of memory.
    Memory(f64),
    /// On mdsl's own memory.
    Megabytes(f64),
}

pub struct Table {
    /// What the rows that follow are compared with.
    ours: Cost,
    all_met: bool,
    notes: Vec<String>,
}

pub fn geometric_mean(ratios: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = ratios.len() as f64;
    ratios.product::<f64>().powf(1.0 / count)
}

fn row(cells: [&str; 7]) {
    println!("| {} |", cells.join(" | "));
}

fn time(cost: Cost) -> String {
    let milliseconds = cost.seconds * 1e3;
    format!("{milliseconds:.*} ms", usize::from(milliseconds < 10.0))
}

fn memory(cost: Cost) -> String {
    format!("{:.0} MB", cost.megabytes)
}

impl Table {
    pub fn start(title: &str) -> Table {
        println!("### {title}\n");
        row(["Work", "Program", "CPU time", "Memory", "Time ratio", "Memory ratio", "Target"]);
        println!("|---|---|--:|--:|--:|--:|---|");
        Table { ours: Cost { seconds: 0.0, megabytes: 0.0 }, all_met: true, notes: Vec::new() }
    }

    /// The first row of a work.
    pub fn ours(&mut self, work: &str, cost: Cost, targets: &[Target]) {
        self.ours = cost;
        let verdicts = self.verdicts(targets, 1.0, 1.0);
        row([work, "mdsl", &time(cost), &memory(cost), "", "", &verdicts]);
    }

    /// A row to compare the work's first with. Gives the ratio of times.
    pub fn against(&mut self, program: &str, cost: Cost, targets: &[Target]) -> f64 {
        let ratios = [self.ours.seconds / cost.seconds, self.ours.megabytes / cost.megabytes];
        let verdicts = self.verdicts(targets, ratios[0], ratios[1]);
        let [of_times, of_memory] = ratios.map(|ratio| format!("{ratio:.2}"));
        row(["", program, &time(cost), &memory(cost), &of_times, &of_memory, &verdicts]);
        ratios[0]
    }

    pub fn tenth(&mut self, cost: Cost, targets: &[Target]) {
        self.against("mdsl, a tenth of the input", cost, targets);
    }

    /// A ratio of times that sums up other rows.
    pub fn summary(&mut self, work: &str, program: &str, ratio: f64, target: Target) {
        let verdict = self.verdicts(&[target], ratio, 1.0);
        row([work, program, "", "", &format!("{ratio:.2}"), "", &verdict]);
    }

    pub fn skip(&mut self, peer: &str, remedy: &str) {
        self.notes.push(format!("Skipped {peer}: {remedy}."));
    }

    /// Gives whether all targets were met.
    pub fn finish(self) -> bool {
        println!();
        for note in self.notes {
            println!("{note}\n");
        }
        self.all_met
    }

    fn verdicts(&mut self, targets: &[Target], of_times: f64, of_memory: f64) -> String {
        let verdict = |&target: &Target| {
            let (text, met) = match target {
                Target::Time(most) => (format!("time ≤ {most}"), of_times <= most),
                Target::Memory(most) => (format!("memory ≤ {most}"), of_memory <= most),
                Target::Megabytes(most) => (format!("≤ {most} MB"), self.ours.megabytes <= most),
            };
            self.all_met &= met;
            format!("{text}: {}", if met { "met" } else { "**missed**" })
        };
        targets.iter().map(verdict).collect::<Vec<_>>().join("; ")
    }
}
