//! Typed indices.

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        // `inline(always)` is the only inlining that an unoptimized build does.
        #[allow(dead_code, reason = "not every id indexes a list")]
        impl $name {
            #[inline(always)]
            pub fn new(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline(always)]
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

ids! {
    /// A state of one automaton.
    StateId;
    /// A class of symbols that one automaton never tells apart.
    ClassId;
    /// One of the distinct symbol sets on an NFA's moves.
    LabelId;
    /// The classes that take the same moves out of one set of states.
    WayId;
    /// The optional turns of one counted repetition.
    CountId;
    /// What a state accepts as: a rule of a lexer, or a side of a product.
    RuleId;
    /// A node of one ordered NFA.
    NodeId;
    /// A kind of neighbour that the looks of one pattern never tell apart.
    KindId;
    /// An end of a capture whose position a tagged DFA tracks.
    TagId;
    /// Where a tagged DFA keeps one position.
    RegisterId;
}

impl StateId {
    /// The start state of every DFA that has states.
    pub const START: Self = Self(0);
}

impl RuleId {
    /// The only rule of a plain machine.
    pub const FIRST: Self = Self(0);
}
