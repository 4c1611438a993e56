automata_runtime::nfa! {
    enum Token { A = 'a' => |_| (); }
    Machine = Token+;

    enum Nested { Leaf = 'x'; List = '[' Nested* ']'; }

    #[bytes]
    enum Marker { Start = 0xff; }
    Text = Marker 'a';

    enum Faulty { Wrong = regex("("); }
    Silent = Faulty+;
}

fn main() {}
