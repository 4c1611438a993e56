automata_runtime::nfa! {
    #[with(str::len)]
    struct Outside(usize) = 'a'+;
    enum Token {
        Acting(#[with(str::len)] usize) = 'a'+ => |_| 1;
        Idle(#[with(str::len)] usize);
        Both(#[with(str::len)] usize) = 'b' => |_| 1;
        Both = 'c'+;
    }
}

fn main() {}
