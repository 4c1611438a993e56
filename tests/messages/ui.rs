//! Bad machines and their messages. `TRYBUILD=overwrite` renews the expected output.

#[test]
fn bad_machines_say_how_to_mend_them() {
    trybuild::TestCases::new().compile_fail("ui/*.rs");
}

/// What the macro writes is located at its call in the runtime, unless it is given the user's place.
#[test]
fn no_help_edits_the_call_of_the_macro_in_the_runtime() {
    for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/ui")).unwrap() {
        let path = entry.unwrap().path();
        let text = std::fs::read_to_string(&path).unwrap();
        assert!(!text.contains("automata-runtime/src/lib.rs"), "{}", path.display());
    }
}
