//! Matching and stepping beside other matchers.
//!
//! Words on the command line pick the workloads whose names hold them. A path that ends in `.svg`
//! gets a chart.

mod languages;
mod protocols;
mod steps;

use automata_benches::report::table;
use automata_benches::{inputs, measure, peers, report};

fn main() -> std::io::Result<()> {
    if std::env::var_os("AUTOMATA_CORPUS").is_none() {
        eprintln!("AUTOMATA_CORPUS is not set, so the workloads on public texts are left out.\n");
    }
    let mut charted = table("Long inputs, up to 10 states", languages::small_machines());
    charted.extend(table("Long inputs, up to 64 states", languages::medium_machines()));
    charted.extend(table("Long inputs, larger machines", languages::large_machines()));
    charted.extend(table("Short inputs", languages::short_inputs()));
    table("From 16 bytes to 10 MiB", languages::sizes());
    charted.extend(table("Beyond ASCII", languages::beyond_ascii()));
    table("One step at a time", steps::rows());
    if measure::is_wanted("rejection") {
        println!("### Rejection at byte 3\n\n| Bytes of input | ns |\n|--:|--:|");
        languages::early_rejection().iter().for_each(|(len, ns)| println!("| {len} | {ns:.0} |"));
    }
    match std::env::args().find(|word| word.ends_with(".svg")) {
        Some(path) => std::fs::write(path, report::chart(&charted)),
        None => Ok(()),
    }
}
