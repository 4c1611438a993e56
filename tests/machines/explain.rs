//! `#[explain]`: its text, its pictures, and the rustdoc page.

use automata_runtime::nfa;
use support::scratch::Scratch;

const N4: &str = "#[alphabet('a' | 'b')] #[explain] pub N4 {
    start: 1; accept: 1; 1 -> 2 on 'b'; 1 -> 3 on eps; 2 -> 2, 3 on 'a'; 2 -> 3 on 'b'; 3 -> 1 on 'a';
}";

/// Compares with a file of the project. `AUTOMATA_BLESS=1` writes the file instead.
#[track_caller]
fn assert_is_file(text: &str, path: &str) {
    let path = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join(path);
    if std::env::var_os("AUTOMATA_BLESS").is_some() {
        std::fs::write(&path, text).unwrap();
    }
    assert_eq!(text, std::fs::read_to_string(path).unwrap());
}

#[test]
fn the_textbook_conversions() {
    macro_rules! both_methods {
        ($($definition:tt)*) => {{
            nfa! { #[explain] $($definition)* }
            let closures = [M::EXPLANATION, M::NFA_DOT, M::SUBSET_DOT, M::DFA_DOT].join("\n");
            let two_step = { nfa! { #[explain(two_step)] $($definition)* } M::EXPLANATION };
            closures + "\n" + two_step
        }};
    }
    let n4 = both_methods! {
        #[alphabet('a' | 'b')]
        M { start: 1; accept: 1; 1 -> 2 on 'b'; 1 -> 3 on eps; 2 -> 2, 3 on 'a'; 2 -> 3 on 'b'; 3 -> 1 on 'a'; }
    };
    let n1 = both_methods! {
        #[alphabet('0' | '1')]
        M { start: q1; accept: q4; q1 -> q1 on _; q1 -> q2 on '1'; q2 -> q3 on '0' | eps; q3 -> q4 on '1'; q4 -> q4 on _; }
    };
    assert_is_file(&n4, "fixtures/n4.txt");
    assert_is_file(&n1, "fixtures/n1.txt");
}

#[test]
fn invented_states_never_clash_with_written_ones() {
    nfa! {
        #![explain]
        Words { start: q10; accept: q2; q10 -> q2, q10 on "ab"; }
        File = jflap("fixtures/awkward.jff");
    }
    assert_eq!(Words::SUBSETS, [&["q10"][..], &["#1", "#2"], &["q2", "q10"], &[]]);
    assert!(File::SUBSETS.contains(&&["#1"][..]) && File::SUBSETS.contains(&&["##1"][..]));
}

#[test]
fn the_pages_own_names_never_clash_with_written_ones() {
    nfa! {
        #![explain]
        #![alphabet('0' | '1')]
        Dfa { start: A; accept: B; A -> C on '0'; C -> B on '1'; }
        Nfa { start: A; accept: S1; A -> A, dead on '0'; dead -> S1 on '1'; }
    }
    let rows = |page: &str| page.replace(' ', "");
    for row in ["|A|{A}|", "|B|{B}|", "|C|{C}|", "|∅|{}|", "|→|A|C|dead|"] {
        assert!(rows(Dfa::EXPLANATION).contains(row), "{row} in {}", Dfa::EXPLANATION);
    }
    for row in ["|SS0|{A}|", "|SS1|{A,dead}|", "|→|SS0|SS1|dead′|"] {
        assert!(rows(Nfa::EXPLANATION).contains(row), "{row} in {}", Nfa::EXPLANATION);
    }
    assert!(Dfa::DFA_DOT.contains("s1 [label=\"C\"") && Nfa::DFA_JFLAP.contains("name=\"SS1\""));
}

#[test]
fn minimization_goes_in_rounds() {
    nfa! {
        #[explain]
        #[alphabet('0' | '1')]
        M {
            start: A; accept: C;
            A -> B on '0'; B, G, H -> G on '0'; C -> A on '0'; E -> H on '0'; F -> C on '0';
            A, E -> F on '1'; B, C, H -> C on '1'; F -> G on '1'; G -> E on '1';
        }
    }
    let page = M::EXPLANATION.split_whitespace().collect::<Vec<_>>().join(" ");
    for row in [
        "| 0 | {A,B,E,F,G,H} {C} |",
        "| 1 | {A,E,G} {B,H} {C} {F} | **0** splits {A,B,E,F,G,H} into {A,B,E,G,H} {F}; \
         **1** splits {A,B,E,G,H} into {A,E,G} {B,H} |",
        "| 2 | {A,E} {B,H} {C} {F} {G} | **0** splits {A,E,G} into {A,E} {G} |",
        "| 3 | {A,E} {B,H} {C} {F} {G} | No symbol splits a block |",
        "The DFA of subsets has 7 states, and never reaches the empty set.",
        "The minimal DFA has 5 states, and needs no dead state.",
    ] {
        assert!(page.contains(row), "{row} in {}", M::EXPLANATION);
    }
}

#[test]
fn big_classes_get_short_labels() {
    nfa! { #[explain] M = regex(r"\w") (_ - '"') _ ('a'..='z' | '_'); }
    for label in ["0-9, A-Z, '_', a-z, … (", r#""not '\"'""#, "\"any\"", "\"'_', a-z\""] {
        assert!(M::DFA_DOT.contains(label), "{label} in {}", M::DFA_DOT);
    }
}

#[test]
fn a_large_machine_is_cut_and_says_so() {
    nfa! { #[explain] #[alphabet('0' | '1')] M = _* '1' _{11}; }
    assert!(M::SUBSETS.len() >= 4096 && M::EXPLANATION.len() < 40_000);
    assert!(M::EXPLANATION.contains("cut: it shows the first 64 of 4,096 rows"));
    assert!(M::DFA_DOT.contains("Cut: the machine has 4,096 states"));
}

#[test]
fn awkward_text_stays_text_in_dot() {
    nfa! { #[explain] M = jflap("fixtures/awkward.jff"); }
    for label in [r#"label="a|\"b\\","#, r#"label="'\\n'"]"#, r#"label="'&amp;'"]"#] {
        assert!(M::NFA_DOT.contains(label), "{label} in {}", M::NFA_DOT);
    }
    assert_eq!(M::trace("").next().unwrap(), ["<script>alert(1)</script>"]);
}

#[test]
fn the_rustdoc_page_has_tables_and_pictures_and_no_markup_of_the_user() {
    let scratch = Scratch::new("pages");
    let source =
        format!("automata_runtime::nfa! {{ {N4} #[explain] pub Awkward = jflap(\"a.jff\"); }}");
    scratch.write("src/lib.rs", source).write("a.jff", include_str!("../fixtures/awkward.jff"));
    scratch.cargo("doc --no-deps").unwrap();
    assert!(scratch.cargo("test --doc").unwrap().contains("running 0 tests"));
    let page = |name| {
        let html = std::fs::read_to_string(
            Scratch::target().join(format!("doc/pages/struct.{name}.html")),
        )
        .unwrap();
        html[html.find("id=\"the-nfa\"").unwrap()..html.find("id=\"implementations\"").unwrap()]
            .to_string()
    };

    let awkward = page("Awkward");
    assert_eq!([awkward.matches("<table>").count(), awkward.matches("<svg ").count()], [5, 3]);
    for markup in ["<script", "<pre", "<em>", "href=\"http"] {
        assert!(!awkward.contains(markup), "{markup} in {awkward}");
    }
    for text in [
        "<td>&lt;script&gt;alert(1)&lt;/script&gt;</td>",
        "<td>a|\"b\\</td>",
        r"<td>\n\n```\npanic!()\n```</td>",
    ] {
        assert!(awkward.replace("&quot;", "\"").contains(text), "{text} in {awkward}");
    }

    let n4 = page("N4");
    let minimal = &n4[n4.rfind("<svg ").unwrap()..n4.rfind("</svg>").unwrap()];
    let on_white = minimal.replacen("style=\"", "style=\"background: white; ", 1) + "</svg>\n";
    assert_is_file(&on_white, "../docs/images/minimal-dfa.svg");
}

#[test]
fn a_re_export_can_link_to_the_page_that_has_the_pictures() {
    let scratch = Scratch::new("course");
    scratch.write("src/lib.rs", format!("automata_runtime::nfa! {{ {N4} }}"));
    let facade = Scratch::with("notes", "2024", "", "course = { path = \"../course\" }");
    facade.write("src/lib.rs", "#[doc(no_inline)] pub use course::N4;");
    for package in ["course", "notes"] {
        facade.cargo(&format!("doc --no-deps -p {package}")).unwrap();
    }
    let page = |path| std::fs::read_to_string(Scratch::target().join("doc").join(path)).unwrap();
    assert!(page("notes/index.html").contains("href=\"../course/struct.N4.html\""));
    assert!(page("course/struct.N4.html").contains("aria-label=\"The DFA of subsets\""));
}
