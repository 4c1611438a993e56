//! What each kernel buys on a workload that suits it: the speed with its table, over that without.

use std::hint::black_box;
use std::marker::PhantomData;

use automata_benches::inputs::{self, corpus, long, short};
use automata_benches::measure::{Work, is_wanted, measure};
use automata_benches::sources;
use automata_runtime::__private::*;
use automata_runtime::{Automaton, nfa};

/// The machine or the DFA `T` without the table that has this number.
struct Without<T, const TABLE: u8>(PhantomData<T>);

/// Numbers the tables, and passes on all but one.
macro_rules! tables {
    ($($number:literal $table:ident: $kind:ty;)*) => {
        $(const $table: u8 = $number;)*

        impl<D: Compiled, const TABLE: u8> Compiled for Without<D, TABLE> {
            const MODE: Mode = D::MODE;
            const START: State = D::START;
            const FIRST_ACCEPTING: State = D::FIRST_ACCEPTING;
            const CUTS: Numbers = D::CUTS;
            const CONTEXT: Option<Context> = D::CONTEXT;
            const ANCHORED_START: bool = D::ANCHORED_START;
            const ANCHORED_END: bool = D::ANCHORED_END;
            const SHORTEST: usize = D::SHORTEST;
            const OVERSHOOT_LEAD: usize = D::OVERSHOOT_LEAD;
            type StateSet = D::StateSet;
            const DENSE: Option<&'static Dense> = D::DENSE;
            $(const $table: Option<$kind> = if TABLE == $number { None } else { D::$table };)*

            fn step(state: State, symbol: u32) -> State {
                D::step(state, symbol)
            }
        }
    };
}

tables! {
    0 CHAIN: &'static Chain;
    1 SHORT: &'static Short;
    2 BLOCKS: &'static Blocks;
    3 LOOPS: Loops;
    4 PREFILTER: &'static Prefilter;
    5 LITERAL: &'static [u8];
    6 SUFFIX: Reversed;
    7 SWEEP: &'static Sweep;
}

impl<D: Machine, const TABLE: u8> Machine for Without<D, TABLE> {
    type Prefix = Without<D::Prefix, TABLE>;
    type Search = Without<D::Search, TABLE>;
}

impl<A: Automaton, const TABLE: u8> Automaton for Without<A, TABLE> {
    const STATES: usize = A::STATES;
    type Compiled = Without<A::Compiled, TABLE>;
}

fn matches<A: Automaton>(input: &str) -> usize {
    A::matches(input).into()
}

fn find_iter<A: Automaton>(input: &str) -> usize {
    A::find_iter(input).count()
}

/// Feeds chunks that are too short to be split into streams.
fn in_one_stream<A: Automaton>(input: &str) -> usize {
    let mut matcher = A::matcher();
    input.as_bytes().chunks(4096).for_each(|chunk| matcher.feed(chunk));
    matcher.is_accepting().into()
}

fn work(inputs: &[String], call: impl Fn(&str) -> usize + 'static) -> Work<'_> {
    Box::new(move || black_box(inputs).iter().map(|input| call(input) as u64).sum())
}

fn row<'a>(name: &str, with: impl Fn() -> Work<'a>, without: impl Fn() -> Work<'a>) {
    if is_wanted(name) {
        let speeds = |one, other| measure(name, 1, one, vec![("the other", other)]).ours;
        let pairs = speeds(with(), without()).into_iter().zip(speeds(without(), with()));
        let gains: Vec<_> = pairs.map(|(on, off)| format!("{:.1}", on.1 / off.1)).collect();
        println!("| {name} | {} |", gains.join(" / "));
    }
}

macro_rules! row {
    ($kernel:literal $table:ident: $call:ident $pattern:literal on $what:literal $inputs:expr) => {{
        nfa! { M = regex($pattern); }
        let inputs: &[String] = &$inputs;
        let name = format!("`{}` | `{}` {}", $kernel, stringify!($call), $what);
        row(&name, || work(inputs, $call::<M>), || work(inputs, $call::<Without<M, $table>>));
    }};
}

fn main() {
    let english = [corpus("sherlock.txt").expect("this needs AUTOMATA_CORPUS")];
    let lines: Vec<_> = english[0].lines().map(String::from).collect();
    let code = [sources::rust(2_000_000).unwrap_or_default()];
    let records = [corpus("UnicodeData.txt").unwrap()];

    println!("| Kernel | Workload | × without it |\n|---|---|--:|");
    row!("whole/chain" CHAIN: matches "[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}"
        on "on UUIDs" short(inputs::uuid));
    row!("whole/short" SHORT: matches r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?"
        on "on JSON numbers" short(inputs::number));
    row!("whole/blocks" BLOCKS: matches r#"(([^",\n]*|"([^"]|"")*")[,\n])+"#
        on "on CSV" long(1 << 20, inputs::csv));
    nfa! { Records = regex(r"([0-9A-F]{4,6};[^;\n]+;[A-Z][a-z];[0-9]{1,3}(;[^;\n]*){11}\n)+"); }
    row(
        "`whole/streams` | `matches` on `UnicodeData.txt`",
        || work(&records, matches::<Records>),
        || work(&records, in_one_stream::<Records>),
    );
    row!("scan/loops" LOOPS: find_iter r"//[^\n]*" on "of comments in Rust" code);
    row!("search/prefilter" PREFILTER: find_iter "Sherlock|Watson" on "of two names" english);
    row!("search/strategies" LITERAL: find_iter "the" on "of the literal \"the\"" english);
    row!("search/reversed" SUFFIX: find_iter "[a-z]+ed$" on "of `[a-z]+ed$` by line" lines);
    row!("sweep" SWEEP: find_iter r"\w+" on "of words" english);
}
