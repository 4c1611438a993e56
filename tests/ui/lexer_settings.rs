automata_runtime::nfa! {
    #[repr(i16)]
    enum Numbered {
        A = 'a';
        End = 0;
        Before = -1,
        Flag = 1 << 3,
    }

    enum Misplaced {
        #[discriminant(1)]
        skip: ' ';
        #[discriminant]
        End;
        #[discriminant(1)]
        #[discriminant(2)]
        A = 'a';
        #[discriminant(3)]
        A = 'b';
        _ = 'c';
        extras: u8;
        extras: u8;
    }

    #[derive(Debug)]
    #[logos(skip " +")]
    #[logos(extras = Vec<u8>, error(Fault, describe), utf8 = false)]
    #[logos(skip("\n", count), subpattern digit = "[0-9]")]
    #[logos(crate = other)]
    enum Pasted {
        A = 'a';
    }
}

fn main() {
    let _ = (Numbered::End, Numbered::Before, Numbered::Flag, Pasted::A);
}
