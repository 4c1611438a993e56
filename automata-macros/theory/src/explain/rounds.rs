//! Minimization in rounds, as courses teach it (Moore's algorithm). It is only shown: the machine
//! comes from Hopcroft's algorithm, which reaches the same partition sooner.
//!
//! After round `k`, two states share a block if no string of up to `k` symbols tells them apart.
//! For `A -a-> B -a-> C -a-> C`, where only `C` accepts:
//!
//! | Round | Split | Partition |
//! |---|---|---|
//! | 0 | By acceptance | {A,B} {C} |
//! | 1 | On `a`, A stays in {A,B} and B leaves for {C} | {A} {B} {C} |
//! | 2 | None | {A} {B} {C} |

use crate::automaton::StateId;
use crate::list::ToList;
use crate::sort::sort_by_key;

/// States in ascending order.
pub type Block = Vec<StateId>;

pub struct Round {
    /// None in the first round, and none in the last.
    pub splits: Vec<Split>,
    /// The blocks after the splits, in the order of their first states.
    pub partition: Vec<Block>,
}

pub struct Split {
    pub block: Block,
    /// The column on whose symbols the parts go to different blocks of the round before.
    pub column: usize,
    pub parts: Vec<Block>,
}

/// `columns[column][state]` is the target of a transition of a complete DFA.
pub fn rounds(is_accepting: &[bool], columns: &[Vec<StateId>]) -> Vec<Round> {
    let states: Block = (0..is_accepting.len()).map(StateId::new).to_list();
    let mut partition = grouped(&states, &|state| is_accepting[state.index()].into());
    let mut rounds = vec![Round { splits: Vec::new(), partition: partition.clone() }];
    loop {
        let mut block_of = vec![0; states.len()];
        for (index, block) in partition.iter().enumerate() {
            block.iter().for_each(|state| block_of[state.index()] = index);
        }
        let mut splits = Vec::new();
        for (column, targets) in columns.iter().enumerate() {
            for block in std::mem::take(&mut partition) {
                let parts = grouped(&block, &|state| block_of[targets[state.index()].index()]);
                if parts.len() > 1 {
                    splits.push(Split { block, column, parts: parts.clone() });
                }
                partition.extend(parts);
            }
        }
        let mut order = (0..partition.len()).to_list();
        sort_by_key(&mut order, |block| partition[block][0].0);
        partition = order.into_iter().map(|block| partition[block].clone()).to_list();
        let is_last = splits.is_empty();
        rounds.push(Round { splits, partition: partition.clone() });
        if is_last {
            return rounds;
        }
    }
}

/// The states of `block`, in one part for each value of `key`.
fn grouped(block: &[StateId], key: &dyn Fn(StateId) -> usize) -> Vec<Block> {
    let mut parts: Vec<Block> = Vec::new();
    for &state in block {
        match parts.iter_mut().find(|part| key(part[0]) == key(state)) {
            Some(part) => part.push(state),
            None => parts.push(vec![state]),
        }
    }
    parts
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Whether some string of up to `length` symbols is accepted from just one of the two states.
    fn differ(
        accepts: &[bool],
        columns: &[Vec<StateId>],
        pair: [StateId; 2],
        length: usize,
    ) -> bool {
        let step = |targets: &Vec<StateId>| pair.map(|state| targets[state.index()]);
        accepts[pair[0].index()] != accepts[pair[1].index()]
            || length > 0 && columns.iter().any(|it| differ(accepts, columns, step(it), length - 1))
    }

    #[test]
    fn round_k_parts_the_states_that_k_symbols_tell_apart() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let len = rng.usize(1..8);
            let accepts: Vec<_> = (0..len).map(|_| rng.u8(..4) == 0).collect();
            let columns =
                [(); 2].map(|()| (0..len).map(|_| StateId::new(rng.usize(..len))).collect());
            let rounds = rounds(&accepts, &columns);
            for (number, Round { partition, .. }) in rounds.iter().enumerate() {
                let length = if number + 1 == rounds.len() { len } else { number };
                for pair in (0..len * len).map(|it| [it / len, it % len].map(StateId::new)) {
                    let together = partition.iter().any(|it| pair.iter().all(|q| it.contains(q)));
                    assert_eq!(together, !differ(&accepts, &columns, pair, length));
                }
            }
        }
    }
}
