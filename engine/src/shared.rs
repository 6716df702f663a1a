//! A list that its clones share until one of them changes it.

use std::ops::{Deref, DerefMut};
use std::sync::Arc;

/// A machine, its index, its table and its undo steps hold the same states, and a large machine has millions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shared<T: Eq>(Arc<Vec<T>>);

impl<T: Eq> Default for Shared<T> {
    fn default() -> Self {
        Vec::new().into()
    }
}

impl<T: Eq> From<Vec<T>> for Shared<T> {
    fn from(items: Vec<T>) -> Self {
        Self(Arc::new(items))
    }
}

impl<T: Eq> FromIterator<T> for Shared<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Vec::from_iter(items).into()
    }
}

impl<T: Eq> Deref for Shared<T> {
    type Target = Vec<T>;

    fn deref(&self) -> &Vec<T> {
        &self.0
    }
}

impl<T: Eq + Clone> DerefMut for Shared<T> {
    fn deref_mut(&mut self) -> &mut Vec<T> {
        Arc::make_mut(&mut self.0)
    }
}
