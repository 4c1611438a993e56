automata_runtime::nfa! {
    let digit = '0'..='9';
    enum Meaning<'a> {
        Pair(u8, u8) = 'p' => |_| (1, 2);
        Two(&'a str) = (first: 'a') (second: 'b');
        Size { width: u8, height: u8 } = (width: digit) 'x' (heigth: digit);
        Signed(u8) = '-' (value: digit)?;
        Far = 'f' / "ar";
        Looking = 'l' / regex(r"\b");
    }
    enum Syntax {
        error: automata_runtime::ParseError;
        error: automata_runtime::ParseError;
        Int(u8) = digit;
        Int(u8) = 'i';
        Int;
        #[ignore_ascii_case]
        End;
        Inner = ('a' / 'b') 'c';
        Idle = 'z' => ;
    }
    Machine = 'a' / 'b';
}

automata_runtime::nfa! {
    enum Unended {
        error: automata_runtime::ParseError
        Comma = 'c' => |_| (),
        Forgotten = 'f' => |_| ()
        Size { width: u8 height: u8 } = (width: '1') (height: '2');
        #[with(str::len)]
        Length(usize) = 'l';
    }
}

fn main() {
    let _ = [Unended::Comma, Unended::Forgotten, Unended::Size { width: 1, height: 2 }];
}
