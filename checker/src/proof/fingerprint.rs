//! Fingerprints: the SHA-256 of a line that names the format, and then of lists of numbers or lines.

use sha2::{Digest, Sha256};

/// Hashing is quicker in pieces of about this many words than list by list.
const PIECE: usize = 4096;

pub(crate) struct Fingerprint {
    hash: Sha256,
    /// The words that are still to be hashed.
    words: Vec<[u8; 4]>,
}

impl Fingerprint {
    /// Starts the encoding of a statement in version 1 of `format`.
    pub(crate) fn new(format: &str) -> Self {
        Self { hash: Sha256::new_with_prefix(format!("{format} 1\n")), words: Vec::new() }
    }

    /// Adds a list: its length and then its entries, each as a 32-bit little-endian word.
    pub(crate) fn list(&mut self, numbers: impl IntoIterator<Item = u32>) {
        let start = self.words.len();
        self.words.push([0; 4]);
        self.words.extend(numbers.into_iter().map(u32::to_le_bytes));
        self.words[start] = ((self.words.len() - start - 1) as u32).to_le_bytes();
        if self.words.len() >= PIECE {
            self.hash.update(self.words.as_flattened());
            self.words.clear();
        }
    }

    /// Adds a list in increasing order.
    pub(crate) fn sorted_list(&mut self, numbers: impl IntoIterator<Item = u32>) {
        let mut numbers: Vec<u32> = numbers.into_iter().collect();
        numbers.sort_unstable();
        self.list(numbers);
    }

    /// Adds a line of text, and ends it. A format has lines or lists, and never both.
    pub(crate) fn line(&mut self, text: &str) {
        self.hash.update(text);
        self.hash.update("\n");
    }

    /// The hash, in lower-case hexadecimal.
    pub(crate) fn finish(self) -> String {
        format!("{:x}", self.hash.chain_update(self.words.as_flattened()).finalize())
    }
}
