//! Many short lists in one array, such as the moves into each state.

pub struct Buckets<T> {
    /// Bucket `b` is `items[starts[b]..starts[b + 1]]`.
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy> Buckets<T> {
    /// `entries` gives each item with its bucket. It is gone through twice: to count, and to fill.
    pub fn new<I: Iterator<Item = (usize, T)>>(buckets: usize, entries: impl Fn() -> I) -> Self {
        let mut starts = vec![0u32; buckets + 1];
        entries().for_each(|(bucket, _)| starts[bucket] += 1);
        (1..=buckets).for_each(|bucket| starts[bucket] += starts[bucket - 1]);
        let mut items = entries().next().map_or(Vec::new(), |(_, filler)| vec![filler; starts[buckets] as usize]);
        entries().for_each(|(bucket, item)| {
            starts[bucket] -= 1;
            items[starts[bucket] as usize] = item;
        });
        Self { starts, items }
    }

    pub fn get(&self, bucket: usize) -> &[T] {
        &self.items[self.starts[bucket] as usize..self.starts[bucket + 1] as usize]
    }
}
