//! Bad machines and their messages. `TRYBUILD=overwrite` renews the expected output.

#[test]
fn bad_machines_say_how_to_mend_them() {
    trybuild::TestCases::new().compile_fail("ui/*.rs");
}
