//! Finds the bytes of a query string that are not plain text, a block at a time.

const BLOCK: usize = 32;

/// The positions of `=`, of what is not ASCII, and of what comes before the comma, as white space,
/// NUL, `"`, `%`, `&` and `+` do. The end counts as one, and so does each position after it.
pub(super) struct Marks<'a> {
    bytes: &'a [u8],
    block_start: usize,
    /// A bit for each mark of the block that is still to come.
    bits: u32,
}

impl<'a> Marks<'a> {
    #[inline]
    pub(super) fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, block_start: 0, bits: bits_at(bytes, 0) }
    }

    #[inline(always)]
    pub(super) fn next(&mut self) -> usize {
        while self.bits == 0 {
            self.block_start += BLOCK;
            self.bits = bits_at(self.bytes, self.block_start);
        }
        let at = self.block_start + self.bits.trailing_zeros() as usize;
        self.bits &= self.bits - 1;
        at
    }
}

fn bits_at(bytes: &[u8], start: usize) -> u32 {
    let rest = bytes.get(start..).unwrap_or_default();
    match (rest.first_chunk(), bytes.last_chunk()) {
        (Some(block), _) => bits(block),
        (None, Some(last)) => {
            let past_the_end = u64::from(u32::MAX) << BLOCK;
            ((past_the_end | u64::from(bits(last))) >> (BLOCK - rest.len())) as u32
        }
        (None, None) => {
            let mut padded = [0; BLOCK];
            padded[..rest.len()].copy_from_slice(rest);
            bits(&padded)
        }
    }
}

/// Written without branches, so that the compiler makes vector instructions of it.
#[inline(always)]
fn bits(block: &[u8; BLOCK]) -> u32 {
    let flags =
        block.map(|byte| u8::from((byte.cast_signed() < b','.cast_signed()) | (byte == b'=')));
    // The product has the lowest bit of each of eight bytes in its top byte.
    let packed =
        |eight| (u64::from_le_bytes(eight).wrapping_mul(0x0102_0408_1020_4080) >> 56) as u32;
    flags.as_chunks().0.iter().rev().fold(0, |bits, &eight| bits << 8 | packed(eight))
}
