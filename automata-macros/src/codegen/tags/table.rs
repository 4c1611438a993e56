//! A tagged DFA as the tables of the runtime's `Tagged`, which gives their layout.

use proc_macro2::TokenStream;
use quote::quote_spanned;

use crate::automaton::{Mode, RegisterId, TaggedDfa};
use crate::codegen::hygienic;
use crate::codegen::statics::{Statics, number};
use crate::codegen::tables::mode_path;
use crate::plan::{Numbers, tagging};

/// The constant `TAGGED`, and the body of a function that runs it.
pub fn parts(dfa: &TaggedDfa, mode: Mode, statics: &mut Statics) -> (TokenStream, TokenStream) {
    let (columns, reads_neighbours) = (dfa.columns(), dfa.reads_neighbours);
    let ending_columns = if reads_neighbours { columns } else { 1 };
    let rows = dfa.len() + 1;
    let (mut targets, mut actions) = (vec![0; rows * columns], vec![0; rows * columns]);
    let mut endings = vec![0; rows * ending_columns];
    for (row, state) in (1..).zip(dfa.states()) {
        for edge in dfa.edges(state) {
            targets[row * columns + edge.class.index()] = edge.target.0 + 1;
            actions[row * columns + edge.class.index()] = edge.action.0;
        }
        for ending in dfa.endings(state) {
            endings[row * ending_columns + ending.class.index()] = ending.action.0 + 1;
        }
    }
    let (mut action_starts, mut assignments) = (vec![0], Vec::new());
    for action in dfa.actions() {
        for assignment in tagging::in_sequence(action, RegisterId::new(dfa.registers)) {
            assignments.extend([assignment.target.0, assignment.source.0]);
        }
        action_starts.push(assignments.len() as u32 / 2);
    }

    let classes = super::classes(&dfa.classes[..columns - 2], mode, statics);
    let mut table = |name, numbers: &[u32]| statics.numbers(name, &Numbers::new(numbers));
    let (targets, actions) = (table("TARGETS", &targets), table("ACTIONS", &actions));
    let (endings, action_starts) =
        (table("ENDINGS", &endings), table("ACTION_STARTS", &action_starts));
    let assignments = table("ASSIGNMENTS", &assignments);
    let ([columns, tags, registers], mode) =
        ([columns, dfa.tags, dfa.registers + 1].map(number), mode_path(mode));
    let constant = quote_spanned! {hygienic()=>
        pub const TAGGED: rt::Tagged = rt::Tagged {
            mode: #mode,
            classes: #classes,
            columns: #columns,
            reads_neighbours: #reads_neighbours,
            targets: #targets,
            actions: #actions,
            endings: #endings,
            action_starts: #action_starts,
            assignments: #assignments,
        };
    };
    (constant, quote_spanned!(hygienic()=> TAGGED.run::<#tags, #registers>(known.bytes(), span)))
}
