//! Where a word of the user's own automaton or grammar pumps: at a state, or a variable, that comes twice.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Lemma, marked, split};
use crate::finite::begin;
use crate::grammar::derivation::{Derivation, MOST_STEPS, forest};
use crate::grammar::earley::{Earley, Parse};
use crate::grammar::stage::Stage;
use crate::machine::StateId;
use crate::machine::index::{EPSILON, Index};
use crate::operation::Solution;
use crate::steps::Steps;
use crate::symbol::Symbol;
use crate::text::{Style, Text, counted, grouped, math, prose};
use crate::{Budget, Document, Error, Kind, Result};

const LONGEST_WORD: usize = 1000;

/// The pumping length of an automaton, an expression or a grammar, and the split on which `word` pumps.
///
/// # Errors
/// If the language is not given in a context-free form, a limit is passed, or `budget` is cancelled.
pub fn explain(document: &Document, word: &[Symbol], budget: &Budget) -> Result<Solution> {
    if word.len() > LONGEST_WORD {
        return Err(Error::limit(format!("a word is pumped if it has up to {} symbols", grouped(LONGEST_WORD))));
    }
    let mut steps = Steps::recording();
    let (lemma, cuts) = match document.kind() {
        Kind::Grammar | Kind::Pushdown => (Lemma::ContextFree, on_grammar(document, word, budget, &mut steps)?),
        _ => (Lemma::Regular, on_automaton(document, word, budget, &mut steps)?),
    };
    if let Some(cuts) = cuts {
        steps.conclude(|step| {
            step.say(prose!("That part can be left out or repeated, so these words are in the language too:"));
            for exponent in [0, 2, 3] {
                step.equation(math!(
                    "{} = {}",
                    lemma.pumped_name(exponent),
                    Text::word(&split::pumped(word, &cuts, exponent))
                ));
            }
        });
    }
    Solution::new(
        format!("Pumping {}", Text::word(word)),
        steps.finish().unwrap_or_default(),
        &[document],
        None,
        budget,
    )
}

fn named_parts(lemma: Lemma, word: &[Symbol], cuts: &[usize]) -> Text {
    Text::list(
        lemma
            .parts()
            .iter()
            .zip(split::parts(word, cuts))
            .map(|(name, part)| math!("{} = {}", math!(name), Text::word(part))),
    )
}

fn say_rejected(word: &[Symbol], steps: &mut Steps) -> Result<Option<Vec<usize>>> {
    steps.say(|| {
        prose!("{} is not in the language, so the lemma says nothing of it. Run a word that is.", Text::word(word))
    });
    Ok(None)
}

/// A shortest accepting run, as its states, each with how much has been read there.
fn accepting_run(index: &Index, word: &[Symbol], budget: &Budget) -> Result<Option<Vec<(StateId, usize)>>> {
    let start = (index.require_start()?, 0);
    let (mut before, mut pending) = (FxHashMap::from_iter([(start, None)]), VecDeque::from([start]));
    while let Some(now @ (state, read)) = pending.pop_front() {
        budget.built(before.len(), "the search for a run")?;
        if read == word.len() && index.state(state).accepting {
            let mut run: Vec<_> = std::iter::successors(Some(now), |now| before[now]).collect();
            run.reverse();
            return Ok(Some(run));
        }
        let column = word.get(read).and_then(|&symbol| index.column(symbol));
        for arc in index.arcs(state).iter().filter(|arc| arc.column == EPSILON || Some(arc.column) == column) {
            let next = (arc.to, read + usize::from(arc.column != EPSILON));
            before.entry(next).or_insert_with(|| (pending.push_back(next), Some(now)).1);
        }
    }
    Ok(None)
}

fn on_automaton(
    document: &Document,
    word: &[Symbol],
    budget: &Budget,
    steps: &mut Steps,
) -> Result<Option<Vec<usize>>> {
    let index = begin("A state that comes twice", &document.automaton(steps)?, steps);
    let (count, p) =
        (Text::plain(counted(index.states.len(), "state")), marked(&format!("$p = {}$", index.states.len())));
    steps.say(|| {
        prose!(
            "The automaton has {}, so {} is a pumping length: a run that reads that many symbols meets a state twice.",
            count,
            p
        )
    });
    let Some(run) = accepting_run(&index, word, budget)? else { return say_rejected(word, steps) };
    let mut first = FxHashMap::default();
    // A shortest run has no cycle that reads nothing.
    let repeat = run.iter().enumerate().find_map(|(at, &(state, _))| Some((first.insert(state, at)?, at)));
    let Some((from, to)) = repeat else {
        steps.say(|| {
            prose!("The run of {} meets no state twice. Run a word of {} symbols or more.", Text::word(word), p)
        });
        return Ok(None);
    };
    let (cuts, names) = (vec![run[from].1, run[to].1], |part: &[(StateId, usize)]| {
        Text::list(part.iter().map(|step| index.name(step.0)))
    });
    steps.step(|step| {
        step.say(prose!("{} is accepted along {}.", Text::word(word), names(&run)));
        step.say(prose!("The first state to come twice is {}.", index.name(run[to].0))).lit = vec![run[to].0];
    });
    steps.step(|step| {
        step.say(prose!("The loop {} reads {}:", names(&run[from..=to]), math!("y")));
        step.equation(named_parts(Lemma::Regular, word, &cuts)).lit =
            run[from..=to].iter().map(|step| step.0).collect();
    });
    Ok(Some(cuts))
}

fn on_grammar(document: &Document, word: &[Symbol], budget: &Budget, steps: &mut Steps) -> Result<Option<Vec<usize>>> {
    let cfg = document.cfg(budget, steps)?;
    let grammar = Arc::new(cfg.grammar());
    Stage::begin("A variable that comes twice", &cfg, steps);
    let (widest, count) = (cfg.all().map(|(_, body)| body.len()).fold(2, usize::max), cfg.rules.len());
    let value = widest.checked_pow(count as u32 + 1).map_or(Text::default(), |p| math!(&format!(" = {}", grouped(p))));
    let p = math!(
        "p = {}{}{}",
        math!(&widest.to_string()),
        Text::styled((count + 1).to_string(), Style::Superscript),
        value
    );
    steps.say(|| {
        let sentence = "The grammar has {}, and no rule has more than {} symbols. So {} is a pumping length: the tree of a word that long has a path with a variable twice. Far shorter words often have one too.";
        prose!(sentence, Text::plain(counted(count, "variable")), Text::plain(widest), p)
    });
    let parser = Earley::new(&grammar);
    let Parse::Accepted(chart) = parser.parse(word, false, budget)? else { return say_rejected(word, steps) };
    let derivation = chart
        .leftmost(false, MOST_STEPS)
        .and_then(|rules| Derivation::replayed(grammar.clone(), rules.into_iter().map(|rule| (None, rule))));
    let derivation = derivation.ok_or_else(|| Error::limit("the derivation of this word is too long to write out"))?;
    let sketch = forest(&[&derivation]).and_then(|tree| steps.sketch(0, || tree));
    let Some((variable, nodes, [outer, inner])) = repeated_variable(&derivation) else {
        steps.step(|step| {
            step.say(prose!(
                "In this tree of {}, no variable comes twice on a path with symbols beside it. Run a longer word.",
                Text::word(word)
            ))
            .sketch = sketch
        });
        return Ok(None);
    };
    let (cuts, name) = (vec![outer.start, inner.start, inner.end, outer.end], crate::grammar::variable_text(variable));
    steps.step(|step| {
        step.say(prose!(
            "{} comes twice on one path, so {} and {}:",
            name,
            math!("{} ⇒* v{}y", name, name),
            math!("{} ⇒* x", name)
        ));
        step.equation(named_parts(Lemma::ContextFree, word, &cuts));
        (step.sketch, step.finished, step.lit) =
            (sketch, nodes.map(StateId::new).to_vec(), grammar.lines_of(&[variable]));
    });
    Ok(Some(cuts))
}

/// The variable that stands below itself over the shortest stretch of the word, with both nodes and their stretches.
fn repeated_variable(derivation: &Derivation) -> Option<(Symbol, [usize; 2], [Range<usize>; 2])> {
    let nodes = derivation.nodes()?;
    let mut lengths: Vec<usize> =
        nodes.letters.iter().map(|letter| usize::from(letter.and_then(|letter| letter.terminal()).is_some())).collect();
    nodes.steps.iter().rev().for_each(|(parent, children)| lengths[*parent] = lengths[children.clone()].iter().sum());
    let (mut starts, mut parents) = (vec![0; lengths.len()], vec![None; lengths.len()]);
    for (parent, children) in &nodes.steps {
        for child in children.clone() {
            starts[child] =
                if child == children.start { starts[*parent] } else { starts[child - 1] + lengths[child - 1] };
            parents[child] = Some(*parent);
        }
    }
    let above = |inner: usize| {
        let is_match = |&outer: &usize| nodes.letters[outer] == nodes.letters[inner] && lengths[outer] > lengths[inner];
        Some([std::iter::successors(parents[inner], |&node| parents[node]).find(is_match)?, inner])
    };
    let pair = nodes.steps.iter().filter_map(|step| above(step.0)).min_by_key(|pair| lengths[pair[0]])?;
    Some((nodes.letters[pair[0]]?.symbol(), pair, pair.map(|node| starts[node]..starts[node] + lengths[node])))
}
