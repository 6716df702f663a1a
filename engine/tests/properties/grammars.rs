//! Parsing, the constructions on grammars, and questions about them.

use deltapad_engine::format::{self, Format, Options};
use deltapad_engine::parsing::{self, Ambiguity, Derivation, Order};
use deltapad_engine::question::{Question, Summary, Truth};
use deltapad_engine::run::Verdict;
use deltapad_engine::{Budget, Document, ErrorKind, Kind, Symbol, operation};
use proptest::prelude::*;

use crate::plain::{apply, convert, language, those, words};
use crate::plain_context_free::{Grammar, Rules, context_free, read, with_context};

const REWRITES: [&str; 9] = [
    "remove-useless",
    "remove-epsilon",
    "remove-unit",
    "simplify",
    "cnf",
    "gnf",
    "remove-left-recursion epsilon",
    "remove-left-recursion no-epsilon",
    "left-factor",
];

fn spelled(word: &[Symbol]) -> String {
    word.iter().map(|symbol| symbol.as_str()).collect()
}

fn forms(derivation: &Derivation) -> Vec<String> {
    (0..=derivation.length()).map(|form| derivation.line(form).to_string().replace(['⇒', ' ', 'ε'], "")).collect()
}

/// Whether it leads from S to `word` by rules of `grammar`, and replaces variables in `order`.
fn is_derivation(derivation: &Derivation, grammar: &Grammar, word: &str, order: Option<Order>) -> bool {
    let is_step = |from: &str, to: &str| {
        let at = if order == Some(Order::Rightmost) {
            from.rfind(char::is_uppercase)
        } else {
            from.find(char::is_uppercase)
        };
        match at.filter(|_| order.is_some()) {
            Some(at) => grammar
                .after(&from[at..=at])
                .iter()
                .any(|right| to == format!("{}{right}{}", &from[..at], &from[at + 1..])),
            None => grammar.after(from).iter().any(|next| next == to),
        }
    };
    let forms = forms(derivation);
    forms[0] == "S" && forms[derivation.length()] == word && forms.windows(2).all(|pair| is_step(&pair[0], &pair[1]))
}

fn has_promised_form(how: &str, rules: &Rules) -> bool {
    let nullable = rules.least(|right, known| right.iter().all(|symbol| known.contains(symbol)));
    let generating = rules
        .least(|right, known| right.iter().all(|symbol| known.contains(symbol) || !rules.variables.contains(symbol)));
    let reachable = rules.reach(&rules.start, |right| right);
    rules.rules.iter().all(|(left, right)| {
        let (shape, is_start) = (rules.shape(right), *left == rules.start);
        let is_kept_empty = right.is_empty() && is_start && !reachable.contains(left);
        let is_useful = right.iter().all(|s| generating.contains(s) || !rules.variables.contains(s))
            && (is_start || reachable.contains(left));
        match how {
            "remove-useless" => is_useful,
            "remove-epsilon" => is_kept_empty || !right.is_empty(),
            "remove-unit" => shape != "V",
            "simplify" => is_kept_empty || is_useful && !right.is_empty() && shape != "V",
            "cnf" => is_kept_empty || shape == "VV" || shape == "t",
            "gnf" => is_kept_empty || shape.trim_end_matches('V') == "t",
            "left-factor" => {
                rules.rules.iter().filter(|other| other.0 == *left && other.1.first() == right.first()).count() == 1
            }
            _ => {
                let corners = rules.reach(left, |right| {
                    &right[..right.len().min(right.iter().take_while(|s| nullable.contains(s)).count() + 1)]
                });
                !corners.contains(left)
            }
        }
    })
}

proptest! {
    #![proptest_config(crate::seeded(300))]

    #[test]
    fn earley_cyk_and_the_derived_automata_agree_with_the_definition(grammar in context_free()) {
        let (document, words, trees) = (grammar.document(), words(5), grammar.trees(5));
        let wanted = those(&words, |word| trees.contains_key(word));
        prop_assert_eq!(&language(&document, &words), &wanted);
        for how in ["to-pda expand-match", "to-pda gnf"] {
            // The few normal forms that explode would take most of the time.
let pda = convert(how, &document);
prop_assert!(pda.move_count() > 300 || language(&pda, &words) == wanted, "{}", how);
        }
        for word in words.iter().step_by(7) {
            prop_assert_eq!(parsing::cyk(&document, &document.alphabet().read_word(word), &Budget::default())?.0, trees.contains_key(word));
        }
    }

    #[test]
    fn a_word_has_both_derivations_and_a_rejection_says_where_it_went_wrong(grammar in context_free()) {
        let (runner, members) = (grammar.document().runner()?, grammar.trees(7));
        for word in words(4) {
            let trace = runner.trace(&runner.alphabet().read_word(&word), &Budget::default())?;
            prop_assert_eq!(trace.derivation().is_some(), members.contains_key(&word));
            for (derivation, order) in trace.derivation().into_iter().flat_map(|found| [Order::Leftmost, Order::Rightmost].map(|order| (found.in_order(order), order))) {
                prop_assert!(is_derivation(&derivation, &grammar, &word, Some(order)), "{:?}", forms(&derivation));
            }
            prop_assert!(trace.run.failed_at.is_none_or(|at| members.keys().all(|member| !member.starts_with(&word[..=at]))));
        }
    }

    #[test]
    fn every_rewrite_keeps_the_words_and_has_its_form(grammar in context_free()) {
        let (document, words, trees) = (grammar.document(), words(5), grammar.trees(5));
        for how in REWRITES {
            let result = convert(how, &document);
            prop_assert_eq!(language(&result, &words), those(&words, |word| trees.contains_key(word)), "{}\n{}", how, result.text());
            let rules = Rules::of(&result);
            prop_assert!(rules.rules.len() > 400 || has_promised_form(how, &rules), "{}\n{}", how, result.text());
        }
    }

    #[test]
    fn the_working_ends_in_the_result(grammar in context_free(), how in prop::sample::select(&REWRITES[..])) {
        let outcome = apply(how, &[&grammar.document()], |options| options.steps = true);
        prop_assert_eq!(&outcome.document, &convert(how, &grammar.document()));
        let solution = outcome.solution.expect("it was asked for");
        if let Some(last) = solution.working.sections.last().and_then(|section| section.result) {
            let lines = |scene: &deltapad_engine::diagram::Scene| scene.states.iter().map(|line| line.text.lines.clone()).collect::<Vec<_>>();
            prop_assert_eq!(lines(&solution.scenes[last]), lines(&outcome.document.scene()));
        }
    }

    #[test]
    fn the_closure_operations_give_their_languages(first in context_free(), second in context_free()) {
        let (words, one, other) = (words(5), first.trees(5), second.trees(5));
        let made = |how: &str| apply(how, &[&first.document(), &second.document()], |_| {}).document;
        let is_repeated = |word: &str| (1..=word.len()).fold(vec![0], |mut ends, end| {
            ends.extend(ends.iter().any(|&start| one.contains_key(&word[start..end])).then_some(end));
            ends
        }).contains(&word.len());
        prop_assert_eq!(made("union").kind(), Kind::Grammar);
        prop_assert_eq!(language(&made("union"), &words), those(&words, |word| one.contains_key(word) || other.contains_key(word)));
        prop_assert_eq!(language(&made("concat"), &words), those(&words, |word| (0..=word.len()).any(|at| one.contains_key(&word[..at]) && other.contains_key(&word[at..]))));
        prop_assert_eq!(language(&convert("star", &first.document()), &words), those(&words, is_repeated));
        prop_assert_eq!(language(&convert("reverse", &first.document()), &words), those(&words, |word| one.contains_key(&word.chars().rev().collect::<String>())));
    }

    #[test]
    fn the_ambiguity_search_finds_the_first_word_with_two_trees(grammar in context_free()) {
        let (found, trees) = (Ambiguity::search(&grammar.document(), 5, &Budget::default())?, grammar.trees(5));
        let wanted = words(5).into_iter().find(|word| trees.get(word) == Some(&2));
        prop_assert_eq!(&found.word.as_deref().map(spelled), &wanted);
        prop_assert_eq!(found.clear_below, wanted.as_ref().map_or(6, String::len));
        if let Some(word) = wanted {
            prop_assert!(found.derivations.iter().all(|derivation| is_derivation(derivation, &grammar, &word, Some(Order::Leftmost))));
            prop_assert_ne!(&found.derivations[0], &found.derivations[1]);
        }
    }

    #[test]
    fn a_comparison_gives_the_first_difference_and_never_claims_equality(first in context_free(), second in context_free()) {
        let (documents, one, other) = ([first.document(), second.document()], first.trees(5), second.trees(5));
        let answer = Question::Equal.ask(&[&documents[0], &documents[1]], false, &Budget::with_max_states(20_000))?;
        let wanted = words(5).into_iter().find(|word| one.contains_key(word) != other.contains_key(word));
        prop_assert_eq!(answer.witness.as_deref().map(spelled).filter(|word| word.len() <= 5), wanted);
        prop_assert!(answer.truth != Truth::Yes || documents.iter().all(|document| document.chomsky().is_some_and(|chomsky| chomsky.number == 3)));
    }

    #[test]
    fn what_is_said_of_a_language_is_true(grammar in context_free()) {
        let (document, trees, words) = (grammar.document(), grammar.trees(5), words(5));
        let (summary, variables) = (Summary::of(&document, &Budget::with_max_states(50_000))?, document.chomsky().and_then(|chomsky| chomsky.variables).expect("it is context-free"));
        let short = |words: &[Vec<Symbol>]| words.iter().map(|word| spelled(word)).filter(|word| word.len() <= 5).collect::<Vec<_>>();
        prop_assert_eq!(short(&summary.accepted), those(&words, |word| trees.contains_key(word)).into_iter().take(8).collect::<Vec<_>>());
        prop_assert_eq!(short(&summary.rejected), those(&words, |word| !trees.contains_key(word)).into_iter().take(8).collect::<Vec<_>>());
        prop_assert_eq!(summary.counts[5], trees.keys().filter(|word| word.len() == 5).count() as u128);
        // In Chomsky normal form with no useless variable, the language is infinite just if a variable leads to itself.
        let normal = Rules::of(&convert("cnf", &document));
        let is_finite = normal.variables.iter().all(|variable| !normal.reach(variable, |right| right).contains(variable));
        prop_assert_eq!((variables.is_empty, variables.is_finite, summary.is_finite), (normal.rules.is_empty(), is_finite, Some(is_finite)));
        prop_assert_eq!(variables.nullable.contains(&Symbol::new("S")), trees.contains_key(""));
    }

    #[test]
    fn the_search_is_exact_where_no_rule_contracts(grammar in with_context(false)) {
        let (runner, forms) = (grammar.document().runner()?, grammar.forms(5));
        for word in words(5) {
            let trace = runner.trace(&runner.alphabet().read_word(&word), &Budget::default())?;
            prop_assert_eq!(trace.run.verdict, if forms.contains(&word) { Verdict::Accept } else { Verdict::Reject }, "{}", word);
            prop_assert!(trace.derivation().is_none_or(|derivation| is_derivation(derivation, &grammar, &word, None)));
        }
    }

    #[test]
    fn the_search_is_never_wrong_where_rules_contract(grammar in with_context(true)) {
        let (runner, forms) = (grammar.document().runner()?.with_max_steps(300), grammar.forms(5));
        for word in words(3) {
            let trace = runner.trace(&runner.alphabet().read_word(&word), &Budget::default())?;
            prop_assert!(trace.run.verdict != Verdict::Reject || !forms.contains(&word), "{}", word);
            prop_assert!(trace.derivation().is_none_or(|derivation| is_derivation(derivation, &grammar, &word, None)));
        }
    }

    #[test]
    fn whatever_is_typed_is_marked_and_what_can_be_read_survives_a_conversion(pieces in prop::collection::vec(prop::sample::select(PIECES), 0..14)) {
        let (mut document, text) = (Document::new(Kind::Grammar), format!("S -> {}", pieces.concat()));
        document.set_text(&text);
        let roles = document.roles(&text);
        prop_assert!(roles.iter().all(|(range, _)| text.get(range.clone()).is_some()) && roles.windows(2).all(|pair| pair[0].0.end <= pair[1].0.start));
        if document.chomsky().is_some_and(|chomsky| chomsky.number >= 2) {
            let shapes = |document: &Document| {
                let rules = Rules::of(document);
                let mut shapes: Vec<String> = rules.rules.iter().map(|rule| rules.shape(&rule.1)).collect();
                shapes.sort();
                (shapes, document.alphabet())
            };
            prop_assert_eq!(shapes(&convert("reverse", &convert("reverse", &document))), shapes(&document));
            for format in [Format::Text, Format::Markdown] {
                let written = String::from_utf8(format::write(&document, format, &Options::default())?)?;
                prop_assert_eq!(shapes(&read(&written)), shapes(&document), "\n{}", written);
            }
        }
    }
}

const PIECES: &[&str] = &[
    "a",
    "b",
    "S",
    "A",
    "A1",
    "1",
    "_",
    "'",
    " ",
    " | ",
    "|",
    "/",
    "\n",
    "\nA -> ",
    "\nExpr -> ",
    "Expr",
    "\nid -> ",
    "id",
    "<x y>",
    "<",
    ">",
    "-",
    "\"A\"",
    "\"|\"",
    "\"ε\"",
    "\"if\"",
    "\"",
    "$",
    "\\",
    "#",
    ",",
    ";",
    "(",
    "[p,X,q]",
    "\n[p,X,q] -> ",
    "ε",
    "e",
    "ps",
    "∅",
    "é",
    "∗",
    "=",
    ":",
];

#[test]
fn thirty_nullable_variables_in_one_rule_are_no_trouble() {
    let rules: String = (0..30).map(|at| format!("A{at} -> a | ε\n")).collect();
    let document = read(&format!("S -> {}\n{rules}", (0..30).map(|at| format!("A{at} ")).collect::<String>()));
    let words = [0, 1, 30, 31].map(|length| "a".repeat(length));
    for how in ["remove-epsilon", "cnf", "gnf"] {
        assert_eq!(language(&convert(how, &document), &words), words[..3], "{how}");
    }
}

#[test]
fn a_normal_form_that_explodes_stops_at_the_limit() {
    let rules: String = (0..30).map(|at| format!("A{at} -> A{0} a | A{0} b\n", at + 1)).collect();
    let gnf = operation::find("gnf")
        .and_then(|gnf| gnf.apply(&[&read(&format!("{rules}A30 -> c"))], &Default::default(), &Budget::default()));
    assert!(gnf.is_err_and(|error| error.kind == ErrorKind::Limit && error.cause.contains("limit of 100,000 rules")));
}

#[test]
fn long_words_parse_whichever_way_the_grammar_recurses() {
    let word = ["a+".repeat(20_000) + "a"];
    for grammar in ["E -> E+T | T\nT -> (E) | a", "E -> TR\nR -> +TR | ε\nT -> (E) | a"] {
        assert_eq!(language(&read(grammar), &word), word);
    }
}
