automata_runtime::nfa! {
    Machine {
        start: idle;
        accept: finished;
        idle -> running on 'r';
        running -> running on '.';
        runing -> finished on 's';
    }
}

fn main() {}
