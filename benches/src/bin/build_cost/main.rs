//! What machines cost to build and to ship. The word `machine` or `program` picks one part.

mod machine;
mod package;
mod program;

use automata_benches::measure::is_wanted;

fn main() {
    if is_wanted("program") {
        program::print();
    }
    if is_wanted("machine") {
        machine::print();
    }
}
