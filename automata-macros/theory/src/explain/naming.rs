//! Names for the states of the DFAs, which must not be mistaken for the author's.

use super::Construction;
use crate::automaton::StateId;
use crate::list::ToList;
use crate::map::Set;
use crate::sort::sort_by_key;

/// How subsets are named: the first of these that causes no clash.
#[derive(Clone)]
pub enum Naming {
    /// `A` to `Z`, then `AA`.
    Letters,
    /// The machine is a DFA already, so each subset has the name of its one state.
    AsWritten,
    /// `S0`, `S1` and so on, or with a longer prefix.
    Numbered(String),
}

impl Naming {
    pub fn choose(names: &[String], subsets: &[Vec<StateId>]) -> Self {
        let taken: Set<&str> = names.iter().map(String::as_str).collect();
        let clashes = |name: &dyn Fn(usize) -> String| {
            (0..subsets.len()).any(|subset| taken.contains(&*name(subset)))
        };
        if !clashes(&letters) {
            return Self::Letters;
        }
        if taken.len() == names.len() && subsets.iter().all(|subset| subset.len() <= 1) {
            return Self::AsWritten;
        }
        let stems: Set<_> =
            names.iter().filter_map(|name| Some(&name[..name.find(char::is_numeric)?])).collect();
        let mut prefix = String::from("S");
        while stems.contains(&*prefix) {
            prefix.push('S');
        }
        Self::Numbered(prefix)
    }
}

impl Construction {
    /// A state of the minimal DFA has the name of its first subset.
    pub(super) fn subset_name(&self, subset: StateId) -> String {
        match (&self.naming, &self.subsets[subset.index()][..]) {
            (Naming::Letters, _) => letters(subset.index()),
            (Naming::AsWritten, [state]) => self.name(*state),
            (Naming::AsWritten, _) => self.unused("∅"),
            (Naming::Numbered(prefix), _) => format!("{prefix}{}", subset.0),
        }
    }

    /// The subsets in the order of their names.
    pub(super) fn listed_subsets(&self) -> Vec<StateId> {
        let mut subsets = self.all_subsets().to_list();
        if matches!(self.naming, Naming::AsWritten) {
            sort_by_key(&mut subsets, |subset| {
                self.subsets[subset.index()].first().map_or(u32::MAX, |it| self.ranks[it.index()])
            });
        }
        subsets
    }

    /// What the minimal DFA's missing transitions lead to.
    pub(super) fn dead_name(&self) -> String {
        self.unused("dead")
    }

    /// `name`, with more primes than the author has put after it.
    fn unused(&self, name: &str) -> String {
        let endings = self.names.iter().filter_map(|written| written.strip_prefix(name));
        let primes = endings.filter(|ending| ending.chars().all(|it| it == '′'));
        let most = primes.map(|primes| primes.chars().count().min(super::label::MAX_NAME)).max();
        name.to_owned() + &"′".repeat(most.map_or(0, |most| most + 1))
    }
}

fn letters(index: usize) -> String {
    let last = char::from(b'A' + (index % 26) as u8);
    match index / 26 {
        0 => last.into(),
        more => format!("{}{last}", letters(more - 1)),
    }
}
