//! The vector operations on four registers of 16 bytes.

use core::mem::transmute;

use super::register::{self, Register, add, and, choose, less_than, shuffle, splat};
use crate::dfa::Mode;
use crate::vector::{Kernel, LANE_NUMBERS, Probe, Shuffle, Vector, Weights};
use crate::{BLOCK, HALF};

/// Each kernel is a function of its own, as on other architectures, so that callers stay small.
#[inline(never)]
pub fn run<K: Kernel>(kernel: K) -> K::Output {
    // SAFETY: this module is not compiled unless the target has the instructions.
    unsafe { kernel.run::<Quad>() }
}

#[derive(Clone, Copy)]
struct Quad([Register; 4]);

impl Quad {
    #[inline(always)]
    fn new(bytes: &[u8; BLOCK]) -> Self {
        // SAFETY: the sizes are equal, and any bits make a vector.
        Self(unsafe { transmute::<[u8; BLOCK], [Register; 4]>(*bytes) })
    }

    #[inline(always)]
    fn map(self, f: impl Fn(Register) -> Register) -> Self {
        let Self([a, b, c, d]) = self;
        Self([f(a), f(b), f(c), f(d)])
    }

    #[inline(always)]
    fn zip(self, other: Self, f: impl Fn(Register, Register) -> Register) -> Self {
        let (Self([a, b, c, d]), Self([w, x, y, z])) = (self, other);
        Self([f(a, w), f(b, x), f(c, y), f(d, z)])
    }

    /// The lanes of `set` where those of `self` are all ones, and elsewhere those of `unset`.
    #[inline(always)]
    fn choose(self, set: Self, unset: Self) -> Self {
        let one = |index: usize| choose(self.0[index], set.0[index], unset.0[index]);
        Self([one(0), one(1), one(2), one(3)])
    }
}

// SAFETY: the target has the instructions, and the conformance test checks each method.
unsafe impl Vector for Quad {
    const SHUFFLE_LANES: usize = 16;
    type Narrow = Shuffle16;
    type Medium = Shuffle16;
    type Wide = Shuffle16;

    #[inline(always)]
    unsafe fn call<K: Kernel>(kernel: K) -> K::Output {
        run(kernel)
    }

    #[inline(always)]
    unsafe fn load(bytes: &[u8; BLOCK]) -> Self {
        Self::new(bytes)
    }

    #[inline(always)]
    unsafe fn load_partial(bytes: &[u8]) -> Self {
        let (bytes, zero) = (bytes.get(..HALF).unwrap_or(bytes), splat(0));
        let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) else {
            return Self([load_under_16(bytes), zero, zero, zero]);
        };
        // The last 16 bytes overlap the first, and move down to follow them.
        let second = shuffle(load(last), add(lane_numbers(), splat((HALF - bytes.len()) as u8)));
        Self([load(first), second, zero, zero])
    }

    #[inline(always)]
    fn to_bytes(self) -> [u8; BLOCK] {
        // SAFETY: the sizes are equal, and any bits make bytes.
        unsafe { transmute(self.0) }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> Self {
        Self([splat(byte); 4])
    }

    #[inline(always)]
    fn pad(self, len: usize, padding: u8) -> Self {
        let is_kept = Self::new(&LANE_NUMBERS).zip(self.splat(len as u8), less_than);
        is_kept.choose(self, self.splat(padding))
    }

    #[inline(always)]
    fn select(self, mask: u64, other: Self) -> Self {
        // SAFETY: the sizes are equal, and any bits make a vector.
        let mask = unsafe { transmute::<[u64; 2], Register>([mask; 2]) };
        let is_unset = Self::new(&LANE_NUMBERS).map(|lanes| {
            let own_byte = shuffle(mask, register::shift_right::<3>(lanes));
            register::equal(and(own_byte, own_bits()), splat(0))
        });
        is_unset.choose(self, other)
    }

    #[inline(always)]
    fn look_up(self, table: &[u8; BLOCK]) -> Self {
        let Self(table) = Self::new(table);
        self.map(|bytes| register::look_up(splat(0), table, and(bytes, splat(0x3F))))
    }

    /// On NEON this is faster than unpacking small classes, so `classify_small` is the same.
    #[inline(always)]
    fn classify(self, classes: &[u8; 256], mode: Mode) -> Self {
        self.map(
            #[inline(always)]
            |bytes| {
                let with_quarter = |found, index: u8| {
                    let Self(table) = Self::new(&classes.as_chunks().0[index as usize]);
                    register::look_up(found, table, register::xor(bytes, splat(index << 6)))
                };
                let ascii = with_quarter(with_quarter(splat(0), 0), 1);
                match mode {
                    Mode::Text => register::or(ascii, and(bytes, splat(0x80))),
                    Mode::Bytes => with_quarter(with_quarter(ascii, 2), 3),
                }
            },
        )
    }

    #[inline(always)]
    fn any_at_least(self, floor: u8) -> bool {
        let Self([a, b, c, d]) = self;
        let greatest = register::max(register::max(a, b), register::max(c, d));
        register::is_any_set(register::at_least(greatest, splat(floor)))
    }

    #[inline(always)]
    fn at_least(self, floor: u8) -> u64 {
        register::mask(self.zip(self.splat(floor), register::at_least).0)
    }

    #[inline(always)]
    fn equal(self, byte: u8) -> u64 {
        register::mask(self.zip(self.splat(byte), register::equal).0)
    }

    #[inline(always)]
    fn pack<const STRIDE: usize>(self, weights: &Weights) -> Self {
        self.map(|digits| register::pack::<STRIDE>(digits, weights.radix.into(), weights.scale))
    }

    #[inline(always)]
    fn buckets(self, probe: &Probe) -> Self {
        self.map(|bytes| {
            let low = shuffle(load(&probe.low), and(bytes, splat(0x0F)));
            and(low, shuffle(load(&probe.high), register::shift_right::<4>(bytes)))
        })
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        self.zip(other, and)
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        self.zip(other, register::or)
    }

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        self.zip(other, register::xor)
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        self.zip(other, register::min)
    }
}

#[inline(always)]
fn load(bytes: &[u8; 16]) -> Register {
    // SAFETY: the sizes are equal, and any bits make a vector.
    unsafe { transmute::<[u8; 16], Register>(*bytes) }
}

#[inline(always)]
fn lane_numbers() -> Register {
    Quad::new(&LANE_NUMBERS).0[0]
}

/// Bit `i % 8` in lane `i`.
#[inline(always)]
pub fn own_bits() -> Register {
    load(&[1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128])
}

/// There is no masked load. From four bytes on, this takes no branch on the length: it loads four
/// words, of which those that would reach too far are the last four bytes again.
#[inline(always)]
fn load_under_16(bytes: &[u8]) -> Register {
    // SAFETY: the sizes are equal, and any bits make a vector.
    let of_words = |words| unsafe { transmute::<[u32; 4], Register>(words) };
    let Some(last_word) = bytes.len().checked_sub(4) else {
        let byte = |index: usize| bytes.get(index).copied().unwrap_or(0);
        let word = [byte(0), byte(bytes.len() / 2), byte(bytes.len().wrapping_sub(1)), 0];
        return of_words([u32::from_le_bytes(word); 4]);
    };
    // SAFETY: no word starts after the last one.
    let word = |start: usize| unsafe {
        bytes.as_ptr().add(start.min(last_word)).cast::<u32>().read_unaligned()
    };
    // The bytes after the whole words are at the end of the fourth.
    let is_whole = less_than(lane_numbers(), splat((bytes.len() / 4 * 4) as u8));
    let shift = choose(is_whole, splat(0), splat((16 - bytes.len()) as u8));
    shuffle(of_words([word(0), word(4), word(8), word(last_word)]), add(lane_numbers(), shift))
}

#[derive(Clone, Copy)]
struct Shuffle16(Register);

impl Shuffle for Shuffle16 {
    #[inline(always)]
    unsafe fn load(row: *const u8) -> Self {
        // SAFETY: the caller vouches for the memory.
        Self(load(unsafe { &*row.cast() }))
    }

    #[inline(always)]
    fn then(self, next: Self) -> Self {
        Self(shuffle(next.0, self.0))
    }

    #[inline(always)]
    fn apply(self, state: u8) -> u8 {
        register::first_lane(shuffle(self.0, splat(state)))
    }
}
