//! A short text that is written from its end, as the digits of a number are.

pub(super) struct Backwards<const SIZE: usize> {
    bytes: [u8; SIZE],
    start: usize,
}

const ROOMY: &str = "its size allows for the longest text";

/// The four digits of each number below 10^4.
static DIGITS: [[u8; 4]; 10_000] = {
    let (mut digits, mut i) = ([*b"0000"; 10_000], 0);
    while i < 40_000 {
        digits[i / 4][i % 4] += (i / 4 / [1000, 100, 10, 1][i % 4] % 10) as u8;
        i += 1;
    }
    digits
};

impl<const SIZE: usize> Backwards<SIZE> {
    pub fn new() -> Self {
        Self { bytes: [0; SIZE], start: SIZE }
    }

    pub fn clear(&mut self) {
        self.start = SIZE;
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes[self.start..]
    }

    #[inline(always)]
    pub fn put<const N: usize>(&mut self, bytes: &[u8; N]) {
        self.put_last(bytes, N);
    }

    /// Puts the last `count` bytes in front. All `N` are copied, as a fixed size needs no call.
    #[inline(always)]
    pub fn put_last<const N: usize>(&mut self, bytes: &[u8; N], count: usize) {
        *self.bytes[..self.start].last_chunk_mut().expect(ROOMY) = *bytes;
        self.start -= count;
    }

    #[inline(always)]
    pub fn put_number(&mut self, mut n: u64) {
        let room: &mut [u8; 20] = self.bytes[..self.start].last_chunk_mut().expect(ROOMY);
        for (i, four) in room.as_chunks_mut().0.iter_mut().rev().enumerate() {
            if n < 10_000 {
                *four = DIGITS[n as usize];
                let zeros =
                    ((u32::from_le_bytes(*four) & 0x0f_0f0f) | 1 << 24).trailing_zeros() / 8;
                self.start -= 4 * i + 4 - zeros as usize;
                return;
            }
            (*four, n) = (DIGITS[(n % 10_000) as usize], n / 10_000);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_written_as_std_writes_them() {
        let edges = (0..20).flat_map(|k| [10u64.pow(k) - 1, 10u64.pow(k), u64::MAX >> k]);
        for n in (0..20_000).chain(edges) {
            let mut text = Backwards::<24>::new();
            text.put_number(n);
            assert_eq!(text.bytes(), n.to_string().as_bytes());
        }
    }
}
