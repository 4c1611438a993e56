//! Classifies the characters beyond ASCII. In a block, each keeps its bytes' lanes: the first gets
//! its class, and the others a filler.

use core::hint::select_unpredictable;

use super::utf8;
use crate::BLOCK;
use crate::dfa::{Dense, Wide};
use crate::layout::MIXED_CLASSES;
use crate::vector::Vector;

/// A block with its two-byte characters classified.
pub struct Pairs<V> {
    pub classes: V,
    /// A bit for the first byte of each.
    pub leads: u64,
}

/// Takes one lookup for each distinct first byte, and a script has only one or two.
/// `following` is `bytes` moved on by one.
#[inline(always)]
pub fn classify_pairs<V: Vector>(
    dense: &Dense,
    mut classes: V,
    bytes: V,
    following: V,
    filler: u8,
) -> Pairs<V> {
    let is_continued = following.at_least(0x80) & !following.at_least(0xC0);
    let leads = bytes.at_least(0xC2) & !bytes.at_least(0xE0) & is_continued;
    classes = classes.select(leads << 1, bytes.splat(filler));
    match &dense.wide {
        Wide::Dead => return Pairs { classes, leads: 0 },
        Wide::Uniform(class) => classes = classes.select(leads, bytes.splat(*class)),
        Wide::Trie(trie) => {
            let (mut pending, spilled) = (leads, bytes.to_bytes());
            while pending != 0 {
                // Two at a time, as it is anyone's guess whether a word has one or two.
                for _ in 0..2 {
                    let lead = spilled[pending.trailing_zeros() as usize % BLOCK];
                    let alike = bytes.equal(lead) & leads;
                    classes = classes
                        .select(alike, following.look_up(trie.leaf(u32::from(lead & 0x1F) << 6)));
                    pending &= !alike;
                }
            }
        }
    }
    Pairs { classes, leads }
}

/// Completes the `classes` of the first block of `input`, which are right for its ASCII bytes. Also
/// gives the length of the characters that start in that block, unless it has invalid UTF-8.
#[inline(always)]
pub fn classify_block<V: Vector>(
    dense: &Dense,
    classes: V,
    input: &[u8],
    filler: u8,
) -> Option<(V, usize)> {
    let (bytes, following) = (input.first_chunk()?, input.get(1..)?.first_chunk()?);
    // SAFETY: `classes` proves the instructions.
    let (bytes, following) = unsafe { (V::load(bytes), V::load(following)) };
    let Pairs { classes, leads } = classify_pairs(dense, classes, bytes, following, filler);
    let len = BLOCK + (leads >> (BLOCK - 1)) as usize;
    let mut pending @ 1.. = bytes.at_least(0x80) & !(leads | leads << 1) else {
        return Some((classes, len));
    };
    let (mut classes, later) =
        (classes.select(pending, bytes.splat(filler)), pending & !bytes.at_least(0xC0));
    // Most characters of Chinese and Korean have the class of all others with their first byte.
    if let Wide::Trie(trie) = &dense.wide {
        let by_lead = bytes.look_up(trie.by_lead);
        let known = pending & !later & later >> 1 & later >> 2 & !by_lead.equal(MIXED_CLASSES);
        (classes, pending) = (classes.select(known, by_lead), pending & !(known * 0b111));
    }
    let mut classes = classes.to_bytes();
    let (taken, end) = classify_rest(dense, &mut classes, input, pending & !later)?;
    if taken != pending.count_ones() as usize + end.saturating_sub(BLOCK) {
        return None;
    }
    // SAFETY: likewise.
    Some((unsafe { V::load(&classes) }, len.max(end)))
}

/// Classifies the characters of three or four bytes that start at the bits of `leads`. Gives how many
/// bytes they have and where the last one ends, or `None` if one is invalid.
#[inline(never)]
fn classify_rest(
    dense: &Dense,
    classes: &mut [u8; BLOCK],
    input: &[u8],
    mut leads: u64,
) -> Option<(usize, usize)> {
    let (dense, input) = (*dense, input.first_chunk::<{ BLOCK + 3 }>()?);
    let (mut taken, mut end) = (0, 0);
    while leads != 0 {
        let start = leads.trailing_zeros() as usize % BLOCK;
        let (character, len) = utf8::decode_long(*input.get(start..)?.first_chunk()?)?;
        classes[start] = dense.wide_class(character);
        (leads, taken, end) = (leads & (leads - 1), taken + len, start + len);
    }
    Some((taken, end))
}

/// Takes a symbol off `input` with no vectors, and gives its class.
///
/// Spaces fall at random among the two-byte letters of a script, so no branch tells those apart.
#[inline(always)]
pub fn take_class(dense: &Dense, input: &mut &[u8]) -> Option<u8> {
    let (class, len) = match **input {
        [byte, ..] if dense.is_bytewise() => (dense.classes[byte as usize], 1),
        [first @ ..0xE0, second, ..] => {
            let paired = dense.wide_class(u32::from(first & 0x1F) << 6 | u32::from(second & 0x3F));
            let is_pair = (first >= 0xC2) & (second & 0xC0 == 0x80);
            // A byte beyond ASCII is in the dead class by itself.
            let class = select_unpredictable(is_pair, paired, dense.classes[first as usize]);
            (class, 1 + usize::from(first >> 7))
        }
        _ => utf8::decode(input).map(|(character, len)| (dense.class(character), len))?,
    };
    *input = input.get(len..)?;
    Some(class)
}
