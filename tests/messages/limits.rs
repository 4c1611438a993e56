//! What is merely large builds, through rustc. Refusals are among the cases in `tests/ui/`.

use support::scratch::Scratch;

fn join(count: usize, separator: &str, item: impl FnMut(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(separator)
}

#[track_caller]
fn prints(name: &str, items: &str, values: &str) -> String {
    let main = format!("print!(\"{{:?}}\", ({values}));");
    Scratch::new(name).program(items, &main).cargo("run").unwrap()
}

#[test]
fn a_chain_of_20_000_transitions() {
    let chain = |label: fn(usize) -> char| {
        join(20_000, " ", |i| format!("{i} -> {} on {:?};", i + 1, label(i)))
    };
    let (same, distinct) = (chain(|_| 'a'), chain(|i| char::from_u32(0x4E00 + i as u32).unwrap()));
    let items = format!(
        "A {{ start: 0; accept: 20000; {same} }} B {{ start: 0; accept: 20000; {distinct} }}"
    );
    let values = r#"A::STATES, A::matches("a".repeat(20_000)), B::matches(String::from_iter(('一'..).take(20_000)))"#;
    assert_eq!(prints("chain", &items, values), "(20001, true, true)");
}

#[test]
fn a_union_of_20_000_keywords() {
    let rng = &mut fastrand::Rng::with_seed(1);
    let words = join(20_000, " | ", |_| {
        format!("{:?}", join(rng.usize(5..11), "", |_| rng.lowercase().into()))
    });
    let all = format!("[{}]", words.replace(" |", ","));
    let values = format!("{all}.iter().all(M::matches), M::matches(\"abc\")");
    assert_eq!(prints("keywords", &format!("M = {words};"), &values), "(true, false)");
}

#[test]
fn a_lexer_of_1_000_keywords() {
    let items =
        format!("enum L {{ skip: ' '; {} }}", join(1000, " ", |i| format!("K{i} = \"k{i}\";")));
    let values = r#"L::lex("k7 k999k10").collect::<Vec<_>>()"#;
    assert_eq!(
        prints("lexer", &items, values),
        "[Ok((K7, 0..2)), Ok((K999, 3..7)), Ok((K10, 7..10))]"
    );
}

#[test]
fn a_machine_of_65_536_states() {
    let values =
        r#"M::STATES, M::matches("1".repeat(16)), M::find("0".repeat(99) + "1" + &"0".repeat(99))"#;
    assert_eq!(
        prints("last16", "#[alphabet('0' | '1')] M = _* '1' _{15};", values),
        "(65536, true, Some(0..115))"
    );
}

#[test]
fn max_states_raises_the_limit() {
    let items = "let tail = _* '1' _{16}; #[alphabet('0' | '1')] #[max_states(140_000)] M = tail;";
    assert_eq!(prints("last17", items, "M::STATES"), "131072");
}

#[test]
fn a_union_of_100_contains_patterns() {
    let items = format!("M = {};", join(100, " | ", |i| format!("_* \"word{i}/\" _*")));
    let values = r#"M::STATES, M::matches("a word42/ b"), M::matches("word100/")"#;
    assert_eq!(prints("contains", &items, values), "(8, true, false)");
}

#[test]
fn the_deepest_nesting_through_the_longest_chain_of_names() {
    let (open, close) = ("(".repeat(128), ")?".repeat(128));
    let chain = join(127, " ", |i| format!("let a{} = {open} a{i} {close};", i + 1));
    assert_eq!(prints("deep", &format!("let a0 = 'a'; {chain} M = a127;"), "M::STATES"), "2");
}

#[test]
fn the_deepest_pattern_that_regex_takes() {
    let pattern = format!("{}a{}", "(".repeat(250), ")".repeat(250));
    assert!(regex::Regex::new(&pattern).is_ok());
    let values = format!("pattern!(#[leftmost_first] regex({pattern:?})).find(\"ba\")");
    assert_eq!(prints("groups", "", &values), "Some(1..2)");
}

#[test]
fn a_struct_of_200_captures() {
    let (fields, groups) = ("u8,".repeat(200), "([0-9]+),".repeat(200));
    let values = r#"M::parse(&String::from_iter((0..200).map(|i| format!("{i},")))).unwrap().199"#;
    assert_eq!(
        prints("captures", &format!("struct M({fields}) = regex({groups:?});"), values),
        "199"
    );
}

#[test]
fn a_blow_up_of_captures_is_refused() {
    let items = r#"#[max_states(2_000)] struct M<'a>(&'a str, &'a str) = regex("([ab]*)a([ab]{20})[ab]*");"#;
    let error = Scratch::new("tagged").program(items, "").cargo("check").unwrap_err();
    assert!(error.contains("`M` needs") && error.contains("the limit of"), "{error}");
}

#[test]
fn large_classes_and_boundaries_count_as_work_each_time_that_they_are_repeated() {
    let items = r#"enum Lazy { A = regex(r"(\w{1000}){1000}x*?"); } Bounded = regex(r"((\b|a){1000}){1000}");"#;
    let error = Scratch::new("repeated").program(items, "").cargo("check").unwrap_err();
    for name in ["Lazy", "Bounded"] {
        assert!(error.contains(&format!("`{name}` needs more work")), "{error}");
    }
}

#[test]
fn too_many_captures_are_refused() {
    let (fields, groups) = ("u8,".repeat(5000), "([0-9]+),".repeat(5000));
    let items = format!("struct M({fields}) = regex({groups:?});");
    let error = Scratch::new("registers").program(&items, "").cargo("check").unwrap_err();
    assert!(error.contains("for its captures than the limit of 4,096"), "{error}");
}

#[test]
fn order_is_kept_through_fragments_up_to_a_depth() {
    let (open, close) = ("(".repeat(100), ")?".repeat(100));
    let items = |middle: &str| {
        let chain = join(8, " ", |i| {
            format!("{} a{} = {open} a{i} {close};", if i == 3 { middle } else { "let" }, i + 1)
        });
        format!("let a0 = 'a'; {chain} #[leftmost_first] M = a8; struct S(char) = (c: 'c') a8+;")
    };
    let error = Scratch::new("order").program(&items("let"), "").cargo("check").unwrap_err();
    assert!(error.contains("`M` needs the order") && error.contains("limit of 512"), "{error}");
    let values = r#"M::find("ab"), S::parse("caa").unwrap().0"#;
    assert_eq!(prints("order", &items(""), values), "(Some(0..1), 'c')");
}

/// So many variants get a `Debug` of ours, which looks their names up.
#[test]
fn a_large_enum_prints_by_place_and_not_by_discriminant() {
    let variants = String::from_iter((0..520).map(|number| format!("V{number} = \"{number};\";")));
    let items = format!("enum Kind {{ #[discriminant(1000)] {variants} }}");
    let main = r#"print!("{:?} {}", Kind::classify("519;"), Kind::V3 as u16);"#;
    assert_eq!(
        Scratch::new("discriminants").program(&items, main).cargo("run").unwrap(),
        "Some(V519) 1003"
    );
}
