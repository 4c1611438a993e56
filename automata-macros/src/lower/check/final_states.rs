//! States with no way out that are probably slips.
//!
//! Where every state accepts, or where `_` leads out of every state, a misspelt target is no dead
//! end. It is just one more state.

use crate::lower::resolve::names::MAX_SUGGESTIONS;
use crate::lower::scope::Lowering;
use crate::map::Set;
use crate::syntax::{Graph, Lint, State};

pub const STAYING: &str = "to stay in the same state, write `a -> _`";

/// Shorter names, such as `qa` and `qb`, are all one slip apart.
const SHORTEST_WORD: usize = 3;

impl Lowering<'_> {
    /// `states` has the first mention of each state of `graph`.
    pub fn warn_of_final_states(&mut self, graph: &Graph, states: &[&State]) {
        let sources = graph.transitions.iter().flat_map(|transition| &transition.sources.named);
        let sources: Set<_> = sources.map(|state| &state.text).collect();
        let declared = graph.starts.iter().chain(graph.accepting.iter().flatten());
        let declared: Set<_> = declared.map(|state| &state.text).collect();
        let is_meant =
            |state: &State| sources.contains(&state.text) || declared.contains(&state.text);

        // As a variant, `self` is an error already.
        if graph.states_enum.is_none()
            && let Some(state) =
                states.iter().find(|it| it.text == "self" && !sources.contains(&it.text))
        {
            let message = format!("`self` is a state of that name, with no way out; {STAYING}");
            self.warn(state.site, message);
        }
        if self.allows(Lint::DeadEnds) && graph.accepting.is_some() {
            return;
        }
        let suspects = states.iter().enumerate().filter(|(_, state)| !is_meant(state));
        for (place, suspect) in suspects.take(MAX_SUGGESTIONS) {
            // Of two final states, the later is taken for the slip.
            let mut others =
                states.iter().enumerate().filter(|(at, it)| *at < place || is_meant(it));
            if let Some((_, meant)) = others.find(|(_, other)| is_slip(&suspect.text, &other.text))
            {
                let message = format!(
                    "`{}` is a new state, with no transition of its own out of it; \
                     if it is a slip, write `{}`",
                    suspect.text, meant.text
                );
                self.warn(suspect.site, message);
            }
        }
    }
}

/// Whether the names differ only in case, or in one letter that is added, changed or swapped with
/// its neighbour. A number or a last initial tells states apart on purpose.
fn is_slip(a: &str, b: &str) -> bool {
    if a.len().abs_diff(b.len()) > 4 {
        return false;
    }
    let [a, b] = [a, b].map(|name| Vec::from_iter(name.chars()));
    let is_same = |(a, b): &(&char, &char)| a.to_lowercase().eq(b.to_lowercase());
    let prefix = a.iter().zip(&b).take_while(is_same).count();
    let suffix = a[prefix..].iter().rev().zip(b[prefix..].iter().rev()).take_while(is_same).count();
    let is_on_purpose = |name: &[char]| match (&name[..prefix], &name[prefix..name.len() - suffix])
    {
        ([.., before], [last]) if suffix == 0 && last.is_alphabetic() => {
            *before == '_' || !before.is_uppercase() && last.is_uppercase()
        }
        (_, middle) => middle.iter().any(char::is_ascii_digit),
    };
    let is_one_edit = match (&a[prefix..a.len() - suffix], &b[prefix..b.len() - suffix]) {
        ([], []) => true,
        // `Blocked` is two edits from `Locked`.
        ([] | [_], [] | [_]) => a[a.len() - suffix..] == b[b.len() - suffix..],
        ([a1, a2], [b1, b2]) => is_same(&(a1, b2)) && is_same(&(a2, b1)),
        _ => false,
    };
    is_one_edit && a.len().min(b.len()) >= SHORTEST_WORD && !is_on_purpose(&a) && !is_on_purpose(&b)
}

#[cfg(test)]
mod tests {
    use super::is_slip;

    #[test]
    fn slips_are_told_from_names_that_are_merely_alike() {
        for slip in
            ["Idel", "Idl", "Idlle", "Ilde", "dIle", "Idke", "idle", "IDLE", "Idles", "Idlé"]
        {
            assert!(is_slip(slip, "Idle") && is_slip("Idle", slip), "{slip}");
        }
        let alike = [
            ["q1", "q2"],
            ["a", "b"],
            ["qa", "qb"],
            ["100", "101"],
            ["Wait12", "Wait21"],
            ["FinWait", "FinWait1"],
            ["Closed", "Closing"],
            ["GotA", "GotB"],
            ["got_a", "got_b"],
            ["Open", "Opened"],
            ["Locked", "Unlocked"],
            ["Locked", "Blocked"],
            ["Ack", "Nack"],
        ];
        for [a, b] in alike {
            assert!(!is_slip(a, b) && !is_slip(b, a), "{a} and {b}");
        }
    }
}
