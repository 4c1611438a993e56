automata_runtime::nfa! {
    enum Token { Int(u8) = '0'..='9'; }
    pub struct Named { digit: u8 } = (digit: '0'..='9');
    struct Tuple(u8) = '0'..='9';
    Stepped(char) { start: a; a -> a on 'x'; }

    enum Twice {
        #[discriminant(1)] A = 'a';
        #[discriminant(1)] B = 'b';
    }
}

fn is_ordered<T: PartialOrd>() {}

fn main() {
    is_ordered::<Token>();
    is_ordered::<Named>();
    is_ordered::<Tuple>();
    is_ordered::<Stepped>();
}
