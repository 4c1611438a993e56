//! Finds an input on which a capture takes no part.

use super::{ActionId, Base, Captures, TaggedDfa};
use crate::automaton::ids::{RegisterId, TagId};
use crate::automaton::{Budget, Limit, StateId, Symbol};
use crate::list::ToList;
use crate::map::Set;

impl Captures {
    /// A shortest match in which `field` is absent.
    pub fn absence(&self, field: usize, budget: &mut Budget) -> Result<Option<Vec<Symbol>>, Limit> {
        match (&self.dfa, self.fields[field][1].base) {
            (Some(dfa), Base::Tag(tag)) => dfa.leaving_unset(tag, budget),
            _ => Ok(None),
        }
    }
}

/// A state, and a register that is still unset there.
struct Visit {
    state: StateId,
    register: RegisterId,
    /// The visit before, and the symbol that led here.
    way_in: Option<(usize, Symbol)>,
}

impl TaggedDfa {
    /// Follows the unset value from register to register, breadth first.
    fn leaving_unset(&self, tag: TagId, budget: &mut Budget) -> Result<Option<Vec<Symbol>>, Limit> {
        let home = RegisterId::of(tag);
        let examples =
            self.classes.iter().map(|class| class.example().unwrap_or_default()).to_list();
        let mut visits = vec![Visit { state: StateId::START, register: home, way_in: None }];
        let (mut seen, mut turn) = (Set::new(), 0);
        while let Some(&Visit { state, register, .. }) = visits.get(turn) {
            if self
                .endings(state)
                .iter()
                .any(|end| self.holders(end.action, register).any(|it| it == home))
            {
                let ways_in =
                    std::iter::successors(visits[turn].way_in, |way| visits[way.0].way_in);
                let mut string = ways_in.map(|(_, symbol)| symbol).to_list();
                string.truncate(string.len() - usize::from(self.reads_neighbours));
                string.reverse();
                return Ok(Some(string));
            }
            let mut edges = self.edges(state).to_vec();
            crate::sort::sort_by_key(&mut edges, |edge| {
                u32::from(!(0x21..0x7F).contains(&examples[edge.class.index()]))
            });
            let mut taken = None;
            for edge in edges {
                budget.spend(8)?;
                if taken.replace((edge.target, edge.action)) == Some((edge.target, edge.action)) {
                    continue;
                }
                budget.spend(48 + self.action(edge.action).len() * 4)?;
                for register in self.holders(edge.action, register) {
                    if seen.insert(u64::from(edge.target.0) << 32 | u64::from(register.0)) {
                        let way_in = Some((turn, examples[edge.class.index()]));
                        visits.push(Visit { state: edge.target, register, way_in });
                    }
                }
            }
            turn += 1;
        }
        Ok(None)
    }

    /// The registers that have the value of `register` after `action`.
    fn holders(&self, action: ActionId, register: RegisterId) -> impl Iterator<Item = RegisterId> {
        let assignments = self.action(action);
        let is_kept = assignments.iter().all(|assignment| assignment.target != register);
        let copies = assignments.iter().filter(move |assignment| assignment.source == register);
        copies.map(|assignment| assignment.target).chain(is_kept.then_some(register))
    }
}
