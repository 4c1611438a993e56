automata_runtime::nfa! {
    #![deterministic]
    Clash { start: a; accept: b; a -> a on 'a'..='m'; a -> b on 'k'..='z'; }
    Fork { start: a; accept: b; a -> a, b on 'x'; }
    Epsilon { start: a; accept: b; a -> b on eps; }
    Starts { start: a, b; accept: b; a -> b on 'x'; }
    Long { start: a; accept: b; a -> b on "xy"; }
    Skipped = 'a' | "ab";
}

fn main() {}
