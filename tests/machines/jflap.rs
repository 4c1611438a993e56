//! JFLAP files through the macro. The reader's own tests cover encodings and damaged files.

use automata_runtime::nfa;
use support::scratch::Scratch;

const ENDS_IN_AB: &str = include_str!("../../examples/ends_in_ab.jff");

#[test]
fn editing_the_file_rebuilds_the_crate() {
    let scratch = Scratch::new("edited");
    scratch.program(
        r#"M = jflap("m.jff");"#,
        r#"print!("{} {}", M::matches("ab"), M::matches("ac"));"#,
    );
    assert_eq!(scratch.write("m.jff", ENDS_IN_AB).cargo("run").unwrap(), "true false");
    assert_eq!(
        scratch.write("m.jff", ENDS_IN_AB.replace(">b<", ">c<")).cargo("run").unwrap(),
        "false true"
    );
}

#[test]
fn ambiguous_labels_take_an_option() {
    let scratch = Scratch::new("ambiguous");
    scratch.write("r.jff", ENDS_IN_AB.replace(">b<", ">x[b-dB-D]<"));
    scratch.write("m.jff", ENDS_IN_AB.replace(">b<", ">b, c<")).program(
        r#"assert jflap("m.jff", labels = informal) == ('a'..='c')* 'a' ('b' | 'c');
        assert jflap("m.jff", labels = literal) == ('a' | "b, c")* "ab, c";
        assert jflap("r.jff", labels = jflap) == ('a'..='d')* 'a' 'b'..='d';"#,
        "",
    );
    scratch.cargo("check").unwrap();
}

#[test]
fn errors_name_the_file_the_line_and_the_cause() {
    let scratch = Scratch::new("faulty");
    let cases = [
        (ENDS_IN_AB.replace(">b<", ">b,c<"), r#""0.jff", line 10: the label "b,c" is ambiguous"#),
        (ENDS_IN_AB.replace("<to>3", "<to>9"), r#""1.jff", line 12: <to> names the id "9""#),
        (
            ENDS_IN_AB.replace(">b<", ">a<"),
            r#""2.jff", line 10: not deterministic: on 'a', `empty` goes both"#,
        ),
        (" ".repeat((16 << 20) + 1), r#""3.jff": it is larger than the limit of 16 MiB"#),
        (String::new(), r#""4.jff", line 1: broken XML"#),
    ];
    let mut items = String::from(r#"Folder = jflap("src");"#);
    for (index, (file, _)) in cases.iter().enumerate() {
        scratch.write(&format!("{index}.jff"), file);
        items += &format!("#[deterministic] M{index} = jflap(\"{index}.jff\");");
    }
    let errors = scratch.program(&items, "").cargo("check").unwrap_err();
    for message in cases.iter().map(|case| case.1).chain(["\"src\": it is not a file"]) {
        assert!(errors.contains(message), "{message} in {errors}");
    }
}

#[test]
fn a_file_with_several_faults_gives_them_all() {
    let file = ENDS_IN_AB
        .replace("<initial/>", "")
        .replace("<to>3</to><read>b", "<to>9</to><read>b,c")
        .replace("<from>2</from><to>2</to><read>b", "<from>2</from><to>2</to><read>a")
        .replace("</automaton>", "<state id='3'/></automaton>");
    let scratch = Scratch::new("several");
    scratch.write("m.jff", file).program(r#"#[deterministic] M = jflap("m.jff");"#, "");
    let errors = scratch.cargo("check").unwrap_err();
    for fault in [
        "line 4: there is no start state",
        "line 12: <to> names the id \"9\"",
        "line 12: the label \"b,c\" is ambiguous",
        "line 14: not deterministic: on 'a', `b` goes both",
        "line 17: the id \"3\" is repeated",
        "due to 5 previous errors",
    ] {
        assert!(errors.contains(fault), "{fault} in {errors}");
    }
}

#[test]
fn a_transition_that_the_alphabet_drops_is_a_warning() {
    let scratch = Scratch::new("dropped");
    let with_label = |label| ENDS_IN_AB.replace("3</to><read>b", &format!("3</to><read>{label}"));
    for (file, label) in [("slip", "b "), ("part", "b,c"), ("range", "[x-z]"), ("wide", "[b-z]")] {
        scratch.write(file, with_label(label));
    }
    scratch.program(
        r#"#![alphabet('a' | 'b')]
        Slip = jflap("slip");
        Part = jflap("part", labels = informal);
        assert jflap("range") == empty;
        Wide = jflap("wide");
        #[allow(suspicious)] Meant = jflap("slip");
        #[alphabet('a' | 'b' | ' ')] Widened = jflap("slip");"#,
        "",
    );
    let outcome = scratch.cargo("check");
    let warnings = outcome.stderr.clone();
    outcome.unwrap();
    for warning in [
        r#""slip", line 12: the transition on "b " from `a` to `ab` is dropped"#,
        r#""part", line 12: a part of the transition on "b,c" from `a` to `ab` is dropped"#,
        r#""range", line 12: the transition on "[x-z]" from"#,
    ] {
        assert!(warnings.contains(warning), "{warning} in {warnings}");
    }
    assert_eq!(warnings.matches("is dropped").count(), 3, "{warnings}");
}

#[test]
fn an_exported_dfa_reads_back_as_the_same_language() {
    let (scratch, mut items) = (Scratch::new("exported"), String::new());
    macro_rules! export {
        ($($(#[$mode:ident])? $name:ident = $language:tt;)*) => {$({
            nfa! { #[explain] #[allow(empty_language)] $(#[$mode])? $name = regex($language); }
            let (name, mode) = (stringify!($name), stringify!($(#[$mode])?));
            scratch.write(name, $name::DFA_JFLAP);
            items += &format!("{mode} #[allow(empty_language)] {name} = regex({:?});", $language);
            for option in ["", ", labels = jflap", ", labels = informal", ", labels = literal"] {
                items += &format!("assert {name} == jflap({name:?}{option});");
            }
        })*};
    }
    export! {
        Plain = "(a|b)*abb";
        Nothing = "[a&&b]";
        OnlyEmpty = "";
        Awkward = r#"[\[\]λε,<&>"' \-]\r\n\t😀+"#;
        Spaces = r"(?-u:\s)+x[\r-~]";
        Widest = r"[\u{100}-\u{1ff}]";
        Long = r"[ -~😀-😂]{120}";
        #[bytes] Ascii = "[a-z]+=[0-9]";
    }
    scratch.program(&items, "").cargo("check").unwrap();
}

#[test]
fn a_dfa_that_jflap_cannot_hold_is_not_exported() {
    nfa! {
        #![explain]
        TooWide = '\u{100}'..='\u{200}';
        Control = '\0';
        #[bytes] NotText = 0xff;
    }
    assert_eq!([TooWide::DFA_JFLAP, Control::DFA_JFLAP, NotText::DFA_JFLAP], [""; 3]);
}

#[test]
fn a_complete_file_has_a_transition_for_every_state_and_symbol() {
    let scratch = Scratch::new("complete");
    let arrow = "<transition><from>1</from><to>3</to><read>b</read></transition>";
    scratch.write("whole", ENDS_IN_AB).write("partial", ENDS_IN_AB.replace(arrow, ""));
    scratch.write("dangling", ENDS_IN_AB.replace("<to>3", "<to>9")).program(
        r#"#![alphabet('a' | 'b')]
        #[deterministic(complete)] Whole = jflap("whole");
        #[deterministic] Lenient = jflap("partial");
        #[deterministic(complete)] Partial = jflap("partial");
        #[deterministic(complete)] Dangling = jflap("dangling");"#,
        "",
    );
    let errors = scratch.cargo("check").unwrap_err();
    for message in [
        r#""partial", line 6: not complete: `a` has no transition on 'b'"#,
        r#""dangling", line 12: <to> names the id "9""#,
        "due to 2 previous errors",
    ] {
        assert!(errors.contains(message), "{message} in {errors}");
    }
}
