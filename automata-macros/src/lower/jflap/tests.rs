//! The reader on saved, damaged and mutated files.

use fastrand::Rng;

use super::Problem;
use super::decode::{decode, stray_byte};
use super::document::{Machine, parse};
use super::label::{self, Piece};
use crate::automaton::SymbolSet;
use crate::syntax::Labels;

const FILE: &str = r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?><!-- <a> --><structure>
<type>fa</type>
<automaton>
<state id="0" name="début"><initial/></state>
<state id="1"><final/></state>
<transition><from>0</from><to>1</to><read>é</read></transition>
<transition><from>1</from><to>0</to><read/></transition>
<transition><from>1</from><to>1</to><read>[a-c]</read></transition>
</automaton>
</structure>"#;

/// The machine, or the first problem.
fn read(bytes: impl AsRef<[u8]>) -> Result<Machine, Problem> {
    let mut machine = parse(&decode(bytes.as_ref())?, Some(Labels::Informal))?;
    if machine.problems.is_empty() { Ok(machine) } else { Err(machine.problems.remove(0)) }
}

#[test]
fn however_a_file_is_saved_it_is_the_same_machine() {
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let latin = |text: &str| text.chars().map(|character| character as u8).collect();
    let marked = format!("\u{FEFF}{FILE}");
    let forms: [Vec<u8>; 12] = [
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked.replace("UTF-8", "UTF-16"), u16::to_be_bytes),
        utf16(FILE, u16::to_le_bytes),
        utf16(FILE, u16::to_be_bytes),
        marked.into(),
        latin(FILE),
        latin(&FILE.replace("UTF-8", "ISO-8859-1")),
        FILE.replace('\n', "\r\n").into(),
        FILE.replace('\n', "\r").into(),
        FILE.replace("id=\"", "id=\" ").replace("</from>", " </from>").into(),
        FILE.replace("<automaton>", "").replace("</automaton>", "").into(),
        FILE.replace("<read/>", "").replace(">é<", ">&#233;<").into(),
    ];
    let machine = read(FILE).unwrap();
    assert_eq!(
        machine.states.iter().map(|state| &*state.name).collect::<Vec<_>>(),
        ["début", "q1"]
    );
    for (index, form) in forms.iter().enumerate() {
        assert_eq!(read(form).unwrap(), machine, "form {index}");
        assert_eq!(stray_byte(form), None, "form {index}");
    }
    let mixed = FILE.bytes().map(|byte| if byte == b'[' { 0xE9 } else { byte });
    assert_eq!(stray_byte(&mixed.collect::<Vec<_>>()).unwrap().line, 8);
}

#[test]
fn problems_have_their_line_and_cause() {
    let deep = format!("{}<type>", "<a b='/>'>".repeat(100_000));
    let commas = "a,".repeat(500_001);
    for (old, new, line, cause) in [
        ("[a-c]", &*commas, 8, "limit of 500,000"),
        ("<to>0</to>", "<to>0</too>", 7, "broken XML"),
        ("</structure>", "", 9, "broken XML"),
        (">fa<", ">pda<", 2, "not a finite automaton"),
        ("structure>", "html>", 1, "not a JFLAP file"),
        ("<initial/>", "", 3, "no start state"),
        ("id=\"1\"", "id=\"0\"", 5, "repeated from line 4"),
        ("id=\"1\"", "", 5, "has no id"),
        ("<to>0</to>", "<to>7</to>", 7, "\"7\", which no state has"),
        ("<to>0</to>", "", 7, "no <to>"),
        ("[a-c]", "[c-a]", 8, "reversed"),
        ("[a-c]", "[ac", 8, "never closed"),
        ("[a-c]", "a,,c", 8, "nothing on one side"),
        ("UTF-8", "KOI8-R", 1, "not supported"),
        ("<type>", &deep, 2, "limit of 128"),
    ] {
        let problem = read(FILE.replace(old, new)).unwrap_err();
        assert!(problem.line == line && problem.cause.contains(cause), "{cause}: {problem:?}");
    }
}

#[test]
fn a_file_from_jflap_8_is_named_as_such() {
    let file = r#"<structure type="editor_panel"><structure type="transition_graph">
        <structure mode="Default mode" type="fsa"/></structure></structure>"#;
    let cause = read(file).unwrap_err().cause;
    assert!(cause.contains("from JFLAP 8") && cause.contains("JFLAP 4 to 7"), "{cause}");
    assert!(read(FILE.replace("<structure>", "<structure type='fa'>")).is_ok());
}

#[test]
fn ambiguous_labels_have_two_readings() {
    let text = |text: &str| Piece::Text(text.chars().map(u32::from).collect());
    for ambiguous in ["0,1", "λ", "ε", "[a-zA-Z]"] {
        assert!(label::parse(ambiguous, None).unwrap_err().contains("labels = informal"));
        assert_eq!(label::parse(ambiguous, Some(Labels::Literal)).unwrap(), [[text(ambiguous)]]);
    }
    for plain in [",", "[", " ", "ab", ""] {
        assert_eq!(label::parse(plain, None).unwrap(), [[text(plain)]]);
        assert_eq!(label::parse(plain, Some(Labels::Informal)).unwrap(), [[text(plain)]]);
    }
    let class = Piece::Class(SymbolSet::of([(0x2C, 0x2C), (0x30, 0x39)]));
    let informal = label::parse("ab , λ,x[0-9,]", Some(Labels::Informal)).unwrap();
    assert_eq!(informal, [vec![text("ab")], vec![text("")], vec![text("x"), class, text("")]]);
}

#[test]
fn jflap_reads_a_range_after_any_bracket() {
    let parse = |text| label::parse(text, Some(Labels::Jflap));
    for (text, first, last) in [
        ("[a-z]", 'a', 'z'),
        ("[a-zA-Z]", 'a', 'z'),
        ("x[0-9]", '0', '9'),
        ("[a,c]", 'a', 'c'),
        ("[01]", '0', ']'),
        ("[а-я", 'а', 'я'),
        ("[[-[]", '[', '['),
    ] {
        let class = Piece::Class(SymbolSet::of([(first.into(), last.into())]));
        assert_eq!(parse(text).unwrap(), [[class]], "{text}");
    }
    assert_eq!(parse("[z-a]").unwrap(), [[Piece::Class(SymbolSet::empty())]]);
    for text in ["0,1", "λ", "a]", ""] {
        assert_eq!(parse(text), label::parse(text, Some(Labels::Literal)));
    }
    for text in ["[", "a[b]", "[😀-😎]"] {
        assert!(parse(text).unwrap_err().contains("JFLAP's simulator"), "{text}");
    }
}

#[test]
fn no_document_makes_the_reader_panic() {
    const SPLICES: [&str; 12] =
        ["<", ">", "\"", "&", "\0", "\r", "[", ",", "λ", "<![CDATA[", "<!DOCTYPE a>", "<?"];
    let (rng, mut accepted) = (&mut Rng::with_seed(1), 0);
    for _ in 0..crate::tests::fuzz::rounds(5000) {
        let mut bytes = FILE.as_bytes().to_vec();
        for _ in 0..rng.u8(1..4) {
            let [from, source] = [bytes.len(), FILE.len()].map(|len| rng.usize(..len));
            let replacement = match rng.u8(..3) {
                0 => vec![rng.u8(..)],
                1 => SPLICES[rng.usize(..SPLICES.len())].into(),
                _ => FILE.bytes().skip(source).take(rng.usize(..70)).collect(),
            };
            bytes.splice(from..(from + rng.usize(..9)).min(bytes.len()), replacement);
        }
        match read(&bytes) {
            Ok(_) => accepted += 1,
            Err(problem) => assert!((1..30).contains(&problem.line), "{problem:?}"),
        }
    }
    assert!(accepted > 0);
}
