//! The cheapest set of moves that every accepting path of an NFA takes one of.
//!
//! That is a minimum cut, which a maximum flow finds (Edmonds and Karp). In `\w+ (Holmes|Watson)`,
//! with each move costing the odds of the text after it, it is the two moves on `H` and on `W`.

use super::nfa::Move;
use crate::automaton::rows::Rows;
use crate::automaton::{Budget, Limit, Nfa, StateId, SymbolSet};
use crate::list::ToList;
use crate::map::{Map, Set};

/// Costs below this are as good as none.
const NEGLIGIBLE: f64 = 1e-12;

/// An NFA with no ε-moves, cut in two.
pub struct Cut<'n> {
    /// The moves of the cut.
    pub moves: Vec<(&'n SymbolSet, StateId)>,
    /// Accepts every string that leads from the start towards the cut, or up to it.
    pub before: Nfa,
    /// The symbols from the start up to the cut, if there are as many on every way.
    pub distance: Option<usize>,
}

/// One direction of a move, in the flow network.
#[derive(Clone, Copy)]
struct Link {
    to: StateId,
    room: f64,
}

/// `cost` is asked about the label and the target of each move. Of the cheapest cuts it gives the
/// earliest, and `None` if the NFA accepts the empty string.
pub fn cheapest_cut<'n>(
    nfa: &'n Nfa,
    cost: impl Fn(&SymbolSet, StateId) -> f64,
    budget: &mut Budget,
) -> Result<Option<Cut<'n>>, Limit> {
    // Moves that differ only in their source are found as one, and so share its cost.
    let mut alike = Map::new();
    for step in nfa.states().flat_map(|state| nfa.moves.row(state.index())) {
        *alike.get_or_insert_with((step.label.index(), step.target), || 0.0) += 1.0;
    }
    // Link `2 * i` is move `i`, and link `2 * i + 1` undoes it.
    let (mut links, mut sources) = (Vec::new(), Vec::new());
    for from in nfa.states() {
        for &Move { label, target: to } in nfa.moves.row(from.index()) {
            let share = cost(&nfa.labels[label.index()], to) / alike[&(label.index(), to)];
            sources.extend([(from.0, links.len()), (to.0, links.len() + 1)]);
            links.extend([
                Link { to, room: share + NEGLIGIBLE * 2.0 },
                Link { to: from, room: 0.0 },
            ]);
        }
    }
    let out_of = Rows::grouped(nfa.len(), &sources);
    let is_before = loop {
        budget.spend((nfa.len() + links.len()) * 4)?;
        let (mut is_reached, mut ways_in) = (vec![false; nfa.len()], vec![None; nfa.len()]);
        let (mut queue, mut turn) = (nfa.starts.clone(), 0);
        queue.iter().for_each(|start| is_reached[start.index()] = true);
        while let Some(&state) = queue.get(turn).filter(|&&state| !nfa.is_accepting(state)) {
            for &link in out_of.row(state.index()) {
                let Link { to, room } = links[link];
                if room > NEGLIGIBLE && !std::mem::replace(&mut is_reached[to.index()], true) {
                    ways_in[to.index()] = Some(link);
                    queue.push(to);
                }
            }
            turn += 1;
        }
        let Some(end) = queue.get(turn) else { break is_reached };
        let path = std::iter::successors(ways_in[end.index()], |&link| {
            ways_in[links[link ^ 1].to.index()]
        })
        .to_list();
        let Some(flow) = path.iter().map(|&link| links[link].room).reduce(f64::min) else {
            return Ok(None);
        };
        for link in path {
            links[link].room -= flow;
            links[link ^ 1].room += flow;
        }
    };

    let (mut moves, mut kept, mut taken) = (Vec::new(), Rows::default(), Set::new());
    for state in nfa.states() {
        let own = if is_before[state.index()] { nfa.moves.row(state.index()) } else { &[] };
        let (inner, crossing): (Vec<Move>, Vec<Move>) =
            own.iter().partition(|step| is_before[step.target.index()]);
        let first_of_kind =
            crossing.iter().filter(|it| taken.insert((it.label.index(), it.target)));
        moves.extend(first_of_kind.map(|step| (&nfa.labels[step.label.index()], step.target)));
        kept.push(&inner);
    }
    let accepts =
        is_before.iter().map(|&it| it.then_some(crate::automaton::RuleId::FIRST)).to_list();
    let before = Nfa { accepts, moves: kept, ..nfa.clone() };
    Ok(Some(Cut { moves, before, distance: distance(nfa, &is_before) }))
}

/// Goes through the states before a cut in layers, until a layer has only moves across it.
fn distance(nfa: &Nfa, is_before: &[bool]) -> Option<usize> {
    let (mut depths, mut layer, mut depth) = (vec![None; nfa.len()], nfa.starts.clone(), 0);
    loop {
        let (mut next, mut crosses) = (Vec::new(), false);
        for state in layer {
            match depths[state.index()].replace(depth) {
                Some(known) if known == depth => continue,
                Some(_) => return None,
                None => {}
            }
            for (_, target) in nfa.moves(state) {
                crosses |= !is_before[target.index()];
                next.extend(is_before[target.index()].then_some(target));
            }
        }
        if crosses || next.is_empty() {
            return next.is_empty().then_some(depth);
        }
        (layer, depth) = (next, depth + 1);
    }
}
