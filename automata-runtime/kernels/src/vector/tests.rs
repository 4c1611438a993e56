//! Every method of every implementation that this processor can run, against a plain loop.

extern crate std;

use core::array::from_fn;
use std::boxed::Box;

use super::{Kernel, Level, Probe, Shuffle, SmallClasses, Vector, Weights, arch};
use crate::dfa::Mode;
use crate::{BLOCK, HALF};

/// Seeded bytes, from a linear congruential generator.
struct Random(u32);

impl Random {
    fn below<const N: usize>(&mut self, limit: u32) -> [u8; N] {
        from_fn(|_| {
            self.0 = self.0.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            ((self.0 >> 16) % limit) as u8
        })
    }

    fn bytes<const N: usize>(&mut self) -> [u8; N] {
        self.below(256)
    }
}

fn mask(bytes: [u8; BLOCK], test: impl Fn(u8) -> bool) -> u64 {
    bytes.iter().rev().fold(0, |bits, &byte| bits << 1 | u64::from(test(byte)))
}

/// Loads bytes as the same kind of vector as `proof`.
fn load<V: Vector>(_proof: V, bytes: [u8; BLOCK]) -> V {
    // SAFETY: a vector proves its instructions.
    unsafe { V::load(&bytes) }
}

fn lanewise<V: Vector>(vector: V, random: &mut Random) {
    let (bytes, others, table) = (vector.to_bytes(), random.bytes(), random.bytes());
    let other = load(vector, others);
    assert_eq!(other.to_bytes(), others);
    assert_eq!(vector.splat(others[0]).to_bytes(), [others[0]; BLOCK]);
    assert_eq!(vector.and(other).to_bytes(), from_fn(|lane| bytes[lane] & others[lane]));
    assert_eq!(vector.or(other).to_bytes(), from_fn(|lane| bytes[lane] | others[lane]));
    assert_eq!(vector.xor(other).to_bytes(), from_fn(|lane| bytes[lane] ^ others[lane]));
    assert_eq!(vector.min(other).to_bytes(), from_fn(|lane| bytes[lane].min(others[lane])));
    assert_eq!(vector.look_up(&table).to_bytes(), bytes.map(|byte| table[byte as usize % BLOCK]));

    // SAFETY: a vector proves its instructions.
    let halves =
        unsafe { V::load_halves(others.first_chunk().unwrap(), bytes.last_chunk().unwrap()) };
    assert_eq!(
        halves.to_bytes(),
        from_fn(|lane| if lane < HALF { others[lane] } else { bytes[lane] })
    );

    let chosen = u64::from_le_bytes(random.bytes());
    let selected = from_fn(|lane| if chosen >> lane & 1 == 1 { others[lane] } else { bytes[lane] });
    assert_eq!(vector.select(chosen, other).to_bytes(), selected);

    let probe = Probe::new(&random.bytes(), &random.bytes());
    assert_eq!(vector.buckets(&probe).to_bytes(), bytes.map(|byte| probe.buckets(byte)));
}

fn comparisons<V: Vector>(vector: V) {
    let bytes = vector.to_bytes();
    for bound in 0..=u8::MAX {
        assert_eq!(vector.equal(bound), mask(bytes, |byte| byte == bound));
        assert_eq!(vector.at_least(bound), mask(bytes, |byte| byte >= bound));
        assert_eq!(vector.any_at_least(bound), bytes.iter().any(|&byte| byte >= bound));
    }
    for len in 0..=BLOCK {
        assert_eq!(
            vector.pad(len, 7).to_bytes(),
            from_fn(|lane| if lane < len { bytes[lane] } else { 7 })
        );
    }
}

fn classes<V: Vector>(vector: V, random: &mut Random) {
    let (bytes, map) = (vector.to_bytes(), random.bytes());
    assert_eq!(vector.classify(&map, Mode::Bytes).to_bytes(), bytes.map(|byte| map[byte as usize]));
    for (byte, class) in bytes.into_iter().zip(vector.classify(&map, Mode::Text).to_bytes()) {
        assert!(if byte.is_ascii() { class == map[byte as usize] } else { class >= 128 });
    }
}

fn small_classes<V: Vector>(proof: V, random: &mut Random) {
    for upper in [0, 9, 15, 200] {
        let ascii: [u8; 128] = random.below(20);
        let map = Box::leak(Box::new(from_fn(|byte| *ascii.get(byte).unwrap_or(&upper))));
        let small = SmallClasses::new(map);
        for first in 0..=u8::MAX {
            let bytes = from_fn(|lane| first.wrapping_add(lane as u8));
            for mode in [Mode::Bytes, Mode::Text] {
                let classes = load(proof, bytes).classify_small(&small, mode).to_bytes();
                for (byte, class) in bytes.into_iter().zip(classes) {
                    let [class, entry] =
                        [class, map[byte as usize]].map(|class| class.min(SmallClasses::LIMIT));
                    let is_flagged =
                        mode == Mode::Text && !byte.is_ascii() && class == SmallClasses::LIMIT;
                    assert!(class == entry || is_flagged);
                }
            }
        }
    }
}

/// Tries each radix with the least and the greatest scale, on random digits and on the greatest.
fn packing<V: Vector, const STRIDE: usize>(proof: V, random: &mut Random) {
    for radix in 1..128u8 {
        let greatest_scale = (65_536 / u64::from(radix).pow(STRIDE as u32)).min(65_535) as u16;
        for scale in [1, greatest_scale].into_iter().filter(|_| greatest_scale > 0) {
            for digits in [random.below(radix.into()), [radix - 1; BLOCK]] {
                let packed =
                    load(proof, digits).pack::<STRIDE>(&Weights::new(radix, scale)).to_bytes();
                for (digits, packed) in digits.chunks(STRIDE).zip(packed.chunks(STRIDE)) {
                    let append = |number, &digit| number * u16::from(radix) + u16::from(digit);
                    let expected = digits.iter().fold(0, append) * scale;
                    assert_eq!(packed[..2], expected.to_ne_bytes(), "radix {radix}, scale {scale}");
                }
            }
        }
    }
}

/// Each input ends where its allocation does, so that a sanitizer sees any read past it.
fn partial_loads<V: Vector>(_proof: V, random: &mut Random) {
    for len in 0..=34 {
        for misalignment in 0..4 {
            let buffer = Box::<[u8]>::from(&random.bytes::<80>()[..misalignment + len]);
            let input = &buffer[misalignment..];
            // SAFETY: a vector proves the instructions.
            let loaded = unsafe { V::load_partial(input) }.to_bytes();
            let (wanted, others) = loaded.split_at(len.min(HALF));
            assert!(input.starts_with(wanted));
            assert!(others.iter().all(|byte| *byte == 0 || wanted.contains(byte)));
        }
    }
}

/// # Safety
///
/// The processor must have the instructions of `S`.
unsafe fn shuffles<S: Shuffle>(lanes: usize, random: &mut Random) {
    let rows: [[u8; BLOCK]; 3] = from_fn(|_| random.below(lanes as u32));
    // SAFETY: the caller vouches for the instructions, and each row is a block.
    let [first, second, third] = rows.each_ref().map(|row| unsafe { S::load(row.as_ptr()) });
    for state in 0..lanes as u8 {
        let expected = rows.iter().fold(state, |state, row| row[state as usize]);
        assert_eq!(first.then(second).then(third).apply(state), expected);
        assert_eq!(first.then(second.then(third)).apply(state), expected);
    }
}

/// Gives whether it had vectors to check.
struct Conformance;

impl Kernel for Conformance {
    type Output = bool;

    unsafe fn run<V: Vector>(self) -> bool {
        let random = &mut Random(1);
        // SAFETY: the caller vouches for the instructions.
        let proof = unsafe { V::load(&[0; BLOCK]) };
        // Each byte comes to be in each lane.
        for first in 0..=u8::MAX {
            let ascending = from_fn(|lane| first.wrapping_add(lane as u8));
            for vector in [ascending, random.bytes()].map(|bytes| load(proof, bytes)) {
                lanewise(vector, random);
                classes(vector, random);
                if first % 16 == 0 {
                    comparisons(vector);
                }
            }
            // SAFETY: a vector's shuffles need only its instructions.
            unsafe {
                shuffles::<V::Narrow>(16, random);
                shuffles::<V::Medium>(V::SHUFFLE_LANES.min(32), random);
                shuffles::<V::Wide>(V::SHUFFLE_LANES, random);
            }
        }
        packing::<V, 2>(proof, random);
        packing::<V, 4>(proof, random);
        packing::<V, 8>(proof, random);
        small_classes(proof, random);
        partial_loads(proof, random);
        true
    }

    fn run_portably(self) -> bool {
        false
    }
}

#[test]
fn every_implementation_conforms() {
    for level in Level::ALL.into_iter().filter(|&level| arch::choose(level) == level) {
        assert_eq!(arch::dispatch(Conformance), level != Level::Portable);
    }
}
