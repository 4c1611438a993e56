automata_runtime::nfa! {
    enum Logos {
        #[token("if")]
        If,
        #[token("+")] #[token("plus")] Plus,
        #[regex(r"\s+", logos::skip)] Space,
        #[regex("[0-9]+", |lexer| lexer.slice().len())] Number(usize),
    }
    enum NameFirst {
        Name = ('a'..='z')+;
        If = "if";
        Else = "else";
        While = "while";
    }
}

fn main() {
    let _ = Logos::If;
}
