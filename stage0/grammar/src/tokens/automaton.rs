//! One deterministic automaton for all tokens. Characters that no token tells apart form a class,
//! so a Unicode identifier costs no more states than an ASCII one.

use super::regex::{Ranges, Regex, Regexes, by_column};
use mdsl_runtime::limits::SCANNER_STATES;
use mdsl_runtime::scan::{Automaton, Set};
use rustc_hash::FxHashMap;

/// How many transitions there may be for each state that the limit allows.
const TRANSITIONS_PER_STATE: usize = 200;

/// The tokens that may still match, each with what is left of it.
type State = Vec<(u32, Regex)>;

/// The classes of characters that `sets` give rise to, as runs, and which of them each set holds.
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

/// The automaton for `tokens`, its lists of accepted tokens not yet ordered. If it grows too
/// large, gives the token that is most to blame.
pub fn build(regexes: &mut Regexes, tokens: &[Regex]) -> Result<Automaton, u32> {
    let (runs, members) = classes(&regexes.sets);
    let width = members.first().map_or(1, Vec::len);
    let mut automaton = Automaton { runs, width: width as u32, ..Automaton::default() };
    automaton.ascii = ('\0'..='\x7f').map(|character| automaton.class(character)).collect();

    let mut states: Vec<State> = vec![vec![], (0..).zip(tokens.iter().copied()).collect()];
    let mut numbers: FxHashMap<State, u32> = FxHashMap::default();
    let most = SCANNER_STATES.get();
    while let Some(state) = states.get(automaton.accepts.len()).cloned() {
        if states.len() > most || automaton.next.len() > TRANSITIONS_PER_STATE * most {
            return Err(most_to_blame(&states));
        }
        let rows =
            state.iter().map(|&(token, left)| regexes.derivatives(left, &members).ok_or(token));
        let rows: Vec<_> = rows.collect::<Result<_, _>>()?;
        automaton.next.extend(by_column(&rows, width, |column| {
            let left = state.iter().zip(column).map(|(&(token, _), &left)| (token, left));
            let next: State = left.filter(|&(_, left)| left != Regexes::NOTHING).collect();
            if next.is_empty() {
                return Automaton::DEAD;
            }
            *numbers.entry(next).or_insert_with_key(|next| {
                states.push(next.clone());
                states.len() as u32 - 1
            })
        }));
        let ended = state.iter().filter(|&&(_, left)| regexes.matches_empty(left));
        automaton.accepts.push(ended.map(|&(token, _)| token).collect());
    }
    automaton.live = live_tokens(&automaton);
    Ok(automaton)
}

/// The token with the most different derivatives.
fn most_to_blame(states: &[State]) -> u32 {
    let mut all: Vec<_> = states.iter().flatten().collect();
    all.sort_unstable();
    all.dedup();
    all.chunk_by(|a, b| a.0 == b.0).max_by_key(|same| same.len()).map_or(0, |same| same[0].0)
}

pub fn row(automaton: &Automaton, state: u32) -> &[u32] {
    let width = automaton.width as usize;
    &automaton.next[state as usize * width..][..width]
}

fn live_tokens(automaton: &Automaton) -> Vec<Set> {
    let count = automaton.accepts.len();
    let mut before: Vec<Vec<u32>> = vec![Vec::new(); count];
    for state in 0..count as u32 {
        for &next in row(automaton, state) {
            if before[next as usize].last() != Some(&state) {
                before[next as usize].push(state);
            }
        }
    }
    let mut live = vec![Set::default(); count];
    let mut pending: Vec<usize> = (1..count).collect();
    while let Some(state) = pending.pop() {
        let mut ahead = live[state].clone();
        automaton.accepts[state].iter().for_each(|&token| ahead.insert(token));
        let grown = before[state].iter().filter(|&&earlier| live[earlier as usize].absorb(&ahead));
        pending.extend(grown.map(|&earlier| earlier as usize));
    }
    live
}

/// A shortest text that leads to a state of which `wanted` holds, in letters and digits if it can.
pub fn shortest_text(automaton: &Automaton, wanted: impl Fn(u32) -> bool) -> String {
    let starts = automaton.runs.iter().filter_map(|&(first, _)| char::from_u32(first));
    let mut met = Set::default();
    let alphabet: Vec<(char, u32)> = ('a'..='z')
        .chain('1'..='9')
        .chain(' '..='~')
        .chain(starts)
        .map(|character| (character, automaton.class(character)))
        .filter(|&(_, class)| met.absorb(&Set::from_iter([class])))
        .collect();
    // Each state with the index of the one before it, and the character between them.
    let mut queue = vec![(Automaton::START, 0, ' ')];
    let (mut seen, mut index) = (Set::default(), 0);
    while let Some(&(state, ..)) = queue.get(index) {
        if wanted(state) {
            let trail = std::iter::successors(Some(index), |&at| Some(queue[at].1));
            let backwards: Vec<_> = trail.take_while(|&at| at != 0).map(|at| queue[at].2).collect();
            return backwards.into_iter().rev().collect();
        }
        for &(character, class) in &alphabet {
            let next = automaton.step(state, class);
            if !seen.contains(next) {
                seen.insert(next);
                queue.push((next, index, character));
            }
        }
        index += 1;
    }
    String::new()
}
