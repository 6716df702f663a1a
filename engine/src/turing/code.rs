//! The binary code of a Turing machine and a word.
//!
//! δ(qi, Xj) = (qk, Xl, Dm) is 0^i 1 0^j 1 0^k 1 0^l 1 0^m. Moves are joined by 11, 111 stands at both ends, and the
//! word follows. q1 is the start and q2 accepts; X1, X2 and X3 are 0, 1 and the blank; D1, D2 and D3 are L, R and S.

use indexmap::IndexSet;

use super::program::Program;
use super::{Act, Scan, Shape, Shift, Tm, tape_move};
use crate::machine::{State, StateId};
use crate::steps::Steps;
use crate::symbol::{Alphabet, Symbol};
use crate::text::{Text, grouped, math, prose};
use crate::{Acceptance, Error, Result};

const SHIFTS: [Shift; 3] = [Shift::Left, Shift::Right, Shift::Stay];
const LONGEST_CODE: usize = 50_000_000;
/// A longer code is not written out in a working.
const LONGEST_SHOWN: usize = 6000;

/// X1, X2, X3 and so on. Where the input symbols are not 0 and 1, the first two stand for them.
fn numbered_symbols(tm: &Tm) -> IndexSet<Symbol> {
    let (blank, bits) = (tm.settings.blank, ["0", "1"].map(Symbol::new));
    let inputs: Vec<Symbol> = tm.alphabet().iter().filter(|&symbol| symbol != blank).collect();
    let spare = ["0", "1", "2", "3"].map(Symbol::new).into_iter().filter(|&symbol| symbol != blank);
    let is_binary = !bits.contains(&blank)
        && (bits.iter().all(|bit| inputs.contains(bit)) || inputs.iter().all(|input| bits.contains(input)));
    let first: IndexSet<Symbol> = inputs.into_iter().filter(|_| !is_binary).chain(spare).collect();
    first.into_iter().take(2).chain([blank]).chain(tm.tape_alphabet()).collect()
}

fn indexed(letter: &str, number: usize) -> Text {
    math!("{}{}", math!(letter), Text::lowered(number))
}

pub fn encode(tm: &Tm, word: &[Symbol], steps: &mut Steps) -> Result<String> {
    let tapes = &tm.settings;
    if tapes.heads > 1
        || tapes.shape != Shape::TwoWay
        || tapes.is_enumerator
        || tapes.acceptance != Acceptance::FinalState
    {
        return Err(Error::input(
            "only a machine with one head on a two-way tape, which accepts by final state, has a binary code",
        ));
    }
    let symbols = numbered_symbols(tm);
    let bit = |symbol: &Symbol| {
        let foreign = || {
            Error::input(format!(
                "the code has a word of {} and {} only, and this one has {symbol}",
                symbols[0], symbols[1]
            ))
        };
        symbols.get_index_of(symbol).and_then(|at| ['0', '1'].get(at)).ok_or_else(foreign)
    };
    let bits: String = word.iter().map(bit).collect::<Result<_>>()?;
    let program = Program::new(tm.clone().into(), &symbols.iter().copied().collect::<Vec<_>>())?;
    let others: IndexSet<StateId> =
        tm.ids().filter(|&state| state != program.start && !tm.state(state).accepting).collect();
    let number =
        |state: StateId| if state == program.start { 1 } else { others.get_index_of(&state).map_or(2, |at| at + 3) };

    steps.start_from("The binary code", tm);
    steps.table(|| ["Move", "Numbered", "Code"].map(Text::plain).to_vec());
    steps.step(|step| {
        step.say(prose!(
            "Number the states, the symbols and the directions. The start is 1, and every accepting state is 2."
        ));
        let pair = |name: Text, letter: &str, number: usize| math!("{} → {}", name, indexed(letter, number));
        step.equation(Text::list(tm.ids().map(|state| pair(tm.state(state).text(), "q", number(state)))));
        step.equation(Text::list(symbols.iter().zip(1..).map(|(&symbol, at)| pair(Text::symbol(symbol), "X", at))));
        step.equation(Text::list(SHIFTS.iter().zip(1..).map(|(shift, at)| pair(math!(shift.letter()), "D", at))));
        step.say(prose!("Each number of a move is written as that many zeros, with a one between them."));
    });
    let (mut codes, mut length) = (Vec::new(), 0);
    for from in std::iter::once(program.start).chain(others.iter().copied()) {
        let (mut rows, accepts_at_once) = (Vec::new(), tm.state(from).accepting);
        for (&symbol, j) in symbols.iter().zip(1..) {
            let seen = [program.code(symbol).unwrap_or_default()];
            let own = program
                .moves_on(from, &seen)
                .map(|at| (number(tm.moves()[at].to), tm.moves()[at].to, tm.moves()[at].label.0[0]));
            for (k, to, act) in if accepts_at_once { vec![(2, from, Act::IDLE)] } else { own.collect() } {
                let written = act.write.unwrap_or(symbol);
                let (l, m) = (
                    symbols.get_index_of(&written).unwrap_or_default() + 1,
                    SHIFTS.iter().take_while(|&&shift| shift != act.shift).count() + 1,
                );
                let numbers = [number(from), j, k, l, m];
                length += numbers.iter().sum::<usize>();
                if length > LONGEST_CODE {
                    return Err(Error::limit(format!(
                        "the code would have more than {} digits",
                        grouped(LONGEST_CODE)
                    )));
                }
                codes.push(numbers.map(|count| "0".repeat(count)).join("1"));
                let names = [
                    tm.state(from).text(),
                    Text::symbol(symbol),
                    tm.state(to).text(),
                    Text::symbol(written),
                    math!(act.shift.letter()),
                ];
                let numbered = [0, 1, 2, 3, 4].map(|at| indexed(["q", "X", "q", "X", "D"][at], numbers[at]));
                let equation = |[p, a, q, b, d]: [Text; 5]| math!("δ({}, {}) = ({}, {}, {})", p, a, q, b, d);
                rows.push(vec![equation(names), equation(numbered), math!(&codes[codes.len() - 1])]);
            }
        }
        if !rows.is_empty() {
            let sentence = if accepts_at_once {
                "{} accepts at once, so it gets moves to state 2."
            } else {
                "Encode the moves of {}."
            };
            steps.step(|step| step.say(prose!(sentence, tm.state(from).text())).lit = vec![from]);
            rows.into_iter().for_each(|row| steps.row(|| row));
        }
    }
    let code = format!("111{}111{bits}", codes.join("11"));
    steps.conclude(|step| {
        step.say(prose!(
            "Join the moves by 11, put 111 at both ends, and add the word. That makes {} digits.",
            Text::plain(grouped(code.len()))
        ));
        let parts = ["111", &codes.join(" 11 "), "111", &bits].join(" ");
        (code.len() <= LONGEST_SHOWN).then(|| step.equation(math!(parts.trim())));
    });
    Ok(code)
}

/// The digits of a code, each with its place among the characters of the text.
struct Digits(std::iter::Peekable<std::vec::IntoIter<(usize, char)>>, usize);

impl Digits {
    /// Takes up to `most` of `digit`, and returns how many there were.
    fn take(&mut self, digit: char, most: usize) -> usize {
        std::iter::from_fn(|| self.0.next_if(|next| next.1 == digit)).take(most).count()
    }

    fn error(&mut self, cause: impl Into<String>) -> Error {
        Error::input(cause).in_column(self.0.peek().map_or(self.1, |next| next.0) + 1)
    }

    fn next_move(&mut self, number: usize) -> Result<[usize; 5]> {
        const PARTS: [&str; 5] = ["state", "scanned symbol", "next state", "written symbol", "direction"];
        let mut numbers = [0; 5];
        for (at, part) in PARTS.into_iter().enumerate() {
            self.take('1', usize::from(at > 0));
            numbers[at] = self.take('0', if at == 4 { SHIFTS.len() } else { usize::MAX });
            if numbers[at] == 0 {
                return Err(self.error(format!(
                    "move {number} lacks its {part}; a move is five runs of zeros with one 1 between them"
                )));
            }
        }
        match self.0.peek() {
            Some((_, '0')) => {
                Err(self.error(format!("move {number} has no such direction; 0 is left, 00 is right and 000 stays")))
            }
            _ => Ok(numbers),
        }
    }
}

/// The machine and the word of a code. Spaces and line breaks in it mean nothing.
pub fn decode(text: &str) -> Result<(Tm, String)> {
    let digits: Vec<(usize, char)> = text.chars().enumerate().filter(|(_, c)| !c.is_whitespace()).collect();
    if let Some((at, stray)) = digits.iter().find(|(_, c)| !matches!(c, '0' | '1')) {
        return Err(Error::input(format!("a code has only 0 and 1, and this is {stray}")).in_column(at + 1));
    }
    let (mut digits, mut moves) = (Digits(digits.into_iter().peekable(), text.trim_end().chars().count()), Vec::new());
    if digits.take('1', 3) < 3 {
        return Err(digits.error("a code starts with 111"));
    }
    loop {
        match (digits.take('1', 3), moves.len()) {
            (3, _) => break,
            (0, 0) | (2, 1..) if digits.0.peek().is_some() => moves.push(digits.next_move(moves.len() + 1)?),
            (_, 0) => return Err(digits.error("after the first 111 stands a move, or the closing 111")),
            (_, count) => {
                return Err(digits.error(format!("after move {count} stands 11 and another move, or the closing 111")));
            }
        }
    }
    let numbers: std::collections::BTreeSet<usize> =
        moves.iter().flat_map(|step| [step[0], step[2]]).chain([1, 2]).collect();
    let numbers: Vec<usize> = numbers.into_iter().collect();
    let state = |number: usize| StateId::new(numbers.partition_point(|&other| other < number));
    let symbol = |number: usize| {
        Symbol::new(&["0", "1", "B"].get(number - 1).map_or_else(|| format!("X{number}"), |&name| name.to_owned()))
    };
    let states = numbers.iter().map(|&number| State { accepting: number == 2, ..State::named(format!("q{number}")) });
    let step = |[i, j, k, l, m]: [usize; 5]| {
        tape_move(state(i), Act::new(Scan::Symbol(symbol(j)), Some(symbol(l)), SHIFTS[m - 1]), state(k))
    };
    let mut tm = Tm::new(Vec::from_iter(states), Some(state(1)), moves.into_iter().map(step).collect());
    tm.declared = Some([1, 2].map(symbol).into_iter().collect::<Alphabet>());
    Ok((tm, digits.0.map(|(_, digit)| digit).collect()))
}
