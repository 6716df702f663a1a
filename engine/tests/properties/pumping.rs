//! The pumping game against plain definitions of its languages, and the splits of the user's own.

use deltapad_engine::pumping::{self, Game, LANGUAGES, Language, Lemma, Side, Turn};
use deltapad_engine::run::Verdict;
use deltapad_engine::{Budget, format};

const PUMPING: [&str; 4] = ["Repeated ab", "An even number of a", "As many ab as ba", "Equal after"];

fn pumps(language: &Language) -> bool {
    PUMPING.iter().any(|title| language.title.starts_with(title))
        || language.lemma == Lemma::ContextFree
            && ["As many b as a", "Palindromes", "Twice as many b"].contains(&language.title)
}

/// Written from the titles, with no look at the engine's tests of membership.
fn has(language: &Language, word: &str) -> bool {
    let [a, b, c, d] = ['a', 'b', 'c', 'd'].map(|symbol| word.matches(symbol).count());
    let is = |counts: [usize; 4]| {
        word == "abcd".chars().zip(counts).map(|(symbol, count)| symbol.to_string().repeat(count)).collect::<String>()
    };
    match language.title {
        "As many b as a" => is([a, a, 0, 0]),
        "Twice as many b" => is([a, 2 * a, 0, 0]),
        "Repeated ab" => word == "ab".repeat(a),
        "More a than b" => is([a, b, 0, 0]) && a > b,
        "A word twice" => word == word[..word.len() / 2].repeat(2),
        "An even number of a" => a % 2 == 0,
        "Palindromes" => word == word.chars().rev().collect::<String>(),
        "Equal counts" => a == b,
        "As many ab as ba" => word.matches("ab").count() == word.matches("ba").count(),
        "Primes" => (1..=a).filter(|divisor| a % divisor == 0).count() == 2,
        "Squares" => (0..=a).any(|root| root * root == a),
        "Equal after one a" => is([a, b, if a == 1 { b } else { c }, 0]),
        "Three counts" => is([a, a, a, 0]),
        "Rising counts" => is([a, b, c, 0]) && a <= b && b <= c,
        "Crossed counts" => is([a, b, a, b]),
        "Three equal counts" => a == b && b == c,
        "Equal after any a" => is(if a == 0 { [0, b, c, d] } else { [a, b, b, b] }),
        other => panic!("{other} has no plain definition"),
    }
}

fn words(symbols: &str, length: usize) -> Vec<String> {
    (0..length).fold(vec![String::new()], |words, _| {
        words.iter().flat_map(|word| symbols.chars().map(move |symbol| format!("{word}{symbol}"))).collect()
    })
}

fn pumped(game: &Game, exponent: usize) -> String {
    let (word, ends) = (String::from_utf8_lossy(game.word()), [&[0], game.cuts(), &[game.word().len()]].concat());
    ends.windows(2)
        .enumerate()
        .map(|(at, ends)| word[ends[0]..ends[1]].repeat(if at % 2 == 1 { exponent } else { 1 }))
        .collect()
}

#[test]
fn each_lemma_has_languages_of_both_sorts() {
    for lemma in [Lemma::Regular, Lemma::ContextFree] {
        let own: Vec<&Language> = LANGUAGES.iter().filter(|language| language.lemma == lemma).collect();
        assert!(
            own.len() >= 8 && own.iter().any(|language| pumps(language)) && !own.iter().all(|language| pumps(language))
        );
    }
}

#[test]
fn the_program_takes_just_the_members_and_pumps_them_where_the_lemma_holds() {
    for language in LANGUAGES {
        let start = Game::new(language, Side::Fails, 0);
        for word in (0..=start.length() + 4 / language.symbols.len()).flat_map(|length| words(language.symbols, length))
        {
            let mut game = start.clone();
            assert_eq!(
                game.choose_word(&word).is_ok(),
                has(language, &word) && word.len() >= game.length(),
                "{}: {word}",
                language.title
            );
            if game.turn() == Turn::Exponent {
                assert_eq!(game.fault(game.cuts()), None);
                assert!(
                    !pumps(language) || (0..6).all(|exponent| has(language, &pumped(&game, exponent))),
                    "{}: {word}",
                    language.title
                );
                game.choose_exponent(3).expect("it is a move");
                assert_eq!(game.ending().map(|ending| ending.is_won), Some(!has(language, &pumped(&game, 3))));
            }
        }
    }
}

#[test]
fn the_program_beats_every_split_where_the_lemma_fails() {
    for (language, p) in
        LANGUAGES.iter().filter(|language| !pumps(language)).flat_map(|language| [1, 2, 3, 4].map(|p| (language, p)))
    {
        let mut start = Game::new(language, Side::Pumps, 0);
        start.choose_length(p).expect("it is a move");
        assert!(start.word().len() >= p && has(language, &String::from_utf8_lossy(start.word())), "{}", language.title);
        let longer = |cuts: &Vec<usize>| {
            Vec::from_iter(
                (cuts.last().copied().unwrap_or(0)..=start.word().len()).map(|next| [&cuts[..], &[next]].concat()),
            )
        };
        let all =
            (1..language.lemma.parts().len()).fold(vec![Vec::new()], |all, _| all.iter().flat_map(longer).collect());
        for cuts in all {
            let (mut game, window) = (start.clone(), cuts[cuts.len() - 1] - if cuts.len() == 2 { 0 } else { cuts[0] });
            assert_eq!(game.choose_split(&cuts).is_ok(), window <= p && cuts.chunks(2).any(|part| part[0] < part[1]));
            assert!(
                game.ending().is_none_or(|ending| !ending.is_won && ending.moral.to_string().contains("not a proof")),
                "{}: {cuts:?}",
                language.title
            );
        }
    }
}

#[test]
fn a_length_that_is_too_small_loses_even_where_the_lemma_holds() {
    let mut game = Game::new(
        LANGUAGES.iter().find(|language| language.title == "An even number of a").expect("it is there"),
        Side::Pumps,
        0,
    );
    assert!(game.choose_length(0).is_err() && game.choose_exponent(1).is_err());
    game.choose_length(1).and_then(|()| game.choose_split(&[0, 1])).expect("both are moves");
    assert!(game.ending().is_some_and(|ending| !ending.is_won && ending.outline.to_string().contains("p = 2")));
}

#[test]
fn words_may_be_written_with_powers() {
    let start = Game::new(&LANGUAGES[1], Side::Fails, 0);
    let (p, played) = (start.length(), |text: &str| {
        Some(start.clone()).and_then(|mut game| game.choose_word(text).ok().map(|()| game.word().len()))
    });
    for text in ["a^p b^2p", "a^pb^{2p}", "a^(p-1) a (bb)^p", "a^p b^{p+1}b^p-1"] {
        assert_eq!(played(text), Some(3 * p), "{text}");
    }
    assert_eq!(played("a¹ a^9 b^20"), Some(30));
    for text in ["a^", "a^q", "(a", "a)", "^2", "a^999", "a^{p-99}", "é", "a^99999999999999999999"] {
        assert_eq!(played(text), None, "{text}");
    }
}

#[test]
fn what_an_own_word_pumps_to_is_in_the_language() {
    for (source, word, length) in [
        ("δ a b\n->p q -\nq - r\n*r q -", "abab", "p = 3"),
        ("start: p\nfinal: r\nδ(p, ε) = q\nδ(q, a) = {p, r}\nδ(q, ε) = p", "aaa", "p = 3"),
        ("regex: a(bc)*d", "abcbcd", "pumping length"),
        ("S -> aSb | T\nT -> c | T", "aacbb", "p = 3^3 = 27"),
        ("E -> E+E | (E) | a", "(a+a)", "p = 3^2 = 9"),
    ] {
        let document = format::read_text(source).expect("it is read").document;
        let (runner, budget) = (document.runner().expect("it runs"), Budget::default());
        let working =
            pumping::explain(&document, &runner.alphabet().read_word(word), &budget).expect("it is worked out").working;
        let lines = working.sections.iter().flat_map(|section| &section.steps).flat_map(|step| &step.lines);
        let lines: Vec<String> = lines.map(|line| line.text().to_string()).collect();
        assert!(lines.iter().any(|line| line.contains(length)), "{lines:?}");
        let pumped: Vec<&str> = lines
            .iter()
            .filter_map(|line| Some(line.split_once("z = ").filter(|(name, _)| name.contains('^'))?.1))
            .collect();
        assert!(
            pumped.len() == 3 && pumped[0].chars().count() < word.len() && pumped[1].len() > word.len(),
            "{lines:?}"
        );
        for word in pumped {
            assert_eq!(
                runner.run(&runner.alphabet().read_word(word), &budget).map(|run| run.verdict),
                Ok(Verdict::Accept),
                "{word}"
            );
        }
    }
}
