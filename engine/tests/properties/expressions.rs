//! Regular expressions and grammars, against a matcher that tries every way to split the word.

use deltapad_engine::diagram::Faults;
use deltapad_engine::document::Class;
use deltapad_engine::format::{self, Format, Options};
use deltapad_engine::{Budget, Document, ErrorKind, Kind, operation};
use proptest::prelude::*;

use crate::plain::*;

const TO_REGEX: [&str; 3] = ["to-regex elimination", "to-regex arden", "to-regex kleene"];

#[derive(Clone, Debug)]
enum Expression {
    Atom(&'static str),
    Union(Box<Self>, Box<Self>),
    Concat(Box<Self>, Box<Self>),
    /// With its sign, and the fewest and the most repetitions.
    Repeat(Box<Self>, (&'static str, usize, usize)),
}

fn expression() -> impl Strategy<Value = Expression> {
    let atom = prop::sample::select(vec!["a", "a", "a", "b", "b", "b", "ε", "∅"]).prop_map(Expression::Atom);
    atom.prop_recursive(4, 14, 2, |inner| {
        let star = ("*", 0, usize::MAX);
        let repeat = prop::sample::select(vec![
            star,
            star,
            star,
            ("^+", 1, usize::MAX),
            ("?", 0, 1),
            ("^2", 2, 2),
            ("^0", 0, 0),
        ]);
        prop_oneof![
            (inner.clone(), inner.clone()).prop_map(|(r, s)| Expression::Union(r.into(), s.into())),
            (inner.clone(), inner.clone()).prop_map(|(r, s)| Expression::Concat(r.into(), s.into())),
            (inner, repeat).prop_map(|(r, how)| Expression::Repeat(r.into(), how)),
        ]
    })
}

impl Expression {
    fn text(&self) -> String {
        match self {
            Self::Atom(atom) => (*atom).to_owned(),
            Self::Union(r, s) => format!("({}+{})", r.text(), s.text()),
            Self::Concat(r, s) => format!("({}{})", r.text(), s.text()),
            Self::Repeat(r, (sign, ..)) => format!("({}{sign})", r.text()),
        }
    }

    fn matches(&self, word: &str) -> bool {
        match self {
            Self::Atom(atom) => word == *atom || word.is_empty() && *atom == "ε",
            Self::Union(r, s) => r.matches(word) || s.matches(word),
            Self::Concat(r, s) => (0..=word.len()).any(|cut| r.matches(&word[..cut]) && s.matches(&word[cut..])),
            Self::Repeat(r, (_, fewest, most)) => r.repeats(word, *fewest, *most),
        }
    }

    fn repeats(&self, word: &str, fewest: usize, most: usize) -> bool {
        let mut cuts = usize::from(fewest == 0)..=word.len();
        word.is_empty() && fewest == 0
            || most > 0
                && cuts.any(|cut| {
                    self.matches(&word[..cut]) && self.repeats(&word[cut..], fewest.saturating_sub(1), most - 1)
                })
    }
}

fn regex(text: &str) -> Document {
    let mut document = Document::new(Kind::Regex);
    document.set_text(text);
    document
}

fn through(format: Format, document: &Document) -> Document {
    format::read(&format::write(document, format, &Options::default()).expect("it is written"))
        .expect("it reads back")
        .document
}

proptest! {
    #![proptest_config(crate::seeded(150))]

    #[test]
    fn expression_to_nfa_to_dfa_to_expression_keeps_the_language_under_every_method(expression in expression()) {
        let (source, words) = (regex(&expression.text()), words(5));
        let expected = those(&words, |word| expression.matches(word));
        prop_assert_eq!(language(&source, &words), &expected[..]);
        for how in ["to-nfa thompson", "to-nfa top-down"] {
            let nfa = convert(how, &source);
            prop_assert_eq!(language(&nfa, &words), &expected[..], "{}", how);
            let dfa = convert("determinise", &nfa);
            for back in TO_REGEX {
                let result = convert(back, &dfa);
                prop_assert_eq!(language(&result, &words), &expected[..], "{}, {}: {}", how, back, result.text());
                prop_assert_eq!(result.alphabet(), source.alphabet());
            }
        }
    }

    #[test]
    fn an_nfa_keeps_its_language_as_an_expression_and_as_a_grammar(nfa in nfa()) {
        let (source, words) = (nfa.document(), words(5));
        let expected = those(&words, |word| nfa.accepts(word));
        for how in TO_REGEX.into_iter().chain(["to-grammar right-linear", "to-grammar left-linear"]) {
            let result = convert(how, &source);
            prop_assert_eq!(&through(Format::Ron, &result), &result);
            for copy in [through(Format::Text, &result), convert("to-nfa", &result)] {
                prop_assert_eq!(language(&copy, &words), &expected[..], "{}: {}", how, result.text());
                prop_assert_eq!(copy.alphabet(), source.alphabet());
            }
            if result.kind() == Kind::Grammar {
                let (first, rights) = (result.text().lines().next().expect("a rule"), result.text().replace("S → ", ""));
                prop_assert_eq!(result.text().matches('ε').count(), usize::from(nfa.accepts("")));
                prop_assert!(!nfa.accepts("") || first.ends_with('ε') && !rights.contains('S'), "{}", result.text());
                prop_assert!(result.review().class == Class::RightLinear || how.ends_with("left-linear") && result.review().class == Class::LeftLinear);
            }
        }
    }
}

proptest! {
    #![proptest_config(crate::seeded(1000))]

    #[test]
    fn simplifying_keeps_the_language_and_adds_no_symbol(expression in expression()) {
        let (source, words) = (regex(&expression.text()), words(5));
        let simplified = convert("simplify", &source);
        prop_assert_eq!(language(&simplified, &words), those(&words, |word| expression.matches(word)), "{}", simplified.text());
        prop_assert!(simplified.text().matches(['a', 'b']).count() <= source.text().matches(['a', 'b']).count() << source.text().matches('^').count());
    }

    #[test]
    fn no_text_makes_a_reader_panic(text in "[abS()|+*?^2ε∅Σ\\[\\]\"\\\\{}<>'/, \n-]{0,14}", kind in prop::sample::select(vec![Kind::Regex, Kind::Grammar])) {
        let mut document = Document::new(kind);
        document.set_text(&if kind == Kind::Grammar { format!("S -> {text}") } else { text });
        prop_assert_eq!(&through(Format::Ron, &document), &document);
        if document.text_error().is_none() && document.runner().is_ok() {
            prop_assert_eq!(language(&through(Format::Text, &document), &words(3)).join(" "), language(&document, &words(3)).join(" "));
            prop_assert_eq!(through(Format::Text, &document).alphabet(), document.alphabet());
        }
    }
}

proptest! {
    #![proptest_config(crate::seeded(30))]

    #[test]
    fn the_recorded_steps_end_in_the_expression_or_automaton_that_is_returned(expression in expression(), dfa in dfa()) {
        let (source, machine) = (regex(&expression.text()), dfa.nfa().document());
        for (how, input) in TO_REGEX.map(|how| (how, &machine)).into_iter().chain([("simplify", &source), ("to-nfa thompson", &source), ("to-nfa top-down", &source)]) {
            let worked = apply(how, &[input], |options| options.steps = true);
            let (plain, working) = (convert(how, input), worked.solution.expect("it was asked for").working);
            prop_assert_eq!((worked.document.text(), worked.document.sketch()), (plain.text(), plain.sketch()));
            let last = working.sections.last().expect("there are steps");
            if plain.kind() == Kind::Regex {
                let mut lines = last.steps.iter().flat_map(|step| &step.lines).filter(|line| matches!(line, deltapad_engine::steps::Line::Equation(_)));
                let equation = lines.next_back().expect("an equation").text().to_string();
                let shown = equation.rsplit("= ").next().expect("a side");
                prop_assert!(shown.ends_with('…') || through(Format::Text, &regex(shown)).text() == plain.text(), "{}: {} against {}", how, shown, plain.text());
            } else if let Some(result) = last.result {
                prop_assert_eq!(&working.sketches[result], &plain.sketch());
            }
        }
    }

    #[test]
    fn thompsons_automaton_is_drawn_without_collisions(expression in expression()) {
        let faults = Faults::of(&convert("to-nfa thompson", &regex(&expression.text())).scene());
        prop_assert_eq!(faults.collisions(), 0, "{}: {:?}", expression.text(), faults);
    }
}

#[test]
fn results_are_what_a_person_would_write() {
    for text in ["(0+1)*01", "(a+b)*abb", "(a+b)*aba(a+b)*", "ab(a+b)*", "0*1*2*", "(a+b)*(aa+bb)(a+b)*", "(aa)*"] {
        let dfa = convert("minimise", &regex(text));
        TO_REGEX.into_iter().for_each(|how| assert_eq!(convert(how, &dfa).text(), text, "{how}"));
    }
    for (long, short) in [
        ("ε+1*(011)*(1*(011)*)*", "(1+011)*"),
        ("∅*a+b∅", "a"),
        ("(a*b*)*", "(a+b)*"),
        ("0*+0*1^+", "0*1*"),
        ("(1+00*1)+(1+00*1)(0+10*1)*(0+10*1)", "0*1(0+10*1)*"),
    ] {
        assert_eq!(convert("simplify", &regex(long)).text(), short);
    }
}

#[test]
fn states_are_eliminated_in_the_order_that_is_given() {
    let machine = convert("minimise", &regex("(a+b)*ab"));
    let order: Vec<String> = machine.states().iter().rev().map(|state| state.name.to_string()).collect();
    let solution = apply("to-regex", &[&machine], |options| (options.order, options.steps) = (order.clone(), true))
        .solution
        .expect("it was asked for");
    let steps = solution.working.sections[0].steps.iter().filter(|step| step.sketch.is_some());
    let eliminated: Vec<String> = steps
        .filter_map(|step| {
            Some(step.lines[0].text().to_string().strip_prefix("Eliminate ")?.trim_end_matches('.').to_owned())
        })
        .collect();
    assert_eq!(eliminated, order);
}

#[test]
fn an_expression_that_grows_past_the_limit_is_refused() {
    let dfa = convert("minimise", &regex("(a+b)*a(a+b)^6"));
    let ladder = convert("to-nfa top-down", &regex(&format!("{}a{}", "(a".repeat(95), "b)*".repeat(95))));
    assert_eq!(language(&convert("to-regex", &ladder), &words(2)), ["", "ab"]);
    for method in ["elimination", "arden", "kleene"] {
        let mut options = operation::Options::default();
        options.method = Some(method.to_owned());
        let outcome =
            operation::find("to-regex").and_then(|operation| operation.apply(&[&dfa], &options, &Budget::default()));
        assert_eq!(outcome.err().map(|error| error.kind), Some(ErrorKind::Limit), "{method}");
    }
}
