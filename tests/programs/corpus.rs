//! Public machines and texts, from the folder that `AUTOMATA_CORPUS` names.

use automata_runtime::{Automaton, nfa};
use support::scratch::Scratch;
use support::{at_every_level, corpus};

fn read(path: &str) -> String {
    std::fs::read_to_string(corpus(path)).unwrap()
}

/// The first three columns of a folder's index.
fn index(folder: &str) -> Vec<[String; 3]> {
    let row =
        |line: &str| std::array::from_fn(|column| line.split('\t').nth(column).unwrap().into());
    let rows: Vec<_> = read(&format!("{folder}/index.tsv")).lines().skip(1).map(row).collect();
    assert!(!rows.is_empty());
    rows
}

/// The statements for a machine in the Timbuk format.
fn statements(timbuk: &str) -> String {
    let accepting = timbuk.lines().find_map(|line| line.strip_prefix("Final States")).unwrap();
    let (mut starts, mut transitions) = (Vec::new(), String::new());
    for (left, to) in timbuk.lines().filter_map(|line| line.split_once(" -> ")) {
        match left.trim_end_matches(')').split_once('(') {
            None => starts.push(to),
            Some((letter, from)) => {
                let symbol = char::from_u32(0x30 + letter[1..].parse::<u32>().unwrap()).unwrap();
                transitions += &format!("{from} -> {to} on {symbol:?};\n");
            }
        }
    }
    let accepting: Vec<_> = accepting.split_whitespace().collect();
    format!("start: {}; accept: {}; {transitions}", starts.join(","), accepting.join(","))
}

#[test]
#[ignore = "needs AUTOMATA_CORPUS"]
fn model_checking_nfas_have_their_state_counts() {
    for [file, _, states] in index("nfa") {
        let statements = statements(&read(&format!("nfa/{file}")));
        let items = format!("#[allow(unreachable_states, dead_ends)] M {{ {statements} }}");
        let printed =
            Scratch::new("timbuk").program(&items, "print!(\"{}\", M::STATES);").cargo("run");
        assert_eq!(printed.unwrap(), states, "{file}");
    }
}

#[test]
#[ignore = "needs AUTOMATA_CORPUS"]
fn jflap_files_give_what_their_index_says() {
    let scratch = Scratch::new("saved");
    let run = |file: &str, option: &str| {
        let items =
            format!("#[explain] M = jflap({:?}{option});", corpus(&format!("jflap/{file}")));
        scratch.program(&items, "print!(\"{}\", M::STATES);").cargo("run")
    };
    for [file, expected, is_ambiguous] in index("jflap") {
        match (expected.strip_prefix("error: "), &*is_ambiguous) {
            (Some(cause), _) => assert!(run(&file, "").unwrap_err().contains(cause), "{file}"),
            (None, "no") => assert_eq!(run(&file, "").unwrap(), expected, "{file}"),
            (None, _) => {
                assert!(run(&file, "").unwrap_err().contains("is ambiguous"), "{file}");
                assert_eq!(run(&file, ", labels = literal").unwrap(), expected, "{file}");
                run(&file, ", labels = informal").unwrap();
            }
        }
    }
}

#[test]
#[ignore = "needs AUTOMATA_CORPUS"]
fn jflap_files_survive_being_minimized_and_saved() {
    let (mut machines, mut saves, mut assertions) = (String::new(), String::new(), String::new());
    let readable = index("jflap").into_iter().filter(|row| !row[1].starts_with("error"));
    for (number, [file, ..]) in readable.enumerate() {
        let original = format!("jflap({:?}, labels = literal)", corpus(&format!("jflap/{file}")));
        machines += &format!("#[explain] M{number} = {original};");
        saves += &format!("std::fs::write({file:?}, M{number}::DFA_JFLAP).unwrap();");
        assertions += &format!("assert jflap({file:?}) == {original};");
    }
    let scratch = Scratch::new("resaved");
    scratch.program(&machines, &saves).cargo("run").unwrap();
    scratch.program(&assertions, "").cargo("check").unwrap();
}

#[test]
#[ignore = "needs AUTOMATA_CORPUS"]
fn equivalent_jflap_files_are_proved_equal() {
    let pairs = [
        ["NFA1In2s", "DFA1In2s"],
        ["DivBy4Rev", "DivBy4RevDFA"],
        ["nobarev", "nobarevdfa"],
        ["ABStarOrC", "ABStarOrCMinDFA"],
    ];
    let paths = pairs.map(|pair| pair.map(|name| corpus(&format!("jflap/{name}.jff"))));
    let items = paths.map(|[left, right]| format!("assert jflap({left:?}) == jflap({right:?});"));
    Scratch::new("pairs").program(&items.concat(), "").cargo("check").unwrap();
}

#[test]
#[ignore = "needs AUTOMATA_CORPUS"]
fn the_validator_accepts_unicode_data() {
    let scratch = Scratch::new("validate");
    let data = read("text/UnicodeData.txt");
    scratch
        .write("src/main.rs", include_str!("../../examples/validate.rs"))
        .write("data.txt", &data);
    assert_eq!(scratch.cargo("run data.txt").unwrap(), "data.txt: 34924 valid records\n");
    scratch.write("data.txt", data.replace("1F600;GRINNING FACE;So", "1F600;GRINNING FACE;SO"));
    let line = data[..data.find("1F600;").unwrap()].lines().count() + 1;
    assert!(
        scratch
            .cargo("run data.txt")
            .unwrap_err()
            .starts_with(&format!("data.txt:{line}:22: unexpected 'O'"))
    );
}

#[test]
#[ignore = "needs AUTOMATA_CORPUS"]
fn the_largest_searches_of_rebar_are_refused_with_advice() {
    for name in ["bounded-repeat-context", "noseyparker-single"] {
        let pattern = read(&format!("rebar/patterns/{name}.txt"));
        let items = format!("#[leftmost_first] #[bytes] M = regex({pattern:?});");
        let error = Scratch::new("rebar").program(&items, "").cargo("check").unwrap_err();
        assert!(error.contains("raise the limit with `#[max_states(400_000)]`"), "{name}");
    }
}

#[test]
#[ignore = "needs AUTOMATA_CORPUS"]
fn searches_in_real_text_agree_with_regex() {
    let text = read("text/sherlock.txt") + &read("text/ru-sampled.txt");
    macro_rules! compare {
        ($($pattern:literal)*) => {$({
            nfa! { M = regex($pattern); }
            let expected: Vec<_> = regex::Regex::new($pattern).unwrap().find_iter(&text).map(|it| it.range()).collect();
            assert!(!expected.is_empty());
            at_every_level(|| assert!(M::find_iter(&text).eq(expected.iter().cloned()), $pattern));
        })*};
    }
    compare!("Holmes" r"\w+" "(?i)шерлок|watson" r"\w+\s+Holmes" "[a-z]+ing" r#""[^"]*""#);
}
