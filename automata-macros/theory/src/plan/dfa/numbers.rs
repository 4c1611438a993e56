//! Tables of numbers, packed into bytes.

/// Little-endian numbers in as few bytes each as the greatest needs.
pub struct Numbers {
    pub width: usize,
    pub bytes: Vec<u8>,
}

impl Numbers {
    pub fn width_for(greatest: usize) -> usize {
        match greatest {
            ..=0xFF => 1,
            0x100..=0xFFFF => 2,
            _ => 4,
        }
    }

    pub fn new(numbers: &[u32]) -> Self {
        let (mut all_bits, mut rest) = (0, numbers);
        while let [number, later @ ..] = rest {
            (all_bits, rest) = (all_bits | *number, later);
        }
        Self::with_width(Self::width_for(all_bits as usize), numbers)
    }

    pub fn with_width(width: usize, numbers: &[u32]) -> Self {
        let mut bytes = vec![0; numbers.len() * width];
        let (slots, mut rest, mut index) = (&mut bytes[..], numbers, 0);
        while let [number, later @ ..] = rest {
            slots[index] = *number as u8;
            if width > 1 {
                slots[index + 1] = (*number >> 8) as u8;
            }
            if width > 2 {
                slots[index + 2] = (*number >> 16) as u8;
                slots[index + 3] = (*number >> 24) as u8;
            }
            (rest, index) = (later, index + width);
        }
        Self { width, bytes }
    }
}
