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
fn the_largest_searches_of_rebar_are_simulated() {
    let names = ["bounded-repeat-context", "noseyparker-single"];
    let patterns = names.map(|name| read(&format!("rebar/patterns/{name}.txt")));
    for pattern in &patterns {
        let items = format!("#[leftmost_first] #[bytes] M = regex({pattern:?});");
        let error = Scratch::new("rebar").program(&items, "").cargo("check").unwrap_err();
        assert!(error.contains("write it in `pattern!`"), "{error}");
    }
    let (hex, prose) = ("0123456789abcdef".repeat(2), read("text/sherlock.txt"));
    let planted = [
        format!("JENKINS crumb: {hex}"),
        format!("shpat_{hex} and a-b.c.myshopify.com"),
        "user = 'ann';\n # of the team\n pass = 'sesame'".into(),
        "everything returned a Result to  everywhere".into(),
    ];
    let inputs = prose.split(", and").take(400).zip(planted.iter().cycle());
    let text = String::from_iter(inputs.map(|(prose, planted)| format!("{prose} {planted} ")));
    assert_table_finds("rebar", &patterns, false, &[&text]);
}

#[test]
#[ignore = "needs AUTOMATA_CORPUS"]
fn all_rules_for_user_agents_agree_with_regex() {
    let patterns: Vec<_> = read("uap/patterns.txt").lines().map(String::from).collect();
    assert_table_finds("agents", &patterns, true, &Vec::from_iter(read("uap/agents.txt").lines()));
}

/// Builds a table of all the patterns, and checks each match of each in each input.
fn assert_table_finds(name: &str, patterns: &[String], is_unicode: bool, inputs: &[&str]) {
    let (mut table, mut expected) = (String::new(), String::new());
    for (rule, pattern) in patterns.iter().enumerate() {
        let mode = if is_unicode { "" } else { "#[bytes]" };
        table += &format!("pattern!(#[leftmost_first] {mode} regex({pattern:?})),\n");
        let oracle = regex::bytes::RegexBuilder::new(pattern).unicode(is_unicode).build().unwrap();
        for (index, input) in inputs.iter().enumerate() {
            let spans = oracle.find_iter(input.as_bytes()).map(|found| found.range());
            expected.extend(spans.map(|span| format!("{rule} {index} {span:?}\n")));
        }
    }
    let main = format!(
        r#"static RULES: &[Pattern] = &[{table}];
        for (rule, pattern) in RULES.iter().enumerate() {{
            for (index, input) in {inputs:?}.into_iter().enumerate() {{
                let spans = pattern.find_iter(input).inspect(|span| println!("{{rule}} {{index}} {{span:?}}"));
                assert_eq!(spans.count() > 0, pattern.is_match(input), "{{rule}} {{index}}");
            }}
        }}"#
    );
    let printed = Scratch::new(name).program("", &main).cargo("run").unwrap();
    printed.lines().zip(expected.lines()).for_each(|(ours, theirs)| assert_eq!(ours, theirs));
    assert!(printed.len() == expected.len() && printed.lines().count() > 100);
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
