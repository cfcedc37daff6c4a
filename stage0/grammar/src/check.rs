//! Well-formedness checks. They reject a repetition of something nullable and any left recursion
//! that lowering has not removed, since the parser would not terminate; an unproductive rule, which
//! matches no finite input; and a skipped rule that needs user code.

use crate::graph::{Grammar, Node, NodeId, Op, RuleId};
use mdsl_runtime::{Error, Result};

/// Also sets each rule's `nullable`.
pub fn check(grammar: &mut Grammar) -> Result<()> {
    let nullable_from = ends_if(grammar, |node| match node.op {
        Op::Foreign { foreign, .. } => grammar.foreign(foreign).nullable,
        _ => false,
    });
    for rule in &mut grammar.rules {
        rule.nullable = nullable_from[rule.start as usize];
    }
    check_loops(grammar)?;
    check_left_recursion(grammar)?;
    check_ends(grammar)?;
    check_skipped_rules(grammar)
}

/// For each node, whether its rule can end from there, reading only what `may_read` allows.
fn ends_if(grammar: &Grammar, may_read: impl Fn(&Node) -> bool) -> Vec<bool> {
    grammar.solve(|node, ends| {
        let passes = match node.op {
            Op::Return | Op::PredicateEnd => return true,
            Op::Rule { rule, .. } => ends[grammar.rule(rule).start as usize],
            Op::Token { .. } | Op::HandWritten(_) | Op::Foreign { .. } => may_read(node),
            _ => true,
        };
        passes && node.ahead().iter().any(|&next| ends[next as usize])
    })
}

fn check_loops(grammar: &Grammar) -> Result<()> {
    let endless =
        grammar.loops.iter().find(|it| grammar.epsilon_closure(it.body, false).contains(&it.head));
    endless.map_or(Ok(()), |endless| {
        Err(Error::new("this can be repeated without reading anything")
            .at(&endless.place)
            .help("make each round read at least one token"))
    })
}

fn check_left_recursion(grammar: &Grammar) -> Result<()> {
    let first_calls = |start: NodeId| -> Vec<(NodeId, RuleId)> {
        let call =
            |id| if let Op::Rule { rule, .. } = grammar[id].op { Some((id, rule)) } else { None };
        grammar.epsilon_closure(start, true).into_iter().filter_map(call).collect()
    };
    let mut calls: Vec<_> = grammar.rules.iter().map(|rule| first_calls(rule.start)).collect();
    let mut on_path = vec![false; calls.len()];
    for root in 0..calls.len() as RuleId {
        // Each rule on the path, with the call that led to it. A call is followed only once.
        let mut path = vec![(grammar.rule(root).start, root)];
        while let Some(&(_, rule)) = path.last() {
            on_path[rule as usize] = true;
            match calls[rule as usize].pop() {
                Some((call, callee)) if on_path[callee as usize] => {
                    let after = path.iter().skip_while(|&&(_, rule)| rule != callee).skip(1);
                    let cycle: Vec<_> = after.map(|&(call, _)| call).chain([call]).collect();
                    return Err(left_recursion(grammar, &cycle));
                }
                Some(call) => path.push(call),
                None => {
                    on_path[rule as usize] = false;
                    path.pop();
                }
            }
        }
    }
    Ok(())
}

/// The error for `cycle`, the calls by which a rule comes back to itself.
fn left_recursion(grammar: &Grammar, cycle: &[NodeId]) -> Error {
    let titles: Vec<&str> =
        cycle.iter().chain(&cycle[..1]).map(|&call| &*grammar.owner(call).title).collect();
    let (first, last) = (titles[0], titles[cycle.len() - 1]);
    let mut error = Error::new(format!(
        "`{first}` can come back to itself without reading anything: {}",
        titles.join(" -> ")
    ))
    .at(&grammar[cycle[0]].place);
    for (&call, pair) in cycle.iter().zip(titles.windows(2)).skip(1).take(8) {
        error =
            error.label(&grammar[call].place, format!("`{}` starts with `{}`", pair[0], pair[1]));
    }
    let hint = if cycle.len() == 1 {
        format!("left recursion works only where `{first}` is the very first term of a production")
    } else {
        format!(
            "direct left recursion works: move the productions of `{last}` that start with \
             `{first}` into `{first}` itself"
        )
    };
    error.help(hint).help(crate::description::ANY_GRAMMAR)
}

/// Rejects an unproductive rule.
fn check_ends(grammar: &Grammar) -> Result<()> {
    let ends = ends_if(grammar, |_| true);
    let endless = |rule: RuleId| !ends[grammar.rule(rule).start as usize];
    let Some(mut rule) = (0..grammar.rules.len() as RuleId).find(|&rule| endless(rule)) else {
        return Ok(());
    };
    // Blame a rule that is on the cycle, and not one that only calls into it.
    let mut waits_for = vec![None; grammar.rules.len()];
    for node in &grammar.nodes {
        if let Op::Rule { rule, .. } = node.op
            && endless(rule)
        {
            waits_for[node.rule as usize] = Some(rule);
        }
    }
    while let Some(callee) = waits_for[rule as usize].take() {
        rule = callee;
    }
    let rule = grammar.rule(rule);
    Err(Error::new(format!("the rule `{}` can never end", rule.title))
        .at(&rule.place)
        .help("give it a production that does not lead back to it"))
}

fn check_skipped_rules(grammar: &Grammar) -> Result<()> {
    let reached = grammar.reachable(grammar.skipped_rules.iter().copied());
    let asks = reached
        .into_iter()
        .find(|&id| matches!(grammar[id].op, Op::SemanticPredicate(_) | Op::HandWritten(_)));
    asks.map_or(Ok(()), |id| {
        Err(Error::new("a rule that is skipped cannot ask a function how to go on")
            .at(&grammar[id].place)
            .help("skipping runs no code; a look ahead may serve instead"))
    })
}
