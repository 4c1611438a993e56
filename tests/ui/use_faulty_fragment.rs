mod grammar {
    automata_runtime::nfa! {
        let digit = '0'..='9';
        pub let misspelt = digti+;
        pub let unclosed = regex("(a");
        pub let endless = 'a' endless;
        pub let unreachable { start: a; accept: a; b -> a on digit; }
        pub let suspicious = "[a-z]+";
        pub let signed = '-' digit;
    }

    automata_runtime::nfa! {
        use self::signed;
        pub let unfinished = signed $;
        pub let unknown = singed;
    }
}

automata_runtime::nfa! {
    use grammar::{endless, misspelt, signed, suspicious, unclosed, unfinished, unknown, unreachable};

    All = misspelt unfinished unclosed endless unreachable suspicious;
    Unknown = unknown;
    #[alphabet('0'..='9')]
    Digits = signed;
    Leak = digit;
}

fn main() {
    const { assert!(All::matches_const(b"")) };
}
