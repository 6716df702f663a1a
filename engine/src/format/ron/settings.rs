//! Reads the fields that only some kinds have: stacks, tapes and tiles.

use super::schema::{File, FileAcceptance, FileAct, FileLabels, FileShape, FileShift, FileStorage, FileTile};
use crate::machine::Kind;
use crate::pcp::Tile;
use crate::pushdown::{LabelStyle, Stacks};
use crate::turing::{Act, Acts, Scan, Shape, Shift, Storage, Tapes};
use crate::{Acceptance, Error, Result, Symbol};

pub fn symbol(text: &str) -> Result<Symbol> {
    if text.is_empty() {
        Err(Error::input("a symbol cannot be empty; a move that reads nothing has read: []"))
    } else {
        Ok(Symbol::new(text))
    }
}

pub fn symbols(word: &[String]) -> Result<Vec<Symbol>> {
    word.iter().map(|text| symbol(text)).collect()
}

/// A field of another kind is refused, since saving would drop it.
pub fn refuse_strays(file: &File, kind: Kind) -> Result<()> {
    let (is_pda, is_tm, is_pcp) = (kind == Kind::Pushdown, kind == Kind::Turing, kind == Kind::Pcp);
    let fields = [
        ("text", !file.text.is_empty(), kind.is_text()),
        ("dialect", file.dialect.is_some(), kind == Kind::Regex),
        ("stack", file.stack.is_some(), is_pda),
        ("labels", file.labels.is_some(), is_pda),
        ("accept_by", file.accept_by.is_some(), is_pda || is_tm),
        ("accept_by: halting", acceptance(file) == Acceptance::Halting, is_tm),
        ("accept_by: empty_stack", acceptance(file) == Acceptance::EmptyStack, is_pda),
        ("blank", file.blank.is_some(), is_tm),
        ("tape", file.tape.is_some(), is_tm),
        ("markers", file.markers.is_some(), is_tm),
        ("heads", file.heads.is_some(), is_tm),
        ("storage", file.storage.is_some(), is_tm),
        ("enumerator", file.enumerator.is_some(), is_tm),
        ("numbers", file.numbers.is_some(), is_tm),
        ("modified", file.modified.is_some(), is_pcp),
        ("tiles", file.tiles.is_some(), is_pcp),
    ];
    let stray = fields.into_iter().find(|&(_, is_there, may_be)| is_there && !may_be);
    stray.map_or(Ok(()), |(field, ..)| Err(Error::input(format!("a {} has no `{field}`", kind.noun()))))
}

fn acceptance(file: &File) -> Acceptance {
    match file.accept_by {
        Some(FileAcceptance::EmptyStack) => Acceptance::EmptyStack,
        Some(FileAcceptance::Halting) => Acceptance::Halting,
        Some(FileAcceptance::FinalState) | None => Acceptance::FinalState,
    }
}

pub fn stacks(file: &File) -> Result<Stacks> {
    let bottom = |text: &String| (!text.is_empty()).then(|| Symbol::new(text));
    let bottoms =
        file.stack.as_ref().map_or_else(|| Stacks::default().bottoms, |bottoms| bottoms.iter().map(bottom).collect());
    if !(1..=2).contains(&bottoms.len()) {
        return Err(Error::input("`stack` lists the first symbol of one stack or of two, with \"\" for none"));
    }
    Ok(Stacks {
        bottoms,
        acceptance: acceptance(file),
        style: if file.labels == Some(FileLabels::Arrow) { LabelStyle::Arrow } else { LabelStyle::Slash },
    })
}

pub fn tapes(file: &File) -> Result<Tapes> {
    let usual = Tapes::default();
    let tapes = Tapes {
        blank: file.blank.as_deref().map_or(usual.blank, Symbol::new),
        shape: match file.tape {
            Some(FileShape::OneWay) => Shape::OneWay,
            Some(FileShape::Bounded) => Shape::Bounded,
            Some(FileShape::Grid) => Shape::Grid,
            Some(FileShape::TwoWay) | None => Shape::TwoWay,
        },
        storage: match file.storage {
            Some(FileStorage::OneTape) => Storage::OneTape,
            Some(FileStorage::Counters) => Storage::Counters,
            Some(FileStorage::Tapes) | None => Storage::Tapes,
        },
        heads: file.heads.unwrap_or(usual.heads),
        acceptance: acceptance(file),
        is_enumerator: file.enumerator.unwrap_or_default(),
        markers: file.markers.as_ref().map_or(usual.markers, |(left, right)| [Symbol::new(left), Symbol::new(right)]),
        numbers: file.numbers.clone(),
    };
    tapes.check().map(|()| tapes)
}

pub fn acts(heads: &[FileAct], tapes: &Tapes) -> Result<Acts> {
    let act = |head: &FileAct| {
        let scan = match (&head.read, &head.except) {
            (Some(_), Some(_)) => return Err(Error::input("a head has `read` or `except`, but not both")),
            (Some(read), _) => Scan::Symbol(symbol(read)?),
            (_, Some(other)) => Scan::Except(symbol(other)?),
            _ => Scan::Any,
        };
        let shift = match head.go {
            Some(FileShift::L) => Shift::Left,
            Some(FileShift::R) => Shift::Right,
            Some(FileShift::U) => Shift::Up,
            Some(FileShift::D) => Shift::Down,
            Some(FileShift::S) | None => Shift::Stay,
        };
        Ok(Act::new(scan, head.write.as_deref().map(symbol).transpose()?, shift))
    };
    let acts: Acts = heads.iter().map(act).collect::<Result<_>>()?;
    tapes.check_move(&acts).map(|()| acts)
}

pub fn tile(tile: &FileTile) -> Result<Tile> {
    Ok([symbols(&tile.top)?, symbols(&tile.bottom)?])
}
