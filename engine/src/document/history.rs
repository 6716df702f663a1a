//! Undo and redo. Every edit is a transaction, which becomes one step or leaves no trace.
//!
//! A step is the whole document before it. Documents share their machine, so moving things costs only the positions.

use super::Document;
use crate::Result;

/// A document with all its earlier and undone states.
#[derive(Clone, Debug)]
pub struct History {
    document: Document,
    /// The document as it was when the open transaction began.
    base: Option<Document>,
    undo: Vec<(&'static str, Document)>,
    redo: Vec<(&'static str, Document)>,
    revision: u64,
}

impl History {
    /// Starts with nothing to undo.
    pub fn new(document: Document) -> Self {
        Self { document, base: None, undo: Vec::new(), redo: Vec::new(), revision: 0 }
    }

    /// The document as it is now, with the changes of the open transaction.
    pub fn document(&self) -> &Document {
        &self.document
    }

    /// The document without the changes of the open transaction.
    pub fn committed(&self) -> &Document {
        self.base.as_ref().unwrap_or(&self.document)
    }

    /// A number that changes whenever the document may have.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// The document, to change as part of a transaction, which this opens if none is open.
    pub fn change(&mut self) -> &mut Document {
        self.base.get_or_insert_with(|| self.document.clone());
        self.revision += 1;
        &mut self.document
    }

    /// Ends the transaction as one step named `name`, or as none if it changed nothing.
    pub fn commit(&mut self, name: &'static str) {
        match self.base.take() {
            Some(base) if base != self.document => {
                self.undo.push((name, base));
                self.redo.clear();
            }
            Some(base) => self.document = base,
            None => {}
        }
    }

    /// Ends the transaction and takes its changes back.
    pub fn cancel(&mut self) {
        if let Some(base) = self.base.take() {
            self.document = base;
            self.revision += 1;
        }
    }

    /// Makes `edit` one step, together with the open transaction if there is one.
    pub fn edit<T>(&mut self, name: &'static str, edit: impl FnOnce(&mut Document) -> T) -> T {
        let result = edit(self.change());
        self.commit(name);
        result
    }

    /// As [`edit`](Self::edit), for an edit that may fail.
    ///
    /// # Errors
    /// Those of `edit`. All is then as it was before the call, and a transaction that was open stays open.
    pub fn try_edit<T>(&mut self, name: &'static str, edit: impl FnOnce(&mut Document) -> Result<T>) -> Result<T> {
        let mut edited = self.document.clone();
        let result = edit(&mut edited)?;
        self.edit(name, |document| *document = edited);
        Ok(result)
    }

    /// The name of the step that [`undo`](Self::undo) would take back.
    pub fn undo_name(&self) -> Option<&'static str> {
        self.undo.last().map(|step| step.0)
    }

    /// The name of the step that [`redo`](Self::redo) would make again.
    pub fn redo_name(&self) -> Option<&'static str> {
        self.redo.last().map(|step| step.0)
    }

    /// Cancels the open transaction and takes back the last step, if any.
    pub fn undo(&mut self) {
        self.cancel();
        if let Some((name, document)) = self.undo.pop() {
            self.redo.push((name, std::mem::replace(&mut self.document, document)));
            self.revision += 1;
        }
    }

    /// Cancels the open transaction and makes the last undone step again, if any.
    pub fn redo(&mut self) {
        self.cancel();
        if let Some((name, document)) = self.redo.pop() {
            self.undo.push((name, std::mem::replace(&mut self.document, document)));
            self.revision += 1;
        }
    }
}
