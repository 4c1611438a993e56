//! A number that can be noted through a shared reference, and still leaves its owner `Sync`.

use core::sync::atomic::Ordering::Relaxed;

/// Starts as 0. On a processor with no atomic loads and stores at all, it stays 0.
#[derive(Default)]
pub struct Memo(<Memo as Storage>::Word);

impl Memo {
    #[inline(always)]
    pub fn get(&self) -> usize {
        self.0.load(Relaxed)
    }

    #[inline(always)]
    pub fn set(&self, value: usize) {
        self.0.store(value, Relaxed);
    }
}

impl Clone for Memo {
    fn clone(&self) -> Self {
        let copy = Self::default();
        copy.set(self.get());
        copy
    }
}

pub trait Storage {
    type Word;
}

// A Cortex-M0 has `AtomicUsize` and an MSP430 has not, and no stable `cfg` tells them apart.
// So the inner import hides this stand-in wherever `core` has the real one.
#[allow(dead_code, reason = "most targets have the real one")]
const _: () = {
    use core::sync::atomic::Ordering;

    #[derive(Default)]
    pub struct AtomicUsize;

    #[allow(clippy::unused_self, reason = "it mirrors the real one")]
    impl AtomicUsize {
        fn load(&self, _: Ordering) -> usize {
            0
        }

        fn store(&self, _: usize, _: Ordering) {}
    }

    const _: () = {
        #[allow(unused_imports, reason = "it may bring nothing that is used")]
        use core::sync::atomic::*;

        impl Storage for Memo {
            type Word = AtomicUsize;
        }
    };
};
