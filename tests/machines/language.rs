//! The expression language, its attributes, and its laws. Most of this file is proved by compiling it.

use automata_runtime::{Automaton, nfa};
use regex::Regex;

nfa! {
    #![alphabet('a'..='c')]
    let x = ("ab" | 'c')* 'a'?;
    let y = _* 'b' _;
    let z = _{1,3};

    assert complement(x | y) == complement(x) & complement(y);
    assert complement(x & y) == complement(x) | complement(y);
    assert complement(complement(x)) == x;
    assert reverse(reverse(y)) == y;
    assert reverse(x y) == reverse(y) reverse(x);
    assert x | x == x;
    assert x & x == x;
    assert (x*)* == x*;
    assert x - y == x & complement(y);
    assert x - y - z == x - (y | z);
    assert x | y & z == x | (y & z);
    assert x & y - z == x & (y - z);
    assert x y - z == (x y) - z;
    assert x empty == empty;
    assert x & y <= x;
    assert x != y;
    assert 'a'..='z' == _;
    assert regex(".") == _;
    assert x rejects "z";
}

nfa! {
    assert regex("(k|)+") == 'k'*;
    assert regex("k()*") == 'k';
    assert eps* == eps;
    assert ('a') - ('z') == "a" - "z";
    assert _* 'a' - 'a' == _+ 'a';
    assert _ 'a' - 'b' 'a' == (_ - 'b') 'a';
    assert _ accepts b"\xff";
    assert 'k'{0} == eps;
    assert regex("(?x) a b # comment") == "ab";
    assert regex("(?s).") == _;
    assert regex("(?i)k") == 'k' | 'K' | '\u{212A}';
    assert regex(r"(?-u:\d)") == '0'..='9';
}

#[test]
fn names_resolve_in_any_order_and_fragments_take_their_users_scope() {
    nfa! {
        #[alphabet(bit)] Bits = pair;
        #[bytes] Bytes = pair;
        Text = pair;
        let pair = _ _;
        let bit = '0' | '1';
    }
    assert_eq!([Bits::matches("é"), Bytes::matches("é"), Text::matches("é")], [false, true, false]);
    assert_eq!(
        [Bits::matches("01"), Bits::matches("02"), Text::matches("éé")],
        [true, false, true]
    );
}

#[test]
fn an_alphabet_bounds_named_machines() {
    nfa! {
        Word = ('a'..='z')+;
        #[alphabet('a' | 'b' | '-')] Narrow = Word '-';
    }
    assert!(Narrow::matches("ab-") && !Narrow::matches("abc-"));
}

#[test]
fn text_in_a_byte_machine_is_its_utf8() {
    nfa! {
        Cyrillic = ('а'..='я')+;
        #[bytes] Framed = 0xff Cyrillic 'é' '\u{7f}'..='\u{10000}' regex(r"\w(?u:\w)") b"\0";
        #[bytes] AnyChar = regex("(?su).");
        assert Framed rejects b"\xff";
    }
    assert!(Framed::matches([&[0xFF], "даé€xж\0".as_bytes()].concat()));
    assert!(!Framed::matches([&[0xFF], "даé€жж\0".as_bytes()].concat()));
    assert_eq!(AnyChar::STATES, 9);
    for (a, b, c) in (0..=255)
        .flat_map(|a| (0x7F..=0xC0).flat_map(move |b| [0x7F, 0x80, 0xBF].map(|c| (a, b, c))))
    {
        for bytes in [&[a, b][..], &[a, b, c], &[a, b, c, 0x80]] {
            assert_eq!(
                AnyChar::matches(bytes),
                str::from_utf8(bytes).is_ok_and(|text| text.chars().count() == 1)
            );
        }
    }
}

#[test]
fn states_may_be_keywords_or_digits() {
    nfa! {
        Odd { start: start; accept: final, 0; start -> on on 'a'; on -> 00, loop on 'b'; 00 -> 0 on 'c'; loop -> final on 'd' }
    }
    assert!(Odd::matches("abc") && Odd::matches("abd") && !Odd::matches("ab"));
}

#[test]
fn a_block_can_come_out_of_macro_rules() {
    macro_rules! repeated {
        ($visibility:vis $name:ident, $symbol:literal, $count:literal, $either:expr, $state:ident) => {
            nfa! { $visibility $name { start: $state; accept: 1; $state -> 1 on $symbol{$count} $either; } }
        };
    }
    repeated!(pub(crate) Three, 'a', 3, 'x' | 'y', first);
    repeated!(One, "bc", 1, 'z', r#loop);
    assert!(Three::matches("aaay") && !Three::matches("y") && One::matches("bcz"));
}

#[test]
fn cfg_covers_all_that_an_item_generates() {
    nfa! {
        #[cfg(any())] #[explain] Chosen = 'a' jflap("missing.jff");
        #[cfg(not(any()))] Chosen = 'b';
        #[cfg(any())] assert 'a' == 'b';
        let c = 'c';
        #[cfg(any())] #[alphabet('a')] Narrow = c;
    }
    assert!(Chosen::matches("b"));
}

#[test]
fn the_macro_crate_works_directly() {
    automata_macros::nfa! { Direct = 'a'+; }
    assert!(Direct::matches("aa"));
}

#[test]
fn minimizing_a_partial_dfa_keeps_its_language() {
    nfa! { Partial = "mn" | "mnon"; }
    assert_eq!(Partial::STATES, 5);
    assert!(Partial::matches("mnon") && !Partial::matches("mnonon"));
}

#[test]
fn small_dfas_build_where_the_plain_subset_construction_explodes() {
    nfa! {
        Somewhere = _* '1' _{30} _*;
        Backwards = reverse(_* '1' _{30});
    }
    assert_eq!([Somewhere::STATES, Backwards::STATES], [32, 32]);
}

#[test]
fn large_unicode_classes_add_no_states() {
    nfa! {
        Address = regex(r"\w{1,8}@\w{1,8}");
        Tag = regex("<[^ =]+=[0-9]+>");
        Letters = regex(r"\pL{1,200}");
    }
    assert_eq!([Address::STATES, Tag::STATES, Letters::STATES], [18, 6, 201]);
    assert!(Address::matches("жук@語") && Tag::matches("<é=1>"));
    assert!(Letters::matches("я".repeat(200)) && !Letters::matches("я".repeat(201)));
}

#[test]
fn unicode_classes_agree_with_regex_on_every_scalar_value() {
    nfa! {
        Word = regex(r"\w");
        Digit = regex(r"\d");
        Folded = regex(r"(?i)[a-zà-þа-яσǆ]");
    }
    type Both = fn(&str) -> [bool; 2];
    let machines: [(&str, Both); 3] = [
        (r"\w", |text| [Word::matches(text), Word::matches_const(text.as_bytes())]),
        (r"\d", |text| [Digit::matches(text), Digit::matches_const(text.as_bytes())]),
        (r"(?i)[a-zà-þа-яσǆ]", |text| {
            [Folded::matches(text), Folded::matches_const(text.as_bytes())]
        }),
    ];
    let all: String = ('\0'..=char::MAX).collect();
    let compare = |(pattern, verdicts): (&str, Both)| {
        let oracle = Regex::new(pattern).unwrap();
        let mut members = oracle.find_iter(&all).map(|found| found.start()).peekable();
        for (offset, character) in all.char_indices() {
            let is_member = members.next_if_eq(&offset).is_some();
            assert_eq!(
                verdicts(character.encode_utf8(&mut [0; 4])),
                [is_member; 2],
                "{pattern} on {character:?}"
            );
        }
    };
    std::thread::scope(|scope| _ = machines.map(|machine| scope.spawn(move || compare(machine))));
}

#[test]
fn a_rejection_on_a_unicode_class_fits_a_line() {
    nfa! { Word = regex(r"\w"); Space = regex(r"\s"); Greek = regex(r"\p{Greek}"); }
    let listed = |rejection: automata_runtime::Rejection| {
        let message = rejection.to_string();
        let (listed, more) =
            message.split_once(", expected ").unwrap().1.split_once(" or ").unwrap();
        let shown = listed.split(", ").count();
        assert_eq!(more, format!("{} more", rejection.expected().count() - shown));
        listed.to_string()
    };
    assert_eq!(listed(Word::check("-").unwrap_err()), "'0'..='9', 'A'..='Z', '_', 'a'..='z'");
    assert_eq!(listed(Space::check("-").unwrap_err()), r"'\t'..='\r', ' '");
    assert_eq!(listed(Greek::check("-").unwrap_err()), "'Ͱ'..='ͳ', '͵'..='ͷ', 'ͺ'..='ͽ'");
}

#[test]
fn an_expression_from_a_macro_stays_one_operand() {
    macro_rules! items {
        ($sum:expr, $either:expr, $less:expr, $low:literal, $type:ty, $function:path) => {
            #[derive(Debug, PartialEq)]
            enum Output {
                Number(u32),
            }
            nfa! {
                #[deterministic]
                Guarded(Symbol, n: i32) -> Output {
                    start: a;
                    a -> a on Taken if $sum * 2 == 6 && !$less => Number($sum * 2);
                    a -> a on Refused if $either && n > 0;
                }
                #[derive(Debug, PartialEq)]
                enum Token {
                    Product(u32) = 'p' => |_| $sum * $sum;
                    Typed($type) = 't' => |_| -> $type { Some(1) };
                    Called(u32) = 'c' => |_| $function(7u8) * $sum;
                    Ranged(bool) = 'r' => |_| if let $low..=0 = -1 { Some(true) } else { None };
                }
                struct With(#[with(|_| 2 * $sum)] u32) = 'w';
                enum Numbered { #[discriminant($sum * 2)] Six = 's'; }
            }
        };
    }
    enum Symbol {
        Taken,
        Refused,
    }
    macro_rules! nested {
        ($one:expr) => {
            items!($one * 2 + 1, true || false, 2 < 1, -3, Option<u8>, Into::<u32>::into);
        };
    }
    nested!(3 - 2);
    assert_eq!(Guarded::new().step(&Symbol::Taken, 0), Ok(Some(Output::Number(6))));
    assert!(Guarded::new().step(&Symbol::Refused, 0).is_err());
    let tokens = Vec::from_iter(Token::lex("ptcr").map(|it| it.unwrap().0));
    assert_eq!(
        tokens,
        [Token::Product(9), Token::Typed(Some(1)), Token::Called(21), Token::Ranged(true)]
    );
    assert_eq!(
        (automata_runtime::Parse::parse("w").map(|With(n)| n), Numbered::Six as u8),
        (Ok(6), 6)
    );
}
