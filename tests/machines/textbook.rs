//! Textbook machines with known answers. State counts leave out the dead state.

use automata_runtime::{Automaton, nfa};
use support::model::all_strings;

nfa! {
    #![alphabet('a' | 'b')]

    #[explain]
    N4 { start: 1; accept: 1; 1 -> 2 on 'b'; 1 -> 3 on eps; 2 -> 2, 3 on 'a'; 2 -> 3 on 'b'; 3 -> 1 on 'a' }
    #[explain(two_step)]
    N4TwoStep { start: 1; accept: 1; 1 -> 2 on 'b'; 1 -> 3 on eps; 2 -> 2, 3 on 'a'; 2 -> 3 on 'b'; 3 -> 1 on 'a' }
    assert N4 accepts "", "a", "baba", "baa";
    assert N4 rejects "b", "bb", "babba";
    assert N4 == N4TwoStep;

    #[explain]
    NoAb { start: q0, q1; accept: q0; q0 -> q0 on 'a'; q1 -> q0, q1 on 'b'; }
    assert NoAb == complement(_* "ab" _*);
    assert NoAb == reverse(complement(_* "ba" _*));

    Choice {
        start: s; accept: p3, e2;
        s -> p1, e1 on 'a'; p1 -> p2 on 'a'; p2 -> p3 on 'a'; e1 -> e2 on 'a'; e2 -> e1 on 'a';
    }
    assert Choice == "aaa" | "aa"+;

    EpsilonCycle { start: a; accept: c; a -> b on eps; b -> a on eps; b -> b on eps; b -> c on 'a'; }
    EpsilonChain { start: a; accept: d; a -> b on 'a'; b -> c on eps; c -> d on eps; }
    assert EpsilonCycle == 'a';
    assert EpsilonChain == 'a';

    // Its start has a way in and its accepting state a way out, so it would leak as a bare label.
    let leaky { start: x; accept: y; x -> y on 'a'; y -> x on 'b'; }
    Host { start: p; accept: q; p -> q on leaky; p -> p on "bb"; q -> q on "aa"; }
    assert Host == "bb"* 'a' "ba"* "aa"*;

    #[allow(dead_ends, empty_language)]
    Nothing { start: s; accept: ; }
    OnlyEps { start: s; accept: s; }
}

nfa! {
    #![alphabet('0' | '1')]

    #[explain]
    N1 { start: q1; accept: q4; q1 -> q1 on _; q1 -> q2 on '1'; q2 -> q3 on '0' | eps; q3 -> q4 on '1'; q4 -> q4 on _; }
    #[explain(two_step)]
    N1TwoStep { start: q1; accept: q4; q1 -> q1 on _; q1 -> q2 on '1'; q2 -> q3 on '0' | eps; q3 -> q4 on '1'; q4 -> q4 on _; }
    assert N1 == _* ("11" | "101") _*;
    assert N1 == N1TwoStep;

    #[deterministic]
    Div4 {
        start: r0; accept: r0;
        r0, r2 -> r0 on '0'; r0, r2 -> r1 on '1'; r1, r3 -> r2 on '0'; r1, r3 -> r3 on '1';
    }
    assert reverse(Div4) == eps | '0' | "00" _*;

    #[explain]
    SecondLast { start: q; accept: q1; q -> q on _; q -> q2 on '1'; q2 -> q1 on _; }
    Last6 = _* '1' _{5};
    Last12 = _* '1' _{11};

    #[allow(dead_ends)]
    Tens { start: q0; accept: q0; q0 -> q1 on '1'; q1 -> q0, q2 on '0'; q1 -> q2 on '1'; q0 -> q2 on eps; }
    assert Tens == "10"*;

    Contains { start: 0; accept: 4; 0 -> 0 on _; 0 -> 1 on '0'; 1 -> 2 on '1'; 2 -> 3 on '0'; 3 -> 4 on '1'; 4 -> 4 on _; }
    assert Contains == _* "0101" _*;

    Either {
        start: s; accept: z4, even;
        s -> z0, even on eps;
        z0 -> z1 on '0'; z1 -> z2 on '0'; z2 -> z3 on '0'; z3 -> z4 on '0';
        z0 -> z0 on '1'; z1 -> z1 on '1'; z2 -> z2 on '1'; z3 -> z3 on '1'; z4 -> z4 on '1';
        even -> odd on '1'; odd -> even on '1'; even -> even on '0'; odd -> odd on '0';
    }
    assert Either == ('1'* '0'){4} '1'* | ('0'* '1' '0'* '1')* '0'*;
}

/// Subsets as `{a,b} {c}`.
fn show<'a>(subsets: impl IntoIterator<Item = &'a [&'a str]>) -> String {
    subsets
        .into_iter()
        .map(|names| format!("{{{}}}", names.join(",")))
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn state_counts() {
    assert_eq!([N4::STATES, Div4::STATES, SecondLast::STATES, Contains::STATES], [5, 3, 4, 5]);
    assert_eq!([Last6::STATES, Last12::STATES], [64, 4096]);
    assert_eq!([Nothing::STATES, OnlyEps::STATES], [0, 1]);
}

#[test]
fn subsets() {
    assert_eq!(show(N4::SUBSETS.iter().copied()), "{1,3} {2} {2,3} {3} {1,2,3} {}");
    assert_eq!(show(N4TwoStep::SUBSETS.iter().copied()), "{1} {2} {2,3} {3} {1,2,3} {}");
    assert_eq!(show(NoAb::SUBSETS.iter().copied()), "{q0,q1} {q0} {}");
    assert_eq!(show(SecondLast::SUBSETS.iter().copied()), "{q} {q,q2} {q,q1} {q,q1,q2}");
}

#[test]
fn traces() {
    assert_eq!(show(N1::trace("0101")), "{q1} {q1} {q1,q2,q3} {q1,q3} {q1,q2,q3,q4}");
    assert_eq!(show(N1TwoStep::trace("0101")), "{q1} {q1} {q1,q2} {q1,q3} {q1,q2,q4}");
    assert_eq!(show(N4::trace("bbbé")), "{1,3} {2} {3} {} {}");
    assert_eq!(show(N4::trace(b"\xFFa")), "{1,3} {} {}");
}

#[test]
fn compiled_machines_do_what_their_descriptions_say() {
    for bits in all_strings(&['0', '1'], 9).into_iter().map(String::from_iter) {
        let count = |bit| bits.matches(bit).count();
        assert_eq!(N1::matches(&bits), bits.contains("11") || bits.contains("101"));
        assert_eq!(
            Div4::matches(&bits),
            u32::from_str_radix(&bits, 2).unwrap_or(0).is_multiple_of(4)
        );
        assert_eq!(Last6::matches(&bits), bits.chars().nth_back(5) == Some('1'));
        assert_eq!(Contains::matches(&bits), bits.contains("0101"));
        assert_eq!(Either::matches(&bits), count('0') == 4 || count('1').is_multiple_of(2));
        assert_eq!(Tens::matches(&bits), bits == "10".repeat(bits.len() / 2));
    }
    for text in all_strings(&['a', 'b'], 6).into_iter().map(String::from_iter) {
        assert_eq!(NoAb::matches(&text), !text.contains("ab"));
        assert_eq!(OnlyEps::matches(&text), text.is_empty());
        assert!(!Nothing::matches(&text));
    }
}
