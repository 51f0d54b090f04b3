//! What is known of a relation between numbered things, where few pairs are asked about and they come in clusters.

/// The columns that one cache line holds, at two bits each.
const BLOCK: usize = 256;

/// A sparse table whose entries are true, false or unknown.
pub(super) struct Relation {
    /// For each row, the place in `blocks` of each run of [`BLOCK`] columns. Block 0 is all unknown.
    rows: Vec<Vec<u32>>,
    blocks: Vec<[u64; BLOCK / 32]>,
    /// About how much memory this takes, with room for its lists to grow.
    pub(super) bytes: usize,
}

impl Default for Relation {
    fn default() -> Relation {
        Relation { rows: Vec::new(), blocks: vec![[0; BLOCK / 32]], bytes: 0 }
    }
}

impl Relation {
    #[inline]
    pub(super) fn get(&self, row: u32, column: u32) -> Option<bool> {
        let column = column as usize;
        let block = self.rows.get(row as usize)?.get(column / BLOCK)?;
        let bits = self.blocks[*block as usize][column % BLOCK / 32] >> (column % 32 * 2);
        (bits & 1 == 1).then_some(bits & 2 == 2)
    }

    /// Fills in an unknown entry, and returns about how many more bytes are in use.
    pub(super) fn set(&mut self, row: u32, column: u32, value: bool) -> usize {
        let (row, column) = (row as usize, column as usize);
        let mut bytes = (row + 1).saturating_sub(self.rows.len()) * size_of::<Vec<u32>>();
        if self.rows.len() <= row {
            self.rows.resize(row + 1, Vec::new());
        }
        let row = &mut self.rows[row];
        if row.len() <= column / BLOCK {
            bytes += (column / BLOCK + 1 - row.len()) * size_of::<u32>();
            row.resize(column / BLOCK + 1, 0);
        }
        if row[column / BLOCK] == 0 {
            row[column / BLOCK] = self.blocks.len() as u32;
            self.blocks.push([0; BLOCK / 32]);
            bytes += BLOCK / 4;
        }
        self.blocks[row[column / BLOCK] as usize][column % BLOCK / 32] |=
            (1 | u64::from(value) << 1) << (column % 32 * 2);
        self.bytes += 2 * bytes;
        2 * bytes
    }
}
