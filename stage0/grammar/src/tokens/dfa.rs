//! Builds one DFA for all of a grammar's tokens, directly from Brzozowski derivatives, with no NFA.
//!
//! The alphabet is compressed: characters that no token tells apart form one equivalence class, so
//! a Unicode identifier costs no more than an ASCII one.

use super::regex::{Ranges, Regex, Regexes, by_column};
use mdsl_runtime::limits::SCANNER_STATES;
use mdsl_runtime::scan::{BitSet, Dfa};
use rustc_hash::FxHashMap;

/// How many transitions there may be for each state that the limit allows.
const TRANSITIONS_PER_STATE: usize = 200;

/// The tokens that may still match, each with its derivative by the text so far.
type State = Vec<(u32, Regex)>;

/// Partitions the characters into equivalence classes by refining with each of `sets`. Gives the
/// runs of characters with their classes, and for each set the classes that it holds.
fn classes(sets: &[Ranges]) -> (Vec<(u32, u32)>, Vec<Vec<bool>>) {
    let bounds = sets.iter().flat_map(|set| set.iter().flat_map(|&(low, high)| [low, high + 1]));
    let mut starts: Vec<u32> = bounds.chain([0]).filter(|&it| it <= char::MAX.into()).collect();
    starts.sort_unstable();
    starts.dedup();
    let runs_of = |&(low, high): &(u32, u32)| {
        starts.partition_point(|&start| start < low)..starts.partition_point(|&start| start <= high)
    };
    let (mut colours, mut count) = (vec![0; starts.len()], 1);
    for set in sets {
        let mut split = FxHashMap::default();
        for run in set.iter().flat_map(runs_of) {
            let fresh = count + split.len();
            colours[run] = *split.entry(colours[run]).or_insert(fresh);
        }
        count += split.len();
    }
    let mut numbers = FxHashMap::default();
    for colour in &mut colours {
        let fresh = numbers.len();
        *colour = *numbers.entry(*colour).or_insert(fresh);
    }
    let members = sets.iter().map(|set| {
        let mut members = vec![false; numbers.len()];
        set.iter().flat_map(runs_of).for_each(|run| members[colours[run]] = true);
        members
    });
    let runs = starts.iter().zip(&colours).map(|(&start, &class)| (start, class as u32));
    (runs.collect(), members.collect())
}

/// The DFA for `tokens`, with its lists of accepted tokens not yet ordered. If it grows too large,
/// gives the token that is most to blame.
pub fn build(regexes: &mut Regexes, tokens: &[Regex]) -> Result<Dfa, u32> {
    let (runs, members) = classes(&regexes.sets);
    let width = members.first().map_or(1, Vec::len);
    let mut dfa = Dfa { runs, width: width as u32, ..Dfa::default() };
    dfa.ascii = ('\0'..='\x7f').map(|character| dfa.class(character)).collect();

    let mut states: Vec<State> = vec![vec![], (0..).zip(tokens.iter().copied()).collect()];
    let mut numbers: FxHashMap<State, u32> = FxHashMap::default();
    let most = SCANNER_STATES.get();
    while let Some(state) = states.get(dfa.accepts.len()).cloned() {
        if states.len() > most || dfa.next.len() > TRANSITIONS_PER_STATE * most {
            return Err(most_to_blame(&states));
        }
        let rows =
            state.iter().map(|&(token, left)| regexes.derivatives(left, &members).ok_or(token));
        let rows: Vec<_> = rows.collect::<Result<_, _>>()?;
        dfa.next.extend(by_column(&rows, width, |column| {
            let left = state.iter().zip(column).map(|(&(token, _), &left)| (token, left));
            let next: State = left.filter(|&(_, left)| left != Regexes::NOTHING).collect();
            if next.is_empty() {
                return Dfa::DEAD;
            }
            *numbers.entry(next).or_insert_with_key(|next| {
                states.push(next.clone());
                states.len() as u32 - 1
            })
        }));
        let ended = state.iter().filter(|&&(_, left)| regexes.is_nullable(left));
        dfa.accepts.push(ended.map(|&(token, _)| token).collect());
    }
    dfa.live = live_tokens(&dfa);
    Ok(dfa)
}

/// The token with the most different derivatives.
fn most_to_blame(states: &[State]) -> u32 {
    let mut all: Vec<_> = states.iter().flatten().collect();
    all.sort_unstable();
    all.dedup();
    all.chunk_by(|a, b| a.0 == b.0).max_by_key(|same| same.len()).map_or(0, |same| same[0].0)
}

pub fn row(dfa: &Dfa, state: u32) -> &[u32] {
    let width = dfa.width as usize;
    &dfa.next[state as usize * width..][..width]
}

fn live_tokens(dfa: &Dfa) -> Vec<BitSet> {
    let count = dfa.accepts.len();
    let mut before: Vec<Vec<u32>> = vec![Vec::new(); count];
    for state in 0..count as u32 {
        for &next in row(dfa, state) {
            if before[next as usize].last() != Some(&state) {
                before[next as usize].push(state);
            }
        }
    }
    let mut live = vec![BitSet::default(); count];
    let mut pending: Vec<usize> = (1..count).collect();
    while let Some(state) = pending.pop() {
        let mut ahead = live[state].clone();
        dfa.accepts[state].iter().for_each(|&token| ahead.insert(token));
        let grown =
            before[state].iter().filter(|&&earlier| live[earlier as usize].union_with(&ahead));
        pending.extend(grown.map(|&earlier| earlier as usize));
    }
    live
}

/// A shortest text that leads to a state of which `wanted` holds, in letters and digits if it can.
pub fn shortest_text(dfa: &Dfa, wanted: impl Fn(u32) -> bool) -> String {
    let starts = dfa.runs.iter().filter_map(|&(first, _)| char::from_u32(first));
    let mut met = BitSet::default();
    let alphabet: Vec<(char, u32)> = ('a'..='z')
        .chain('1'..='9')
        .chain(' '..='~')
        .chain(starts)
        .map(|character| (character, dfa.class(character)))
        .filter(|&(_, class)| met.union_with(&BitSet::from_iter([class])))
        .collect();
    // Each state with the index of the one before it, and the character between them.
    let mut queue = vec![(Dfa::START, 0, ' ')];
    let (mut seen, mut index) = (BitSet::default(), 0);
    while let Some(&(state, ..)) = queue.get(index) {
        if wanted(state) {
            let path = std::iter::successors(Some(index), |&at| Some(queue[at].1));
            let backwards: Vec<_> = path.take_while(|&at| at != 0).map(|at| queue[at].2).collect();
            return backwards.into_iter().rev().collect();
        }
        for &(character, class) in &alphabet {
            let next = dfa.step(state, class);
            if !seen.contains(next) {
                seen.insert(next);
                queue.push((next, index, character));
            }
        }
        index += 1;
    }
    String::new()
}
