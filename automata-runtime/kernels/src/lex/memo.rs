//! A number that can be noted through a shared reference, and still leaves its owner `Sync`.

use core::sync::atomic::Ordering::Relaxed;

use self::word::Word;

/// Starts as 0. On a processor with no atomic loads and stores at all, it stays 0.
#[derive(Default)]
pub struct Memo(Word);

impl Memo {
    /// The last number that was noted.
    #[inline(always)]
    pub fn get(&self) -> usize {
        self.0.load(Relaxed)
    }

    /// Notes a number.
    #[inline(always)]
    pub fn set(&self, value: usize) {
        self.0.store(value, Relaxed);
    }
}

impl Clone for Memo {
    #[inline]
    fn clone(&self) -> Self {
        let copy = Self::default();
        copy.set(self.get());
        copy
    }
}

// `target_has_atomic` is only for the processors that can compare and swap.
#[cfg(any(target_has_atomic = "ptr", atomic_loads))]
mod word {
    pub type Word = core::sync::atomic::AtomicUsize;
}

#[cfg(not(any(target_has_atomic = "ptr", atomic_loads)))]
mod word {
    use core::sync::atomic::Ordering;

    #[derive(Default)]
    pub struct Word;

    impl Word {
        pub fn load(&self, _: Ordering) -> usize {
            0
        }

        pub fn store(&self, _: usize, _: Ordering) {}
    }
}
