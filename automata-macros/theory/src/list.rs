//! From an iterator to a vector, in a way that is quick to compile.
//!
//! Unoptimized, each `collect` into a vector compiles a dozen functions of its own, to work out a
//! size and to specialize. Every user builds this compiler, which has hundreds of them.

pub trait ToList: Iterator + Sized {
    fn to_list(self) -> Vec<Self::Item> {
        let mut list = Vec::new();
        for item in self {
            list.push(item);
        }
        list
    }
}

impl<I: Iterator> ToList for I {}
