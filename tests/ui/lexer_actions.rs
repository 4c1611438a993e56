struct Fault;

automata_runtime::nfa! {
    enum Token {
        Wrong(u8) = 'a' => |cursor| cursor.slice();
        Inside(u8) = 'b' => |cursor| {
            let length: u8 = cursor.slice().len();
            length
        };
        Missing = 'c' => no_such_function;
    }

    enum Custom {
        error: Fault;
        A = 'a';
    }
}

fn main() {}
