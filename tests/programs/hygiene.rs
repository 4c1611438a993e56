//! Generated code is silent and correct in any crate.

use support::scratch::Scratch;

#[test]
fn expansions_pass_the_strictest_lints_in_both_editions() {
    let has_clippy = Scratch::new("clippy_probe").cargo("clippy --version").succeeded;
    for edition in ["2021", "2024"] {
        let scratch = Scratch::with(
            &format!("hygiene{edition}"),
            edition,
            "features = ['jflap', 'diagram']",
            "",
        );
        scratch.write("src/lib.rs", include_str!("../fixtures/hygiene.rs"));
        scratch.cargo(if has_clippy { "clippy" } else { "check" }).unwrap();
        scratch.cargo("doc --no-deps").unwrap();
    }
}

#[test]
fn a_feature_that_is_off_is_named() {
    let scratch = Scratch::with("featureless", "2024", "default-features = false", "");
    let errors =
        scratch.program(r#"A = regex("a"); B = jflap("b.jff");"#, "").cargo("check").unwrap_err();
    assert!(
        errors.contains("needs the `regex` feature")
            && errors.contains("needs the `jflap` feature"),
        "{errors}"
    );
    assert!(!errors.contains("warning"), "{errors}");
}

#[test]
fn each_fault_is_counted_once() {
    let items = "let c = 0xff; #[max_states(9)] A = c; B = c; C = A B;";
    let main = "const { assert!(C::matches_const(b\"\") && B::STATES == 2) };";
    let errors = Scratch::new("counted").program(items, main).cargo("build").unwrap_err();
    assert!(errors.contains("due to 1 previous error"), "{errors}");
}
