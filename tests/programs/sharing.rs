//! Fragments that are shared between crates, in large numbers, and wrongly.

use std::fmt::Write;

use support::scratch::Scratch;

const GRAMMAR: &str = r#"
    #![deny(warnings)]
    pub use renamed::nfa;

    mod private {
        renamed::nfa! {
            let digit = '0'..='9';
            /// Up to three digits.
            pub let octet = digit{1,3};
            pub let awkward = jflap("files/machine.jff");
            pub(crate) let dot = '.';
        }
    }

    #[doc(inline)]
    pub use private::{awkward as drawn, octet};

    pub mod net {
        renamed::nfa! {
            use crate::private::{dot, octet};
            /// Four octets.
            pub let address = octet (dot octet){3};
            pub let endpoint = (host: address) ':' (port: Port);
            pub Port = octet - "0";
        }
    }
"#;

/// A program that depends on the library `GRAMMAR`, which knows the runtime as `renamed`.
fn with_grammar(name: &str, edition: &str, library_edition: &str) -> Scratch {
    let scratch = Scratch::with(name, edition, "", "grammar = { path = 'grammar' }");
    let runtime = concat!(env!("CARGO_MANIFEST_DIR"), "/../automata-runtime");
    let manifest = format!(
        "[package]\nname = 'grammar'\nedition = {library_edition:?}\n[dependencies]\nrenamed = \
         {{ package = 'automata-runtime', path = {runtime:?}, features = ['jflap', 'diagram'] }}"
    );
    scratch.write("grammar/Cargo.toml", manifest).write("grammar/src/lib.rs", GRAMMAR);
    scratch.write("grammar/files/machine.jff", include_str!("../../examples/ends_in_ab.jff"));
    scratch
}

/// Each error as `line:column: message`. No other is counted in the summary.
fn errors(scratch: &Scratch) -> Vec<String> {
    let output = scratch.cargo("check --message-format=short").unwrap_err();
    let errors = output.lines().filter_map(|line| line.strip_prefix("src/main.rs:"));
    let errors: Vec<_> = errors.filter(|line| line.contains(": error")).map(String::from).collect();
    assert!(output.contains(&format!("due to {} previous error", errors.len())), "{output}");
    errors
}

#[test]
fn fragments_cross_crates_and_editions() {
    let program = r#"
        #![deny(warnings)]
        use automata_runtime::{Automaton, Parse};
        grammar::nfa! {
            use ::grammar::{drawn, net::{address, endpoint}, octet as digit};
            struct Endpoint<'a> { host: &'a str, port: u8 } = endpoint;
            Drawn = drawn digit;
            assert address <= regex("[0-9.]+");
        }
        fn main() {
            let Endpoint { host, port } = Endpoint::parse("1.2.3.4:80").unwrap();
            assert_eq!((host, port), ("1.2.3.4", 80));
            assert!(!Endpoint::matches("1.2.3.4:0"));
            assert!(Drawn::matches("bab12") && !Drawn::matches("ba12"));
        }
    "#;
    for (edition, library_edition) in [("2018", "2024"), ("2021", "2018"), ("2024", "2021")] {
        let scratch = with_grammar(&format!("importer{edition}"), edition, library_edition);
        scratch.write("src/main.rs", program).cargo("run").unwrap();
    }
}

#[test]
fn an_export_has_a_page_with_its_doc_comment() {
    with_grammar("documented", "2024", "2024")
        .program("", "")
        .cargo("doc --no-deps -p grammar")
        .unwrap();
    let read = |page| std::fs::read_to_string(Scratch::target().join("doc/grammar").join(page));
    assert!(read("net/macro.address.html").unwrap().contains("Four octets."));
    assert!(read("macro.octet.html").unwrap().contains("Up to three digits."));
    assert!(read("net/macro.Port.html").is_err() && !read("all.html").unwrap().contains("__"));
}

#[test]
fn a_fragment_of_another_crate_that_does_not_fit_is_an_error_on_its_import() {
    let scratch = with_grammar("misfit", "2024", "2024");
    let block = "use grammar::net::address;\n#[alphabet('0'..='9')] Digits = address;\n\
        assert address rejects \"999.0.0.1\";";
    let errors = errors(scratch.program(block, "Digits::matches(\"\");"));
    let [disproved, outside] = &errors[..] else { panic!("{errors:#?}") };
    assert!(
        outside.starts_with("3:26: error: in `address`, '.' is not in the alphabet of `Digits`")
    );
    assert!(
        disproved.starts_with("5:24: error: assertion failed: `address` accepts \"999.0.0.1\"")
    );
}

#[test]
fn what_cannot_be_imported_is_an_error_on_its_path_and_nowhere_else() {
    let scratch = with_grammar("unimportable", "2024", "2024");
    let cases = [
        ("grammar::net::digit", 1),
        ("grammar::private::octet", 2),
        ("grammar::net::Port", 1),
        ("grammar::nett::address", 1),
        ("gramar::octet", 1),
        ("hidden::own", 2),
        ("std::vec", 1),
        ("std::f64::consts::PI", 2),
    ];
    for (path, count) in cases {
        scratch.write(
            "src/main.rs",
            format!(
                "mod inner {{ grammar::nfa! {{ use grammar::octet;\nuse {path} as x;\n\
                 pub let y = x; pub M = x octet; pub enum Token {{ X(u8) = x; }} }}\n\
                 mod hidden {{ grammar::nfa! {{ pub(self) let own = 'o'; }} }} }}\n\
                 use inner::{{M, Token}};\n\
                 fn main() {{ M::matches_const(b\"\"); let _ = (Token::X(1), Token::lex(\"\")); }}"
            ),
        );
        let errors = errors(&scratch);
        let are_on_path = errors.iter().all(|error| error.starts_with("2:"));
        assert!(errors.len() == count && are_on_path, "{path}: {errors:#?}");
    }
}

#[test]
fn a_fault_in_a_fragment_is_counted_once() {
    let source = "mod home { automata_runtime::nfa! { pub let a = regex(\"(\"); pub let b = c; } }\n\
        automata_runtime::nfa! { use home::{a, b}; A = a; B = b; }\n\
        fn main() { A::matches_const(b\"\"); }";
    let errors = errors(Scratch::new("faulty_export").write("src/main.rs", source));
    assert!(errors.len() == 2 && errors.iter().all(|error| error.starts_with("1:")), "{errors:#?}");
}

/// If a parcel held its imports as a tree, the ladder's last would have 2^20 entries.
#[test]
fn long_chains_diamonds_and_many_imports_stay_within_the_recursion_limit() {
    let mut source = String::from("use automata_runtime::Automaton;\n");
    let mut block = |module: String, items: String| {
        writeln!(source, "mod {module} {{ automata_runtime::nfa! {{ {items} }} }}").unwrap();
    };
    for link in (1..=100).rev() {
        let items = format!("use super::chain{}::x as last; pub let x = last 'x';", link - 1);
        block(format!("chain{link}"), items);
    }
    block("chain0".into(), "pub let x = 'x';".into());
    for rung in 1..=20 {
        let below = format!("use super::{{left{0}::x as l, right{0}::x as r}};", rung - 1);
        block(format!("left{rung}"), format!("{below} pub let x = (l | r) 'l';"));
        block(format!("right{rung}"), format!("{below} pub let x = (l | r) 'r';"));
    }
    block("left0".into(), "pub let x = 'l';".into());
    block("right0".into(), "pub let x = 'r';".into());
    block("wide".into(), (0..100).map(|n| format!("pub let n{n} = \"{n}\";")).collect());
    let names: Vec<_> = (0..100).map(|n| format!("n{n}")).collect();
    let (list, union) = (names.join(", "), names.join(" | "));
    block(
        "all".into(),
        format!(
            "use super::{{chain100::x as chain, left20::x as ladder, wide::{{{list}}}}};
            pub M = chain ladder ({union});
            assert M == 'x'{{101}} ('l' | 'r'){{20}} 'l' ('1'..='9')? '0'..='9';"
        ),
    );
    source +=
        "fn main() { assert!(all::M::matches(\"x\".repeat(101) + &\"l\".repeat(21) + \"99\")); }";
    Scratch::new("many_imports").write("src/main.rs", source).cargo("run").unwrap();
}
