//! The arms of the `match` that is a machine's definition.

use crate::automaton::{ClassId, Dfa, Mode, SymbolSet};
use crate::list::ToList;
use crate::plan::Numbering;
use crate::sort::sort_distinct;

/// A class of more ranges than this is listed once, and the arms test for it in a guard.
const MAX_INLINE_RANGES: usize = 16;

pub struct Match {
    /// The arms of each live state, from number 1 up.
    pub states: Vec<Vec<Arm>>,
    pub large_classes: Vec<(ClassId, SymbolSet)>,
}

pub struct Arm {
    pub pattern: ArmPattern,
    pub target: u32,
}

pub enum ArmPattern {
    Symbols(SymbolSet),
    LargeClass(ClassId),
    /// Every symbol that earlier arms have not taken.
    Rest,
}

impl Match {
    /// `None` if the states and patterns together would be more than `max_size`.
    pub fn new(dfa: &Dfa, mode: Mode, numbering: &Numbering, max_size: usize) -> Option<Self> {
        let is_large = |class: &ClassId| {
            mode == Mode::Text && dfa.symbols(*class).ranges().len() > MAX_INLINE_RANGES
        };
        let covers_all = SymbolSet::union(&dfa.classes) == mode.all_symbols();
        let mut room = max_size.checked_sub(dfa.len())?;
        let mut states = Vec::new();
        for &state in &numbering.order {
            let mut arrows = dfa.arrows(state);
            let mut rest = Numbering::DEAD;
            if covers_all && dfa.edges(state).len() == dfa.classes.len() {
                let ranges = |classes: &[ClassId]| {
                    classes.iter().map(|&class| dfa.symbols(class).ranges().len()).sum::<usize>()
                };
                let widest = (0..arrows.len()).max_by_key(|&index| ranges(&arrows[index].0))?;
                rest = numbering.of(arrows.remove(widest).1);
            }
            let (mut arms, mut guarded) = (Vec::new(), Vec::new());
            for (classes, target) in arrows {
                let target = numbering.of(target);
                let (large, small): (Vec<_>, Vec<_>) = classes.into_iter().partition(is_large);
                let symbols = dfa.label(&small);
                room = room.checked_sub(symbols.ranges().len() + large.len())?;
                arms.extend(
                    (!symbols.is_empty())
                        .then_some(Arm { pattern: ArmPattern::Symbols(symbols), target }),
                );
                guarded.extend(
                    large
                        .into_iter()
                        .map(|class| Arm { pattern: ArmPattern::LargeClass(class), target }),
                );
            }
            arms.extend(guarded);
            arms.push(Arm { pattern: ArmPattern::Rest, target: rest });
            states.push(arms);
        }
        let guards = states.iter().flatten().filter_map(|arm| match arm.pattern {
            ArmPattern::LargeClass(class) => Some(class),
            _ => None,
        });
        let mut used = guards.to_list();
        sort_distinct(&mut used, |class| class.0);
        let large_classes =
            used.into_iter().map(|class| (class, dfa.symbols(class).clone())).to_list();
        Some(Self { states, large_classes })
    }
}
