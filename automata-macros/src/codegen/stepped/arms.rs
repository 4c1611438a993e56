//! The transitions with no pattern or guard, grouped into as few arms as can be.

use crate::automaton::mealy::OutputId;
use crate::automaton::{StateId, SymbolSet};
use crate::lower::Stepped;
use crate::map::Map;

/// The target and the output of a step, or `None` for a refusal.
type Effect = Option<(StateId, Option<OutputId>)>;

/// All the steps with one effect. Spelt out state by state, they take half as much flash again.
pub struct Arm {
    pub cases: Vec<Case>,
    pub effect: Effect,
}

pub struct Case {
    pub sources: Vec<usize>,
    /// `None` is `_`.
    pub symbols: Option<SymbolSet>,
}

/// The arms but for the last, which refuses all that is left.
///
/// In each state, the step that has the last symbol is written with `_`, after all the others. For
/// an enum, that is the only way to match the variants that the block does not name.
pub fn arms(stepped: &Stepped) -> Vec<Arm> {
    let all = stepped.notation.all_symbols();
    let (mut specific, mut wildcards) = (Arms::default(), Arms::default());
    for (source, state) in stepped.machine.states.iter().enumerate() {
        for arrow in &state.arrows {
            let effect = Some((arrow.target, arrow.output));
            if arrow.symbols.last() != all.last() {
                specific.add(source, Some(arrow.symbols.clone()), effect);
                continue;
            }
            wildcards.add(source, None, effect);
            let refused = all.difference(&state.expected());
            if !refused.is_empty() {
                specific.add(source, Some(refused), None);
            }
        }
    }
    specific.list.extend(wildcards.list);
    specific.list
}

/// Arms under construction, with the place of each arm and case.
#[derive(Default)]
struct Arms {
    list: Vec<Arm>,
    arms: Map<Effect, usize>,
    cases: Map<(usize, Option<SymbolSet>), usize>,
}

impl Arms {
    fn add(&mut self, source: usize, symbols: Option<SymbolSet>, effect: Effect) {
        let arm = *self.arms.get_or_insert_with(effect, || {
            self.list.push(Arm { cases: Vec::new(), effect });
            self.list.len() - 1
        });
        let cases = &mut self.list[arm].cases;
        let case = *self.cases.get_or_insert_with((arm, symbols.clone()), || {
            cases.push(Case { sources: Vec::new(), symbols });
            cases.len() - 1
        });
        cases[case].sources.push(source);
    }
}
