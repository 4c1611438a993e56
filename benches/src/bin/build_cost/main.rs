//! What machines cost to build and to ship. The word `machine`, `program` or `rules` picks one part.

mod machine;
mod package;
mod program;
mod rules;

use automata_benches::measure::is_wanted;

fn main() {
    if is_wanted("program") {
        program::print();
    }
    if is_wanted("rules") {
        rules::print();
    }
    if is_wanted("machine") {
        machine::print();
    }
}
