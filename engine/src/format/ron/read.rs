//! Reads the native format. Unknown fields are refused, so that saving never drops what a file held.

use std::collections::hash_map::Entry;

use ron::error::SpannedError;
use ron::extensions::Extensions;
use ron::value::RawValue;
use rustc_hash::FxHashMap;
use serde::Deserialize;

use super::FORMAT_VERSION;
use super::schema::{File, FileDialect, FileExercise, FileExpected, FileKind, FileMove, FileState, FileTest};
use super::settings::{self, symbol, symbols};
use crate::diagram::{Diagram, EXTENT, Item, Point};
use crate::document::{Exercise, Parts, PlainMove, Restriction};
use crate::machine::{EdgeId, Kind, Read, State, StateId, Swap};

use crate::run::{Expected, TestCase};
use crate::{Dialect, Document, Error, Result, Symbol, Tapes};

/// The same file as slices of its text, which is parsed only to find where a broken rule stands.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Places<'a> {
    #[serde(borrow)]
    alphabet: Vec<&'a RawValue>,
    start: Option<&'a RawValue>,
    states: Vec<&'a RawValue>,
    moves: Vec<&'a RawValue>,
    bends: Vec<&'a RawValue>,
    notes: Vec<&'a RawValue>,
    tiles: Vec<&'a RawValue>,
    exercise: Option<&'a RawValue>,
    target: Option<&'a RawValue>,
}

fn options() -> ron::Options {
    ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME).with_recursion_limit(24)
}

/// The text without the comment lines at its start.
fn body(text: &str) -> &str {
    let mut rest = text.trim_start();
    while rest.starts_with("//") {
        rest = rest.split_once('\n').map_or("", |(_, after)| after).trim_start();
    }
    rest
}

pub fn looks_like(text: &str) -> bool {
    let opens_with_field = |inner: &str| {
        let name = body(inner).split_once(':').map_or("", |(name, _)| name.trim_end());
        !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_lowercase())
    };
    text.trim_start().starts_with("// Deltapad") || body(text).strip_prefix('(').is_some_and(opens_with_field)
}

/// Found without parsing, since a newer file may not parse.
fn stated_version(text: &str) -> Option<u64> {
    let value =
        body(body(text).strip_prefix('(')?).strip_prefix("version")?.trim_start().strip_prefix(':')?.trim_start();
    value[..value.find(|c: char| !c.is_ascii_digit())?].parse().ok()
}

fn check_version(version: u64) -> Result<()> {
    if version > FORMAT_VERSION.into() {
        return Err(Error::input(format!(
            "it was saved by a newer Deltapad, in format version {version}; this one reads up to version {FORMAT_VERSION}"
        )));
    }
    Ok(())
}

pub fn read(text: &str) -> Result<Document> {
    check_version(stated_version(text).unwrap_or(0))?;
    let file: File = options().from_str(text).map_err(|SpannedError { code, span }| {
        if code == ron::Error::ExceededRecursionLimit {
            return Error::limit("it is nested past the limit of 24 levels").on_line(span.start.line);
        }
        let cause =
            if text.trim_end().ends_with(')') { code.to_string() } else { format!("the file ends too early ({code})") };
        let place = if span.start.line == span.end.line { span.start } else { span.end };
        Error::input(cause).on_line(place.line).in_column(place.col)
    })?;
    check_version(
        file.version.ok_or_else(|| Error::input("the field `version` is missing").on_line(1).in_column(1))?.into(),
    )?;
    let mut document = read_part(text, &file)?;
    let read_target = |target: &File| match target.target.is_some()
        || target.exercise.is_some()
        || !target.tests.is_empty()
        || !target.notes.is_empty()
    {
        true => Err(Error::input("a target has no notes, tests, exercise or target of its own")),
        false => read_part("", target),
    };
    let target =
        each(text, |places| places.target.into_iter().collect(), file.target.as_slice(), |target| read_target(target))?;
    document.set_target(target.first());
    let read_exercise = |written: &FileExercise| exercise(written, target.first(), document.kind());
    document.exercise =
        each(text, |places| places.exercise.into_iter().collect(), file.exercise.as_slice(), read_exercise)?
            .pop()
            .map(Into::into);
    Ok(document)
}

fn exercise(written: &FileExercise, target: Option<&Document>, kind: Kind) -> Result<Exercise> {
    let restriction = |code: &String| {
        let known = Vec::from_iter(Restriction::ALL.iter().map(|form| form.code())).join(", ");
        Restriction::ALL
            .iter()
            .copied()
            .find(|form| form.code() == code)
            .ok_or_else(|| Error::input(format!("`must_be` takes {known}, and not “{code}”")))
    };
    let (statement, restrictions) =
        (written.statement.clone(), written.must_be.iter().map(restriction).collect::<Result<_>>()?);
    let exercise =
        Exercise { statement, restrictions, max_states: written.max_states, checks_output: written.checks_output };
    exercise.check(
        target.ok_or_else(|| Error::input("an exercise needs its reference answer, as the `target`"))?.kind(),
        kind,
    )?;
    Ok(exercise)
}

/// A document, or its target. Errors are placed in `text`.
fn read_part(text: &str, file: &File) -> Result<Document> {
    let kind = match file.kind {
        FileKind::Regex => Kind::Regex,
        FileKind::Grammar => Kind::Grammar,
        FileKind::Fa => Kind::Finite,
        FileKind::Mealy => Kind::Mealy,
        FileKind::Moore => Kind::Moore,
        FileKind::Pda => Kind::Pushdown,
        FileKind::Tm => Kind::Turing,
        FileKind::Pcp => Kind::Pcp,
    };
    settings::refuse_strays(file, kind)?;
    let mut document = Reader { text, kind, ids: FxHashMap::default() }.document(file)?;
    document.set_text(&file.text.join("\n"));
    if kind == Kind::Pcp {
        document.set_tiles(each(
            text,
            |places| places.tiles,
            file.tiles.as_deref().unwrap_or_default(),
            settings::tile,
        )?);
        document.set_modified_problem(file.modified.unwrap_or_default());
    }
    document.set_dialect(if file.dialect == Some(FileDialect::Programmer) {
        Dialect::Programmer
    } else {
        Dialect::Course
    });
    Ok(document)
}

struct Reader<'a> {
    text: &'a str,
    kind: Kind,
    ids: FxHashMap<&'a str, StateId>,
}

type Field = for<'a> fn(Places<'a>) -> Vec<&'a RawValue>;

/// Reads each entry of a list, and gives the first error the place of its entry.
fn each<'a, T, U>(
    text: &str,
    field: Field,
    entries: &'a [T],
    mut read: impl FnMut(&'a T) -> Result<U>,
) -> Result<Vec<U>> {
    let located = |error: Error, at: usize| {
        let Some(raw) = field(options().from_str(text).unwrap_or_default()).get(at).copied() else { return error };
        let before = &text[..raw.get_ron().trim_start().as_ptr() as usize - text.as_ptr() as usize];
        error
            .on_line(before.matches('\n').count() + 1)
            .in_column(before.chars().rev().take_while(|&c| c != '\n').count() + 1)
    };
    entries.iter().enumerate().map(|(at, entry)| read(entry).map_err(|error| located(error, at))).collect()
}

fn point((x, y): (f64, f64)) -> Result<Point> {
    let is_sane = x.abs() <= EXTENT && y.abs() <= EXTENT;
    is_sane
        .then(|| Point::new(x, y))
        .ok_or_else(|| Error::input(format!("coordinates must be numbers from -{EXTENT} to {EXTENT}")))
}

impl<'a> Reader<'a> {
    fn document(mut self, file: &'a File) -> Result<Document> {
        let text = self.text;
        let states = each(text, |places| places.states, &file.states, |state| self.state(state))?;
        let (states, positions): (Vec<State>, Vec<Option<Point>>) = states.into_iter().unzip();
        let start =
            each(text, |places| places.start.into_iter().collect(), file.start.as_slice(), |name| self.id(name))?.pop();
        let (stacks, tapes) = (
            settings::stacks(file)?,
            if self.kind == Kind::Turing { settings::tapes(file)? } else { Tapes::default() },
        );
        let moves =
            each(text, |places| places.moves, &file.moves, |step| self.step(step, stacks.bottoms.len(), &tapes))?;
        let declared =
            file.alphabet.as_ref().map(|symbols| each(text, |places| places.alphabet, symbols, |text| symbol(text)));
        let declared = declared.transpose()?.map(|symbols| symbols.into_iter().collect());
        let mut document = Parts { states, start, moves, declared, stacks, tapes }.into_document(self.kind);
        if positions.iter().any(Option::is_some) {
            document.diagram = Diagram::placed_at(positions.iter().flatten().copied());
            for at in (0..positions.len()).filter(|&at| positions[at].is_none()) {
                document.diagram.positions.insert(at, document.diagram.free_place(None));
            }
        }
        each(
            text,
            |places| places.bends,
            &file.bends,
            |bend| {
                let edge = EdgeId { from: self.id(&bend.from)?, to: self.id(&bend.to)? };
                if !bend.angle.is_finite() {
                    return Err(Error::input("an angle must be a number"));
                }
                // A bend may outlive its edge when a file is edited by hand.
                if document.has(Item::Edge(edge)) {
                    document.diagram.set_bend(edge, Some(bend.angle));
                }
                Ok(())
            },
        )?;
        each(text, |places| places.notes, &file.notes, |note| Ok(document.add_note(point(note.at)?, &note.text)))?;
        let expected = |test: &FileTest| match &test.expect {
            FileExpected::Accept => Expected::Accept,
            FileExpected::Reject => Expected::Reject,
            FileExpected::Output(output) => Expected::Output(output.clone()),
        };
        document.tests = file.tests.iter().map(|test| TestCase::new(&test.word, expected(test))).collect();
        Ok(document)
    }

    fn id(&self, name: &str) -> Result<StateId> {
        self.ids.get(name).copied().ok_or_else(|| Error::input(format!("there is no state “{name}”")))
    }

    fn output(&self, output: Option<&str>, owner: Kind, what: &str) -> Result<Option<Symbol>> {
        if output.is_some() && self.kind != owner {
            return Err(Error::input(format!("{what} of a {} has no output", self.kind.noun())));
        }
        Ok(output.filter(|text| !text.is_empty()).map(Symbol::new))
    }

    fn state(&mut self, state: &'a FileState) -> Result<(State, Option<Point>)> {
        let id = StateId::new(self.ids.len());
        match self.ids.entry(&state.name) {
            _ if !self.kind.is_machine() => return Err(Error::input(format!("a {} has no states", self.kind.noun()))),
            _ if state.name.is_empty() => return Err(Error::input("a state needs a name")),
            Entry::Occupied(_) => return Err(Error::input(format!("two states are named “{}”", state.name))),
            Entry::Vacant(entry) => entry.insert(id),
        };
        if state.accepting && self.kind.has_output() {
            return Err(Error::input(format!("a {} has no accepting states", self.kind.noun())));
        }
        let output = self.output(state.output.as_deref(), Kind::Moore, "a state")?;
        Ok((
            State { name: state.name.as_str().into(), accepting: state.accepting, output },
            state.at.map(point).transpose()?,
        ))
    }

    fn step(&self, step: &FileMove, stacks: usize, tapes: &Tapes) -> Result<PlainMove> {
        let swap = |pop: &[String], push: &[String]| Ok::<_, Error>(Swap { pop: symbols(pop)?, push: symbols(push)? });
        let (swaps, stacks) = (
            [swap(&step.pop, &step.push)?, swap(&step.pop2, &step.push2)?],
            if self.kind == Kind::Pushdown { stacks } else { 0 },
        );
        if swaps[stacks..].iter().any(|swap| *swap != Swap::default()) {
            return Err(Error::input("this move uses a stack that the machine does not have"));
        }
        let read = match (&step.read, step.other) {
            (None, false) if self.kind == Kind::Turing && step.heads.is_some() => Read::Epsilon,
            _ if self.kind == Kind::Turing => {
                return Err(Error::input("a move of a Turing machine has `heads`, and no `read` of its own"));
            }
            _ if step.heads.is_some() => return Err(Error::input(format!("a {} has no heads", self.kind.noun()))),
            (Some(word), false) => Read::word(&symbols(word)?),
            (None, true) => Read::Other,
            _ => return Err(Error::input("a move has either read: [symbols] or other: true")),
        };
        let output = self.output(step.output.as_deref(), Kind::Mealy, "a move")?;
        Ok(PlainMove {
            from: self.id(&step.from)?,
            to: self.id(&step.to)?,
            read,
            output,
            swaps: (stacks > 0).then(|| swaps.into()),
            acts: step.heads.as_ref().map(|heads| settings::acts(heads, tapes)).transpose()?,
        })
    }
}
