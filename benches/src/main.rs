//! Matching, lexing and search beside other matchers.
//!
//! Words on the command line pick the workloads whose names hold them. A path that ends in `.svg`
//! gets a chart.

mod inputs;
mod languages;
mod lexers;
mod measure;
mod peers;
mod protocols;
mod report;
mod searches;
mod steps;

use measure::Row;

fn table(title: &str, rows: Vec<Option<Row>>) -> Vec<Row> {
    let rows: Vec<_> = rows.into_iter().flatten().collect();
    report::print_table(title, &rows);
    rows
}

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
    charted.extend(table("Lexing", lexers::rows()));
    table("Search", searches::rows());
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
