//! Sorting by a number.
//!
//! The standard sort is compiled anew for each type and comparison, and it is large. Every user
//! waits for this crate to build, so its sorts share one copy.

/// Sorts by `key`. Equal items keep their order.
pub fn sort_by_key<T: Copy>(items: &mut [T], key: impl Fn(T) -> u32) {
    let mut rest = &*items;
    while let [first, second, ..] = rest
        && key(*first) <= key(*second)
    {
        rest = &rest[1..];
    }
    if rest.len() < 2 {
        return;
    }
    let unsorted = items.to_vec();
    let mut order = Vec::with_capacity(items.len());
    for item in &unsorted {
        order.push(u64::from(key(*item)) << 32 | order.len() as u64);
    }
    order.sort_unstable();
    for index in 0..items.len() {
        items[index] = unsorted[order[index] as u32 as usize];
    }
}

/// Sorts by `key`, and keeps one of each run of equal items.
pub fn sort_distinct<T: Copy + PartialEq>(items: &mut Vec<T>, key: impl Fn(T) -> u32) {
    sort_by_key(items, key);
    items.dedup();
}
