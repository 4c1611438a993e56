//! JFLAP files through the macro. The reader's own tests cover encodings and damaged files.

mod support;

use support::scratch::Scratch;

const ENDS_IN_AB: &str = include_str!("../examples/ends_in_ab.jff");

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
