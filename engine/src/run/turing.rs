//! Runs a Turing machine, and says how the run ended.

use std::sync::Arc;

use super::{Run, Verdict};
use crate::symbol::{Alphabet, Symbol};
use crate::text::{Text, counted, grouped, prose};
use crate::turing::course::{Course, Ending, Goal};
use crate::turing::program::{Obstacle, Program};
use crate::turing::{Shape, Storage, Tm};
use crate::{Acceptance, Budget, Result};

/// Unless the runner is told otherwise. Each takes about as long as the others.
const STEPS_BY_TABLE: usize = 100_000_000;
const OTHER_STEPS: usize = 10_000_000;
const CONFIGURATIONS: usize = 1_000_000;

#[derive(Debug)]
pub struct Turing {
    pub program: Arc<Program>,
    pub alphabet: Alphabet,
    /// What a word may have: the declared alphabet, or else all of Γ, or anything if a wildcard can read it.
    allowed: Option<Alphabet>,
}

fn steps(count: usize) -> Text {
    Text::plain(counted(count, "step"))
}

impl Turing {
    pub fn new(tm: &Tm) -> Result<Self> {
        let allowed =
            tm.declared.clone().or_else(|| (!tm.has_wildcard()).then(|| tm.tape_alphabet().into_iter().collect()));
        Ok(Self { program: Program::new(tm.clone().into(), &[])?.into(), alphabet: tm.alphabet(), allowed })
    }

    /// A bounded tape has finitely many configurations, so it needs no limit.
    pub fn usual_limit(&self) -> usize {
        match &self.program {
            program if program.tapes().shape == Shape::Bounded => usize::MAX,
            program if !program.is_deterministic => CONFIGURATIONS,
            program => {
                if program.is_fast() {
                    STEPS_BY_TABLE
                } else {
                    OTHER_STEPS
                }
            }
        }
    }

    /// The program that knows every symbol of `word`, and the word that its tape starts with.
    pub fn begin(&self, word: &[Symbol]) -> Result<Course> {
        let is_known = word.iter().all(|&symbol| self.program.code(symbol).is_some());
        let program = if is_known { self.program.clone() } else { Program::new(self.program.tm.clone(), word)?.into() };
        Ok(Course::new(program, if self.program.tapes().is_enumerator { &[] } else { word }))
    }

    pub fn follow(&self, goal: Goal<'_>, max_steps: Option<usize>, budget: &Budget) -> Result<(Run, Course)> {
        let word = if let Goal::Word(word) = goal { word } else { &[] };
        let (mut course, most) = (self.begin(word)?, max_steps.unwrap_or(self.usual_limit()));
        let foreign = self.allowed.as_ref().and_then(|allowed| Run::of_foreign(word, allowed));
        match foreign {
            Some(_) => {}
            None if self.program.is_deterministic => course.follow(goal, most, budget)?,
            None => course.search(most, budget)?,
        }
        let run = foreign.unwrap_or_else(|| {
            let (verdict, reason) =
                if course.program.tapes().is_enumerator { judge_printing(&course, goal) } else { judge(&course) };
            Run::new(verdict, reason, course.effort)
        });
        let (output, loops) = (course.program.output(&course.last), matches!(course.ending, Ending::Loops(_)));
        Ok((Run { output, loops, steps: Some(course.steps), ..run }, course))
    }
}

fn judge(course: &Course) -> (Verdict, Text) {
    let (program, last) = (&course.program, &course.last);
    let (tapes, state, after) = (program.tapes(), program.tm.state(last.state).text(), steps(course.steps));
    let subject = prose!(if program.is_deterministic { "It" } else { "A branch" });
    let reason = match course.ending {
        Ending::Accepted if tapes.acceptance == Acceptance::Halting => {
            prose!("{} halts in {} after {}.", subject, state, after)
        }
        Ending::Accepted => prose!("{} enters the accepting state {} after {}.", subject, state, after),
        Ending::NoMove => {
            let seen = |(head, &code): (usize, &u16)| {
                if tapes.is_counter(head) {
                    Text::plain(last.heads[head].0)
                } else {
                    Text::symbol(program.symbol(code))
                }
            };
            let seen = Text::list(program.seen(last)[..tapes.heads].iter().enumerate().map(seen));
            let is_early = tapes.storage == Storage::Counters && (last.heads[0].0 as usize) < course.length;
            prose!(
                "{} has no move on {}, so it halts after {}{}.",
                state,
                seen,
                after,
                prose!(if is_early { ", with some of the word unread" } else { "" })
            )
        }
        Ending::Blocked(Obstacle::LeftEnd(head)) if tapes.is_counter(head) => {
            prose!("After {}, counter {} would go below zero.", after, Text::plain(head))
        }
        Ending::Blocked(Obstacle::LeftEnd(_)) => prose!(
            "After {}, {} head falls off the left end of the tape.",
            after,
            prose!(if tapes.heads == 1 { "the" } else { "a" })
        ),
        Ending::Blocked(Obstacle::Marker(marker)) => {
            prose!("After {}, {} would cross or overwrite the end marker {}.", after, state, Text::symbol(marker))
        }
        Ending::Loops(first) => prose!(
            "It loops for ever: after {} it is just as it was {}.",
            after,
            if first == 0 { prose!("at the start") } else { prose!("after {}", Text::plain(grouped(first))) }
        ),
        Ending::NoBranch => prose!("No branch accepts: each dies or repeats itself, within {}.", after),
        Ending::OutOfCells if program.is_deterministic => {
            prose!("It was stopped after {}, when it had used up the tape that it may have.", after)
        }
        _ if program.is_deterministic => prose!("It was stopped after {}, and had not halted.", after),
        _ => prose!(
            "The search was stopped after {} configurations, with none accepting yet.",
            Text::plain(grouped(course.effort))
        ),
    };
    let verdict = match course.ending {
        Ending::Accepted => Verdict::Accept,
        Ending::OutOfSteps | Ending::OutOfCells | Ending::Listed => Verdict::Unknown,
        _ => Verdict::Reject,
    };
    (verdict, reason)
}

fn judge_printing(course: &Course, goal: Goal<'_>) -> (Verdict, Text) {
    let ((verdict, reason), words) = (judge(course), Text::plain(counted(course.printed.len(), "word")));
    match (verdict, goal) {
        (Verdict::Accept, _) => (verdict, prose!("It prints the word after {}.", steps(course.steps))),
        (Verdict::Reject, Goal::Word(_)) => (verdict, prose!("It never prints the word. {}", reason)),
        (Verdict::Reject, Goal::Words(_)) => (Verdict::Done, prose!("It prints {}, and no others. {}", words, reason)),
        (_, Goal::Word(_)) => (verdict, prose!("It has not printed the word in {}.", steps(course.steps))),
        (_, Goal::Words(_)) => {
            (verdict, prose!("It has printed {} in {}, and may print more.", words, steps(course.steps)))
        }
    }
}
