//! The page's section on minimization.

use super::Construction;
use super::markup::{MAX_ROWS, cut, escaped, list, literal, table};
use super::rounds::{Block, Split, rounds};
use crate::automaton::{StateId, SymbolSet, distinguishing_string};
use crate::list::ToList;
use crate::notation;

/// The states whose pairs are told apart, and the pairs that each search may visit.
const MAX_COMPARED: usize = 12;
const MAX_SEARCHED: usize = 1_000;

/// The classes of symbols over which rounds are shown.
const MAX_CLASSES: usize = 256;

impl Construction {
    pub(super) fn minimization(&self) -> String {
        let merged = self.merged_subsets();
        let name = |state: StateId| escaped(&self.subset_name(merged[state.index()][0]));
        self.rounds() + &self.merges(&merged) + &self.distinctions(&name)
    }

    fn rounds(&self) -> String {
        let columns = self.columns(&self.subset_dfa);
        if self.subsets.len() > MAX_ROWS || columns.len() > MAX_CLASSES {
            return format!(
                "The rounds are left out: they are shown for up to {MAX_ROWS} subsets \
                 and {MAX_CLASSES} columns of symbols.\n\n"
            );
        }
        // The rounds know each subset by its place in this list.
        let listed = self.listed_subsets();
        let mut places = listed.clone();
        listed.iter().enumerate().for_each(|(place, it)| places[it.index()] = StateId::new(place));
        let is_accepting = listed.iter().map(|&it| self.accepts(it)).to_list();
        let column = |symbol| {
            listed.iter().map(|&it| places[self.next_subset(it, symbol).index()]).to_list()
        };
        let targets = columns.iter().filter_map(SymbolSet::first).map(column).to_list();
        let names = listed.iter().map(|&it| escaped(&self.subset_name(it))).to_list();
        let blocks = |blocks: &[Block]| {
            let members = |block: &Block| block.iter().map(|it| &*names[it.index()]).to_list();
            let written = blocks.iter().map(|block| format!("{{{}}}", members(block).join(",")));
            written.to_list().join(" ")
        };
        let describe = |Split { block, column, parts }: &Split| {
            let (symbols, block) = (self.label(&columns[*column]), std::slice::from_ref(block));
            format!("**{}** splits {} into {}", escaped(&symbols), blocks(block), blocks(parts))
        };
        let rounds = rounds(&is_accepting, &targets);
        let rows = rounds.iter().enumerate().map(|(number, round)| {
            let splits = match (number, &round.splits[..]) {
                (0, _) => "By whether a state accepts".into(),
                (_, []) => "No symbol splits a block".into(),
                (_, splits) => splits.iter().map(describe).to_list().join("; "),
            };
            vec![number.to_string(), blocks(&round.partition), splits]
        });
        "In each round, a symbol splits a block if it takes its states to different blocks \
         of the round before. The states that stay together merge.\n\n"
            .to_string()
            + &table(&["Round".into(), "Partition".into(), "Splits".into()], rows, 0)
    }

    fn merges(&self, merged: &[Vec<StateId>]) -> String {
        let described = |subsets: &[StateId]| {
            let describe = |&subset: &StateId| {
                format!(
                    "{} = {}",
                    escaped(&self.subset_name(subset)),
                    self.set(self.subsets[subset.index()].iter().copied())
                )
            };
            list(subsets.iter().map(describe), subsets.len(), "; ")
        };
        let groups = merged.iter().filter(|group| group.len() > 1).to_list();
        let mut text = match groups[..] {
            [] => "No two live subsets accept the same strings, so none merge.\n\n".into(),
            _ => {
                let rows = groups
                    .iter()
                    .map(|group| vec![escaped(&self.subset_name(group[0])), described(group)]);
                table(&["State".into(), "Subsets that merge into it".into()], rows, 0)
            }
        };
        let dead = self.all_subsets().filter(|&subset| self.is_dead(subset)).to_list();
        if !dead.is_empty() {
            text += &format!(
                "The dead state, from which nothing is accepted, is left out: {}.\n\n",
                described(&dead)
            );
        }
        text
    }

    fn distinctions(&self, name: &dyn Fn(StateId) -> String) -> String {
        let dfa = &*self.minimal;
        let compared = dfa.states().take(MAX_COMPARED).to_list();
        let Some((_, earlier @ [_, ..])) = compared.split_last() else { return String::new() };
        let rows = compared[1..].iter().map(|&row| {
            let cells = earlier.iter().map(|&column| match column < row {
                true => distinguishing_string(dfa, [Some(column), Some(row)], MAX_SEARCHED)
                    .filter(|string| string.len() <= MAX_ROWS)
                    .map_or_else(
                        || "(cut)".into(),
                        |string| literal(&self.notation.string(&string)),
                    ),
                false => String::new(),
            });
            [format!("**{}**", name(row))].into_iter().chain(cells).to_list()
        });
        let headings =
            [String::new()].into_iter().chain(earlier.iter().map(|&state| name(state))).to_list();
        "For each pair of the remaining states, \
         a shortest string that exactly one of the two accepts:\n\n"
            .to_string()
            + &table(&headings, rows, 0)
            + &cut(MAX_COMPARED, dfa.len(), "states")
    }

    /// Textbooks count the dead state, and `STATES` does not.
    pub(super) fn state_counts(&self) -> String {
        let live = self.minimal.len();
        let states = format!("{} state{}", notation::count(live), if live == 1 { "" } else { "s" });
        match self.all_subsets().any(|subset| self.is_dead(subset)) {
            true => format!(
                "The minimal DFA has {states} without the dead state, and {} with it.\n\n",
                notation::count(live + 1)
            ),
            false => format!("The minimal DFA has {states}, and needs no dead state.\n\n"),
        }
    }
}
