//! The algebraic laws that shorten an expression, each tried at its root.
//!
//! Every law removes symbols or, failing that, operators, or else sorts a union once; so rewriting ends.

use super::inclusion::includes;
use super::{Regex, Shape};
use crate::symbol::Symbol;

/// Unions with more terms than this are not compared term by term.
const MOST_TERMS_COMPARED: usize = 40;

/// A name, and the law as an equation over r, s and t.
pub type Law = (&'static str, &'static str);
pub type Rewrite = Option<(Regex, Law)>;

pub fn rewrite(regex: &Regex) -> Rewrite {
    match regex.shape() {
        Shape::Union(terms) => union(terms),
        Shape::Concat(factors) => concat(factors),
        Shape::Star(inner) => star(inner),
        Shape::Plus(inner) if inner.is_empty() => Some((inner.clone(), ("annihilator", "∅r = ∅"))),
        Shape::Plus(inner) if inner.is_nullable() => Some((inner.star(), ("closure", "rr* = r* if r matches ε"))),
        Shape::Plus(inner) if matches!(inner.shape(), Shape::Plus(_)) => {
            Some((inner.clone(), ("idempotence", "repeating a repetition adds nothing")))
        }
        Shape::Optional(inner) if inner.is_nullable() => Some((inner.clone(), ("absorption", "r? = r if r matches ε"))),
        Shape::Optional(inner) if inner.is_empty() => Some((Regex::epsilon(), ("identity", "ε + ∅ = ε"))),
        Shape::Optional(inner) => repeated(inner).map(|star| (star, ("unrolling", "ε + rr* = r*"))),
        Shape::Power(inner, times) if *times < 2 || inner.symbols() == 0 || inner.starred().is_some() => Some((
            if *times == 0 { Regex::epsilon() } else { inner.clone() },
            ("powers", "a power that repeats nothing new is dropped"),
        )),
        _ => None,
    }
    .or_else(|| everything(regex))
}

fn without(parts: &[Regex], at: usize) -> Vec<Regex> {
    [&parts[..at], &parts[at + 1..]].concat()
}

fn replaced(parts: &[Regex], range: std::ops::Range<usize>, by: Regex) -> Vec<Regex> {
    [&parts[..range.start], &[by], &parts[range.end..]].concat()
}

/// r*, if `regex` is rr*, r*r or r⁺.
fn repeated(regex: &Regex) -> Option<Regex> {
    let is_star_of = |star: &Regex, rest: &[Regex]| star.starred().is_some_and(|inner| inner.factors() == rest);
    match (regex.shape(), regex.factors()) {
        (Shape::Plus(inner), _) => Some(inner.star()),
        (_, [first, rest @ ..]) if is_star_of(first, rest) => Some(first.clone()),
        (_, [rest @ .., last]) if is_star_of(last, rest) => Some(last.clone()),
        _ => None,
    }
}

/// Whatever matches all words over its symbols is their star.
fn everything(regex: &Regex) -> Rewrite {
    if !regex.is_nullable() || !(2..64).contains(&regex.symbols()) {
        return None;
    }
    let all = Regex::any_of(&regex.alphabet()).star();
    let is_shorter = all.symbols() < regex.symbols() && all.symbols() > 0;
    (is_shorter && includes(regex, &all))
        .then_some((all, ("closure", "what matches every word over its symbols is their star")))
}

fn union(terms: &[Regex]) -> Rewrite {
    if terms.iter().any(Regex::is_empty) {
        return Some((Regex::union(terms.iter().filter(|term| !term.is_empty()).cloned()), ("identity", "r + ∅ = r")));
    }
    let distinct: indexmap::IndexSet<&Regex, rustc_hash::FxBuildHasher> = terms.iter().collect();
    if distinct.len() < terms.len() {
        return Some((Regex::union(distinct.into_iter().cloned()), ("idempotence", "r + r = r")));
    }
    if let Some(epsilon) = terms.iter().position(Regex::is_epsilon) {
        let others = without(terms, epsilon);
        if let Some((at, star)) = others.iter().enumerate().find_map(|(at, term)| Some((at, repeated(term)?))) {
            return Some((Regex::union(replaced(&others, at..at + 1, star)), ("unrolling", "ε + rr* = r*")));
        }
    }
    let is_absorbed = |&at: &usize| includes(&Regex::union(without(terms, at)), &terms[at]);
    let may_overlap = terms.len() <= MOST_TERMS_COMPARED && terms.iter().any(|term| !term.parts().is_empty());
    let absorbed =
        (0..if may_overlap { terms.len() } else { 0 }).filter(is_absorbed).max_by_key(|&at| terms[at].size());
    match absorbed {
        Some(at) => Some((Regex::union(without(terms, at)), ("absorption", "r + s = s if s matches all that r does"))),
        None => factor(terms, false).or_else(|| factor(terms, true)).or_else(|| sorted(terms)),
    }
}

/// A choice among single symbols is written in alphabetical order.
fn sorted(terms: &[Regex]) -> Rewrite {
    let symbol = |term: &Regex| if let Shape::Symbol(symbol) = term.shape() { Some(*symbol) } else { None };
    let symbols: Vec<Symbol> = terms.iter().map(symbol).collect::<Option<_>>()?;
    (!symbols.is_sorted()).then(|| (Regex::any_of(&symbols.into_iter().collect()), ("commutativity", "r + s = s + r")))
}

/// Takes a common beginning, or end, out of the terms that have it.
fn factor(terms: &[Regex], at_end: bool) -> Rewrite {
    let nth = |term: &'_ Regex, n: usize| {
        let factors = term.factors();
        (n < factors.len()).then(|| factors[if at_end { factors.len() - 1 - n } else { n }].clone())
    };
    let mut groups: indexmap::IndexMap<Option<Regex>, Vec<usize>, rustc_hash::FxBuildHasher> = Default::default();
    terms.iter().enumerate().for_each(|(at, term)| groups.entry(nth(term, 0)).or_default().push(at));
    groups.values().filter(|group| group.len() > 1).find_map(|group| {
        let first = &terms[group[0]];
        let shared = (0..first.factors().len())
            .take_while(|&n| group.iter().all(|&at| nth(&terms[at], n) == nth(first, n)))
            .count();
        let split = |term: &Regex| {
            let (front, back) = term.factors().split_at(if at_end { term.factors().len() - shared } else { shared });
            let (front, back) = (Regex::concat(front.to_vec()), Regex::concat(back.to_vec()));
            if at_end { (back, front) } else { (front, back) }
        };
        let (common, rests) = (split(first).0, Regex::union(group.iter().map(|&at| split(&terms[at]).1)));
        // A person leaves a + ab alone, and does not write a(ε + b).
        let is_fussy = rests.terms().iter().any(Regex::is_epsilon)
            && common.symbols() * (group.len() - 1) < 3
            && rewrite(&rests).is_none();
        let law = ("distributivity", if at_end { "rt + st = (r + s)t" } else { "rs + rt = r(s + t)" });
        let is_worth_it = !is_fussy && common.symbols() > 0;
        let joined = Regex::concat(if at_end { [rests, common] } else { [common, rests] });
        let kept = terms.iter().enumerate().filter(|(at, _)| *at == group[0] || group.binary_search(at).is_err());
        is_worth_it
            .then(|| (Regex::union(kept.map(|(at, term)| if at == group[0] { &joined } else { term }).cloned()), law))
    })
}

fn concat(factors: &[Regex]) -> Rewrite {
    if factors.iter().any(Regex::is_empty) {
        return Some((Regex::empty(), ("annihilator", "∅r = r∅ = ∅")));
    }
    if factors.iter().any(Regex::is_epsilon) {
        return Some((
            Regex::concat(factors.iter().filter(|factor| !factor.is_epsilon()).cloned()),
            ("identity", "εr = rε = r"),
        ));
    }
    factors.windows(2).enumerate().find_map(|(at, pair)| {
        let (merged, law) = neighbours(&pair[0], &pair[1], false).or_else(|| neighbours(&pair[1], &pair[0], true))?;
        Some((Regex::concat(replaced(factors, at..at + 2, merged)), law))
    })
}

/// Merges `star` with the factor after it or, if `mirrored`, before it.
fn neighbours(star: &Regex, other: &Regex, mirrored: bool) -> Rewrite {
    let inner = star.starred()?;
    if other == star {
        return Some((star.clone(), ("idempotence", "r*r* = r*")));
    }
    if other.is_nullable() && includes(star, other) {
        return Some((star.clone(), ("absorption", "r*s = sr* = r* if s matches ε and nothing outside r*")));
    }
    let factors = other.starred()?.factors();
    let (end, rest) = if mirrored { factors.split_first()? } else { factors.split_last()? };
    let law = ("denesting", if mirrored { "(r*s)*r* = (r + s)*" } else { "r*(sr*)* = (r + s)*" });
    (end == star).then(|| (Regex::union([inner.clone(), Regex::concat(rest.to_vec())]).star(), law))
}

fn star(inner: &Regex) -> Rewrite {
    let terms = inner.terms();
    if inner.is_empty() || inner.is_epsilon() {
        return Some((Regex::epsilon(), ("closure", "∅* = ε* = ε")));
    }
    if inner.starred().is_some() {
        return Some((inner.clone(), ("idempotence", "(r*)* = r*")));
    }
    let loosened = |term: &Regex| match term.shape() {
        Shape::Epsilon => Some((Vec::new(), ("closure", "(ε + r)* = r*"))),
        Shape::Optional(part) => Some((vec![part.clone()], ("closure", "(ε + r)* = r*"))),
        Shape::Star(part) | Shape::Plus(part) => {
            Some((vec![part.clone()], ("denesting", "(r* + s)* = (rr* + s)* = (r + s)*")))
        }
        Shape::Concat(factors) if term.is_nullable() => {
            Some((factors.clone(), ("denesting", "(rs)* = (r + s)* if both match ε")))
        }
        _ => repeated(term).map(|star| (star.parts().to_vec(), ("denesting", "(rr* + s)* = (r + s)*"))),
    };
    if let Some((at, (parts, law))) = terms.iter().enumerate().find_map(|(at, term)| Some((at, loosened(term)?))) {
        return Some((Regex::union([&terms[..at], &parts, &terms[at + 1..]].concat()).star(), law));
    }
    let candidates = (0..terms.len())
        .filter(|&at| (2..=MOST_TERMS_COMPARED).contains(&terms.len()) && !terms[at].parts().is_empty());
    let shorter = candidates
        .map(|at| (at, Regex::union(without(terms, at)).star()))
        .find(|(at, rest)| includes(rest, &terms[*at]));
    shorter.map(|(_, rest)| (rest, ("absorption", "(r + s)* = r* if r* matches all that s does")))
}
