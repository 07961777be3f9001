//! The best k items so far, under an order that may depend on the query.

use std::cmp::Ordering;

/// A heap of at most `k` items with the worst on top. Its buffer is reused between queries.
#[derive(Clone, Debug)]
pub struct BoundedHeap<T> {
    k: usize,
    heap: Vec<T>,
}

impl<T> BoundedHeap<T> {
    /// An empty list for the `k` least items. It allocates only as they come.
    pub fn new(k: usize) -> Self {
        let heap = Vec::new();
        Self { k, heap }
    }

    /// The item that a newcomer has to beat, once the list is full.
    #[inline]
    pub fn last(&self) -> Option<&T> {
        self.heap.first().filter(|_| self.heap.len() == self.k)
    }

    /// Keeps the item if it is among the `k` least so far, and says whether it is.
    #[inline]
    pub fn offer(&mut self, item: T, order: impl Fn(&T, &T) -> Ordering) -> bool {
        if self.heap.len() < self.k {
            self.heap.push(item);
            sift_up(&mut self.heap, order);
        } else if self.peek().is_some_and(|worst| order(&item, worst).is_lt()) {
            self.heap[0] = item;
            sift_down(&mut self.heap, order);
        } else {
            return false;
        }
        true
    }

    /// The greatest item.
    #[inline]
    pub fn peek(&self) -> Option<&T> {
        self.heap.first()
    }

    /// Takes out the greatest item.
    #[inline]
    pub fn pop(&mut self, order: impl Fn(&T, &T) -> Ordering) -> Option<T> {
        let greatest = (!self.heap.is_empty()).then(|| self.heap.swap_remove(0));
        sift_down(&mut self.heap, order);
        greatest
    }

    /// Forgets the items.
    #[inline]
    pub fn clear(&mut self) {
        self.heap.clear();
    }

    /// Takes out the items, least first.
    #[inline]
    pub fn drain(&mut self, order: impl Fn(&T, &T) -> Ordering) -> impl Iterator<Item = T> {
        for end in (1..self.heap.len()).rev() {
            self.heap.swap(0, end);
            sift_down(&mut self.heap[..end], &order);
        }
        self.heap.drain(..)
    }
}

#[inline]
fn sift_up<T>(heap: &mut [T], order: impl Fn(&T, &T) -> Ordering) {
    let mut child = heap.len() - 1;
    while child > 0 && order(&heap[child], &heap[(child - 1) / 2]).is_gt() {
        heap.swap(child, (child - 1) / 2);
        child = (child - 1) / 2;
    }
}

#[inline]
fn sift_down<T>(heap: &mut [T], order: impl Fn(&T, &T) -> Ordering) {
    let (mut parent, mut child) = (0, 1);
    while child < heap.len() {
        child +=
            usize::from(child + 1 < heap.len() && order(&heap[child + 1], &heap[child]).is_gt());
        if order(&heap[child], &heap[parent]).is_le() {
            return;
        }
        heap.swap(parent, child);
        (parent, child) = (child, 2 * child + 1);
    }
}
