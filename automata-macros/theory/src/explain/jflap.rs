//! The minimal DFA as a file for JFLAP 7.

use std::fmt::Write;

use super::Construction;
use super::markup::xml_escaped;
use crate::automaton::{Mode, StateId, SymbolRange};
use crate::list::ToList;

const MAX_SYMBOLS_PER_ARROW: usize = 256;

/// Up to this many, each symbol gets its own transition, since only JFLAP's simulator knows of
/// ranges, and its other tools take them for strings. Past it, ranges keep the file small.
const MAX_SINGLE_TRANSITIONS: usize = 10_000;

/// A larger file would slow every build, and could not be read back.
const MAX_BYTES: usize = 16 << 20;

/// The distance between states on JFLAP's canvas.
const PITCH: usize = 130;

impl Construction {
    /// Empty if JFLAP cannot hold the machine.
    pub fn dfa_jflap(&self) -> String {
        let Some(transitions) = self.jflap_transitions() else { return String::new() };
        let file = format!(
            "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n\
             <structure>\n\t<type>fa</type>\n\t<automaton>\n{}{transitions}\
             \t</automaton>\n</structure>\n",
            self.jflap_states()
        );
        if file.len() > MAX_BYTES { String::new() } else { file }
    }

    /// Each state stands in the column of its distance from the start.
    fn jflap_states(&self) -> String {
        let (dfa, merged) = (&*self.minimal, self.merged_subsets());
        if dfa.is_empty() {
            return state(StateId::START, &self.dead_name(), (0, 0), false);
        }
        let mut distances = vec![usize::MAX; dfa.len()];
        distances[StateId::START.index()] = 0;
        let (mut heights, mut states) = (vec![0; dfa.len()], String::new());
        // States are in breadth-first order, so a distance is final before it is used.
        for id in dfa.states() {
            let column = distances[id.index()];
            for edge in dfa.edges(id) {
                let distance = &mut distances[edge.target.index()];
                *distance = (column + 1).min(*distance);
            }
            let name = self.subset_name(merged[id.index()][0]);
            states += &state(id, &name, (column, heights[column]), dfa.is_accepting(id));
            heights[column] += 1;
        }
        states
    }

    fn jflap_transitions(&self) -> Option<String> {
        let dfa = &*self.minimal;
        let sizes = dfa.classes.iter().map(|class| class.len()).to_list();
        let edges = dfa.states().flat_map(|state| dfa.edges(state));
        let symbols = edges.fold(0usize, |sum, edge| sum.saturating_add(sizes[edge.class.index()]));
        let mut transitions = String::new();
        for from in dfa.states() {
            for (classes, to) in dfa.arrows(from) {
                let size: usize = classes.iter().map(|class| sizes[class.index()]).sum();
                if size > MAX_SYMBOLS_PER_ARROW || transitions.len() > MAX_BYTES {
                    return None;
                }
                for &range in dfa.label(&classes).ranges() {
                    for label in self.jflap_labels(range, symbols > MAX_SINGLE_TRANSITIONS)? {
                        writeln!(
                            transitions,
                            "\t\t<transition><from>{}</from><to>{}</to><read>{}</read></transition>",
                            from.0,
                            to.0,
                            xml_escaped(&label)
                        )
                        .ok()?;
                    }
                }
            }
        }
        Some(transitions)
    }

    /// Labels for `range` that mean the same to JFLAP and to `jflap(...)`, whatever its option.
    fn jflap_labels(&self, range: SymbolRange, prefers_range: bool) -> Option<Vec<String>> {
        let (first, last) = (char::from_u32(range.0)?, char::from_u32(range.1)?);
        // A file holds text, which a machine of bytes reads as UTF-8.
        let is_text = self.mode == Mode::Text || self.mode == Mode::Bytes && last.is_ascii();
        if !is_text || !is_xml(first) || !is_xml(last) {
            return None;
        }
        // JFLAP's ranges are of UTF-16 units.
        let may_be_range = first != last && last.len_utf16() == 1;
        if may_be_range && (prefers_range || !(first..=last).all(is_xml)) {
            return Some(vec![format!("[{first}-{last}]")]);
        }
        let label = |symbol| match symbol {
            // Alone, `[` stops JFLAP's simulator, and the other two pass for the empty string.
            '[' | 'λ' | 'ε' => format!("[{symbol}-{symbol}]"),
            _ => symbol.to_string(),
        };
        Some((first..=last).map(label).to_list())
    }
}

fn state(id: StateId, name: &str, (column, row): (usize, usize), is_accepting: bool) -> String {
    // JFLAP draws arrows straight, so odd columns are lowered to keep them out of other states.
    let (x, y) = (PITCH / 2 + column * PITCH, PITCH / 2 + row * PITCH + column % 2 * PITCH / 2);
    format!(
        "\t\t<state id=\"{}\" name=\"{}\"><x>{x}.0</x><y>{y}.0</y>{}{}</state>\n",
        id.0,
        xml_escaped(name),
        if id == StateId::START { "<initial/>" } else { "" },
        if is_accepting { "<final/>" } else { "" },
    )
}

/// XML has no way at all to write the other characters.
fn is_xml(character: char) -> bool {
    matches!(character, '\t' | '\n' | '\r' | ' '..='\u{FFFD}' | '\u{10000}'..)
}
