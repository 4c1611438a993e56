//! Common formats, each with facts that the compiler proves.
//!
//! `cargo run --example validators -- 2024-02-29 10.0.0.256`

use automata_runtime::{Automaton, nfa};

nfa! {
    let digit = '0'..='9';
    let hex = digit | 'a'..='f' | 'A'..='F';

    let by_four = ('0' | '2' | '4' | '6' | '8') ('0' | '4' | '8')
        | ('1' | '3' | '5' | '7' | '9') ('2' | '6');
    let leap_year = digit{2} (by_four - "00") | by_four "00";
    let month = '0' '1'..='9' | '1' '0'..='2';
    let day = ('0'..='2' digit | "30" | "31") - "00";
    let no_such_day = ("02" | "04" | "06" | "09" | "11") "-31" | "02-30" | "02-29";

    /// A day of the Gregorian calendar, as `YYYY-MM-DD`.
    Date = digit{4} '-' (month '-' day - no_such_day) | leap_year "-02-29";
    assert Date accepts "2024-02-29", "2000-02-29", "2023-12-31";
    assert Date rejects "1900-02-29", "2023-02-29", "2023-04-31";

    let octet = '1'..='9'? digit | '1' digit{2} | '2' '0'..='4' digit | "25" '0'..='5';

    /// Four octets with no leading zeros.
    Ipv4 = (octet '.'){3} octet;
    assert Ipv4 rejects "1.2.3.256", "01.2.3.4";

    Uuid = hex{8} ('-' hex{4}){3} '-' hex{12};

    JsonNumber = '-'? ('0' | '1'..='9' digit*) ('.' digit+)? (('e' | 'E') ('+' | '-')? digit+)?;

    // No string has two of these formats.
    assert Date & (Ipv4 | Uuid | JsonNumber) == empty;
    assert Ipv4 & (Uuid | JsonNumber) | Uuid & JsonNumber == empty;
}

fn main() {
    for word in std::env::args().skip(1) {
        let verdicts = [
            ("a date", Date::check(&word)),
            ("an IPv4 address", Ipv4::check(&word)),
            ("a UUID", Uuid::check(&word)),
            ("a JSON number", JsonNumber::check(&word)),
        ];
        // The format that gets furthest is most likely the one that was meant.
        match verdicts
            .iter()
            .max_by_key(|(_, verdict)| verdict.err().map_or(u64::MAX, |it| it.offset()))
        {
            Some((format, Err(fault))) => println!("{word} is not {format}: {fault}"),
            Some((format, Ok(()))) => println!("{word} is {format}"),
            None => {}
        }
    }
}

#[test]
fn four_centuries_have_146_097_days() {
    let of_year = |year| {
        (0..14).flat_map(move |month| (0..33).map(move |day| format!("{year}-{month:02}-{day:02}")))
    };
    assert_eq!((2000..2400).flat_map(of_year).filter(|date| Date::matches(date)).count(), 146_097);
}
