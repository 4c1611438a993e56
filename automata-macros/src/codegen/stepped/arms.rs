//! The transitions with no pattern or guard, grouped into as few arms as can be.

use crate::automaton::mealy::OutputId;
use crate::automaton::{StateId, Symbol, SymbolSet};
use crate::list::ToList;
use crate::lower::Stepped;
use crate::map::Map;
use crate::sort::sort_by_key;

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
pub struct Plain {
    /// Those that no pattern or guard competes with. Behind the guards, they would have the symbol
    /// tested a second time, often by a jump table.
    pub before_choices: Vec<Arm>,
    pub after_choices: Vec<Arm>,
}

/// In each state, the step that has the last symbol is written with `_`, after all the others. For
/// an enum, that is the only way to match the variants that the block does not name.
pub fn arms(stepped: &Stepped) -> Plain {
    let (all, states) = (stepped.notation.all_symbols(), &stepped.machine.states);
    let choices = stepped.choices_by_source();
    let [mut early, mut late, mut wildcards]: [Arms; 3] = Default::default();
    for (source, state) in states.iter().enumerate() {
        let contested = SymbolSet::union(choices[source].iter().map(|it| &it.symbols));
        let mut add = |symbols: SymbolSet, effect| {
            let is_free = symbols.difference(&contested) == symbols;
            if is_free { &mut early } else { &mut late }.add(source, Some(symbols), effect);
        };
        for arrow in &state.arrows {
            let effect = Some((arrow.target, arrow.output));
            if arrow.symbols.last() != all.last() {
                add(arrow.symbols.clone(), effect);
                continue;
            }
            wildcards.add(source, None, effect);
            let refused = all.difference(&state.expected());
            if !refused.is_empty() {
                add(refused, None);
            }
        }
    }
    if stepped.symbol_enum.is_some() {
        for arms in [&mut early, &mut late] {
            arms.list.iter_mut().for_each(|arm| arm.cases = by_variant(&arm.cases));
        }
    }
    late.list.extend(wildcards.list);
    Plain { before_choices: early.list, after_choices: late.list }
}

/// The same cases with each variant in only one: `(A | B, X) | (B, Y)` for `(A, X) | (B, X | Y)`.
/// rustc then tests each variant once, which takes less flash.
fn by_variant(cases: &[Case]) -> Vec<Case> {
    let mut sources_of: Map<Symbol, Vec<usize>> = Map::new();
    for Case { sources, symbols } in cases {
        for variant in symbols.iter().flat_map(SymbolSet::iter) {
            sources_of.get_or_insert_with(variant, Vec::new).extend(sources);
        }
    }
    let mut variants_of = Map::new();
    for (variant, mut sources) in sources_of.into_entries() {
        sort_by_key(&mut sources, |source| source as u32);
        variants_of.get_or_insert_with(sources, Vec::new).push((variant, variant));
    }
    let case = |(sources, variants)| Case { sources, symbols: Some(SymbolSet::of(variants)) };
    variants_of.into_entries().into_iter().map(case).to_list()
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
