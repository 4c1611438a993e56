mod net {
    automata_runtime::nfa! {
        pub let octet = ('0'..='9'){1,3};
        pub let self = 's';
        pub assert octet accepts "1";
    }
}

automata_runtime::nfa! {
    use net::*;
    use net::{self};
    use net::octet as;
    A = octet;
}

automata_runtime::nfa! {
    #[cfg(unix)]
    use net::octet;
    #[bytes]
    use net::octet as byte;
    use net::octet as eps;
    let byte = 'b';
    B = octet;
}

const PATTERN: &str = "a+";

automata_runtime::nfa! {
    Constant = regex(PATTERN);
    Joined = regex(concat!("a", "b"));
    Included = regex(include_str!("pattern.txt"));
}

fn main() {
    let _ = PATTERN;
}
