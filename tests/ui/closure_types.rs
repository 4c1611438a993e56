fn boxed<T>(action: T) -> T { action }

automata_runtime::nfa! {
    enum Error { A(u8) = 'a' => |cursor| Ok(cursor.slice().parse()?); }
    enum Parameter { A(usize) = 'a' => boxed(|cursor| cursor.slice().len()); }
    enum Local { skip: ' ' => |_| { let list = Vec::new(); }; A = 'a'; }
    struct With(#[with(|text| Ok(text.len()))] usize) = 'a';
}

fn main() {}
