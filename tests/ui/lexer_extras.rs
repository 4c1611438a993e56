use automata_runtime::{Cursor, Filter};

struct Layout {
    depth: u32,
}

fn stateless(_: &mut Cursor<'_>) {}

automata_runtime::nfa! {
    enum Token {
        extras: Layout;
        Open = '(' => stateless;
        Close = ')' => |cursor| cursor.extras_mut().dept -= 1;
        Byte(u8) = 'b' => |_| true;
        _ = '\n' => |_| Filter::Emit(());
    }

    enum Unknown {
        extras: Missing;
        A = 'a';
    }

    enum Uninferred {
        A = 'a' => |_| Ok(());
    }
}

fn main() {
    let tokens = Token::lex("");
    let _ = tokens.morph::<Token>();
}
