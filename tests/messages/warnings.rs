//! Warnings stand on their own tokens, can be allowed, and never fail a build.

use support::scratch::Scratch;

/// Each `^` marks a warning on the line above, and the text after it is part of the message.
const SOURCE: &str = r##"
automata_runtime::nfa! {
    pub Union = ('a' + 'b')*;
    //               ^ write `|`
    pub Repeated = 'a'+ 'b' ('c' +) 'd' {1,} 'e' +;
    pub Labels {
        start: a; accept: a;
        a -> a on 'ε';
        //        ^ write `eps`
        a -> a on 'x' | "λ";
        //              ^ write `eps`
        a -> a on "0,1";
        //        ^ write `'0' | '1'`
    }
    #[alphabet('α'..='ω')]
    pub Greek { start: a; accept: a; a -> a on 'ε'; }
    pub Stacked = regex("[0-9]{1,3}+");
    //                  ^ `(?:x{1,3})+` for the other, or write `#[allow(suspicious)]`
    pub Possessive = regex("[0-9]{1,3}+(?!x)") regex("(?:[0-9]{1,3})+") regex(r"\++");
    pub NoTransition = 'ε' "0,1";
    let digits = r"\d+";
    //           ^ `regex(...)`
    pub Text = digits;
    #[bytes]
    pub Bytes = digits;
    assert Text accepts r"\d+";
    #[allow(suspicious)]
    pub Allowed = "[a-z]";
    #[allow(missing_docs, suspicious, reason = "it is meant")]
    pub AllowedInList = "[a-z]";
    #[cfg(any())]
    pub Absent = "[a-z]";
    #[allow(clippy::suspicious)]
    #[cfg_attr(all(), warn(clippy::suspicious))]
    pub enum Token {
        #[allow(suspicious)]
        skip: "[0-9]";
        #[allow(suspicious)]
        Quiet = "[A-Z]";
        #[allow(suspicious)]
        QuietAhead = 'q' / ('a' + 'b'? & _);
        LoudAhead = 'l' / ('a' + 'b'? & _);
        //                     ^ write `|`
        Loud = "[a-z]+";
        //     ^ `[a-z]` is no class
    }
}

automata_runtime::nfa! {
    let digit = '0'..='9';
    let word = "select";
    /**/#[ignore_ascii_case] pub InPattern = regex("select") ';';
    //  ^ `(?i)`
    /**/#[ignore_ascii_case] pub InName = word '!'..='~';
    //  ^ definition of `word`
    #[ignore_ascii_case] pub InReach = "0x" digit;
    #[ignore_ascii_case] pub NoLetters = "0";
    #[ignore_ascii_case] #[allow(suspicious)] pub Meant = word;
    #[ignore_ascii_case]
    pub enum Sql {
        From = "from";
        #[ignore_ascii_case] Where = regex("where");
    //  ^ `(?i)`
        #[ignore_ascii_case] #[allow(suspicious)] Select = word;
        #[ignore_ascii_case] Sign = digit / 'e';
        Other = regex("[a-z]+");
    }

    pub enum Number {
        skip: regex(r"\s+");
        skip: ' ' | '#';
        If = "if" | "when";
        When = "when" | "whenever";
        Name = ('a'..='z')+;
        Name = 'x' '\''?;
        Infinity = '-'? "inf";
    //  ^ loses "inf" to the rule `Name`
        #[allow(suspicious)]
        Nan = '-'? "nan";
        Hex = (digit | 'a'..='f')+;
        Other = _;
    }
    pub enum Tex {
        Command = '\\' ('a'..='z')+ regex(r"\b");
        Space = '\\' (' ' | "quad");
    //  ^ loses "\\quad" to the rule `Command`
        Escape = '\\' _;
    }
}

automata_runtime::nfa! {
    #![bytes]
    #[repr(u8)]
    pub enum Numbered {
        End = 0xFF;
        //    ^ `#[discriminant(0xFF)] End;`
        #[allow(suspicious)] Escape = 0x1B;
        #[discriminant(7)] Bell = 0x07;
        Letter = b'a';
        Pair = 0x01 0x02;
    }
    pub enum NoRepr { End = 0xFF; }
    #[cfg_attr(any(), derive(Logos))]
    #[cfg_attr(any(), logos(skip " "))]
    pub enum Conditional { A = 'a'; }
}

automata_runtime::nfa! {
    /**/#![ignore_ascii_case]
    //  ^ `(?i)`
    pub First = regex("a");
    pub Second = regex("b");
}

automata_runtime::nfa! {
    #![ignore_ascii_case]
    pub Unreached = regex("a");
    pub Reached = 'b';
}

pub enum Event { Go(u8), Stop }

automata_runtime::nfa! {
    #![deterministic]
    pub Staying(char) { start: a; a -> self on 'x'; }
    //                                 ^ write `a -> _`
    pub Leaving(char) { start: a; a -> self on 'x'; self -> a on 'y'; }
    pub Slip(Event) { start: Idle; Idle -> Busy on Go; Busy -> Idel on Stop; }
    //                                                         ^ write `Idle`
    pub Masked { start: idle; accept: idle; idle -> idel on 'x'; _ -> idle on 'y'; }
    //                                              ^ write `idle`
    #[allow(suspicious)]
    pub NoSlip(Event) { start: Ready; Ready -> Read on Go; }
    pub Alike(char) { start: q1; q1 -> q2 on 'a'; q1 -> Closing on 'b'; Closing -> Closed on 'c'; }

    pub Inner(Event) -> Event { start: a; a -> a on Go => Stop; }
    let through = Inner Stop;
    pub Outer(Event) -> Event = Inner;
    //                          ^ its outputs are never given
    pub Indirect(Event) -> Event = through;
    //                             ^ `Inner` stands here
    pub InLabel(Event) -> Event { start: a; a -> a on Inner & Go => Stop; }
    //                                                ^ its outputs are never given
    pub Silent(Event) = through;
    pub OfSilent(Event) -> Event = Silent;

    pub Traps(Event, code: u8) -> [Event] {
        start: a;
        enter: a => Go(code);
    //  ^ no transition enters
        a -> _ match Go(code) if *code > 0;
        //              ^ hides the parameter
        a -> b match Go(_);
        a -> c on Go;
    //  ^ never taken
        _ -> _ on else;
    }
}

automata_runtime::nfa! {
    #![allow(suspicious)]
    pub Block = 'a' + 'b';
}

macro_rules! repeated {
    ($symbol:tt) => { automata_runtime::nfa! { pub Pasted = $symbol+ 'b'; } };
}
repeated!('a');
"##;

#[test]
fn warnings_are_only_warnings_whatever_the_lint_levels() {
    let marks = SOURCE.lines().enumerate().filter(|(_, line)| line.trim_start().starts_with("//"));
    let marks: Vec<_> =
        marks.map(|(above, line)| (above, line.split_once("^ ").unwrap())).collect();
    let scratch = Scratch::new("warned");
    for levels in ["", "#![deny(warnings)] #![forbid(deprecated, unused)]", "#![allow(deprecated)]"]
    {
        scratch.write("src/lib.rs", format!("{levels}{SOURCE}"));
        let outcome = scratch.cargo("check --message-format=short");
        let warnings: Vec<_> = outcome.stderr.lines().filter(|it| it.starts_with("src/")).collect();
        assert!(outcome.succeeded && warnings.len() == marks.len(), "{}", outcome.stderr);
        for (line, (indent, advice)) in &marks {
            let place = format!("src/lib.rs:{line}:{}: warning", indent.len() + 1);
            let is_it = |warning: &&str| warning.starts_with(&place) && warning.contains(advice);
            assert!(warnings.iter().any(is_it), "no {place} in {}", outcome.stderr);
        }
    }
}
