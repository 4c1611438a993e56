automata_runtime::nfa! {
    enum Token {
        skip: ' '*;
        Word = ('a'..='z')+;
        If = "if";
        Never = 'a' & 'b';
    }
    enum NoRules {}
}

fn main() {}
