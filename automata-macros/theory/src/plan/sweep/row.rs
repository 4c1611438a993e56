//! What a row of a sweep stands for, and the key by which it is found again.

/// Something in the open piece that takes a scan to sort out.
#[derive(Clone, Copy)]
pub enum Trouble {
    None,
    /// In a search, some scan has had a match. The followers no longer matter, and the piece is
    /// known only if the leader matches at its end.
    EarlierMatch,
    /// A lexer has met an error, and takes the rest for a string.
    Error,
    /// As `EarlierMatch`, where the leader's match ended before the last byte. The only follower is
    /// the scan from that byte, which takes over if the leader now dies.
    RecentMatch,
}

impl Trouble {
    pub const ALL: [Self; 4] = [Self::None, Self::EarlierMatch, Self::Error, Self::RecentMatch];
}

/// The scans in a piece that has begun.
pub struct Piece<'k> {
    /// Where a scan from the next symbol would start.
    pub start: u32,
    pub leader: u32,
    pub trouble: Trouble,
    pub followers: &'k [u32],
}

pub enum Row<'k> {
    /// Reads the symbol before the first piece.
    First,
    /// No piece is open, and a scan would begin in this state.
    Ready(u32),
    Open(Piece<'k>),
}

/// The first number of a key.
const FIRST: u32 = 0;
const READY: u32 = 1;
const OPEN: u32 = 2;

impl<'k> Row<'k> {
    pub fn key(&self) -> Vec<u32> {
        match *self {
            Self::First => vec![FIRST],
            Self::Ready(start) => vec![READY, start],
            Self::Open(Piece { start, leader, trouble, followers }) => {
                let mut key = Vec::with_capacity(4 + followers.len());
                key.extend_from_slice(&[OPEN, start, leader, trouble as u32]);
                key.extend_from_slice(followers);
                key
            }
        }
    }

    pub fn of_key(key: &'k [u32]) -> Self {
        match *key {
            [READY, start] => Self::Ready(start),
            [OPEN, start, leader, trouble, ref followers @ ..] => {
                let trouble = Trouble::ALL[trouble as usize];
                Self::Open(Piece { start, leader, trouble, followers })
            }
            _ => Self::First,
        }
    }
}
