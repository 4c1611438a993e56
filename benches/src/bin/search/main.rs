//! Search beside other engines. Words on the command line pick the workloads whose names hold them.

mod kinds;
mod lines;
mod rebar;

use automata_benches::report::{print_means, table};

fn main() {
    assert!(
        std::env::var_os("AUTOMATA_CORPUS").is_some(),
        "searches need AUTOMATA_CORPUS, when building too"
    );
    let rebar = table("rebar's curated searches", rebar::rows());
    ["regex", "Hyperscan", "PCRE2", "RE#"].into_iter().for_each(|peer| print_means(&rebar, peer));
    print_means(&table("Other searches", kinds::rows()), "regex");
    table("One call on each short line", lines::rows());
}
