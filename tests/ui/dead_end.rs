automata_runtime::nfa! {
    Machine {
        start: idle;
        accept: idle;
        idle -> busy on 'b';
        busy -> idel on 'i';
        busy -> trap on 't';
        trap -> trap on _;
    }
}

fn main() {}
