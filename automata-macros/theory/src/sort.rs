//! Sorting by a number.
//!
//! The standard sort is compiled anew for each type and comparison, and unoptimized it is slow.
//! These share one radix sort.

/// Up to this many numbers, insertion is quicker than counting.
const FEW: usize = 32;

/// Sorts by `key`. Equal items keep their order.
pub fn sort_by_key<T: Copy>(items: &mut [T], key: impl Fn(T) -> u32) {
    sort(items, &key);
}

fn sort<T: Copy>(items: &mut [T], key: &dyn Fn(T) -> u32) {
    let mut rest = &*items;
    while let [first, second, ..] = rest
        && key(*first) <= key(*second)
    {
        rest = &rest[1..];
    }
    if rest.len() < 2 {
        return;
    }
    let unsorted = &items.to_vec()[..];
    let (mut order, mut index) = (vec![0; items.len()].into_boxed_slice(), 0);
    while index < items.len() {
        order[index] = (key(items[index]) as u64) << 32 | index as u64;
        index += 1;
    }
    let order = sorted_by_high_half(order);
    while index > 0 {
        index -= 1;
        items[index] = unsorted[order[index] as u32 as usize];
    }
}

/// Sorts by `key`, and keeps one of each run of equal items.
pub fn sort_distinct<T: Copy + PartialEq>(items: &mut Vec<T>, key: impl Fn(T) -> u32) {
    sort_by_key(items, key);
    let (slots, mut kept, mut index) = (&mut items[..], 0, 0);
    while index < slots.len() {
        if kept == 0 || slots[kept - 1] != slots[index] {
            slots[kept] = slots[index];
            kept += 1;
        }
        index += 1;
    }
    items.truncate(kept);
}

/// The low halves ascend already.
fn sorted_by_high_half(mut numbers: Box<[u64]>) -> Box<[u64]> {
    let (mut all_bits, mut index) = (0, 0);
    while index < numbers.len() {
        let (number, mut place) = (numbers[index], index);
        while numbers.len() <= FEW && place > 0 && numbers[place - 1] > number {
            numbers[place] = numbers[place - 1];
            place -= 1;
        }
        numbers[place] = number;
        all_bits |= number;
        index += 1;
    }
    let mut shift = 32;
    while numbers.len() > FEW && shift < 64 && all_bits >> shift != 0 {
        numbers = sorted_by_byte(&numbers, shift);
        shift += 8;
    }
    numbers
}

fn sorted_by_byte(numbers: &[u64], shift: u32) -> Box<[u64]> {
    let (mut starts, mut rest) = ([0; 257], numbers);
    while let [number, later @ ..] = rest {
        starts[(*number >> shift) as u8 as usize + 1] += 1;
        rest = later;
    }
    let mut byte = 1;
    while byte < 256 {
        starts[byte] += starts[byte - 1];
        byte += 1;
    }
    let (mut sorted, mut rest) = (vec![0; numbers.len()].into_boxed_slice(), numbers);
    while let [number, later @ ..] = rest {
        let place = &mut starts[(*number >> shift) as u8 as usize];
        sorted[*place] = *number;
        *place += 1;
        rest = later;
    }
    sorted
}

#[test]
fn sorts_as_the_standard_library_does() {
    let rng = &mut fastrand::Rng::with_seed(1);
    for len in [0, 1, 2, 3, FEW, FEW + 1, 1000] {
        for bits in [1, 8, 9, 21, 32] {
            let mut items: Vec<_> = (0..len).map(|it| (rng.u32(..) >> (32 - bits), it)).collect();
            let mut keys: Vec<_> = items.iter().map(|item| item.0).collect();
            let mut expected = items.clone();
            expected.sort();
            sort_by_key(&mut items, |item| item.0);
            assert_eq!(items, expected);
            expected.dedup_by_key(|item| item.0);
            sort_distinct(&mut keys, |key| key);
            assert!(keys.iter().eq(expected.iter().map(|item| &item.0)));
        }
    }
}
