//! Each builder, against the sentence that describes its language.

use deltapad_engine::build::{BUILDERS, Lexer};
use deltapad_engine::{Budget, Document, Result};
use proptest::prelude::*;

use crate::plain::*;

fn build(name: &str, values: &[&str]) -> Result<Document> {
    BUILDERS.iter().find(|builder| builder.name == name).expect("a builder").build(values, &Budget::default())
}

proptest! {
    #![proptest_config(crate::seeded(60))]

    #[test]
    fn patterns_accept_what_they_say(pattern in "[ab]{0,4}", others in prop::collection::vec("[ab]{1,4}", 1..4), n in 1..6usize, remainder in 0..6usize) {
        let (words, list, modulus, remainder) = (words(7), others.join(", "), n.to_string(), remainder % n);
        let cases: [(&str, &[&str], Definition<'_>); 8] = [
            ("starts-with", &["a, b", &pattern], &|word| word.starts_with(&pattern)),
            ("ends-with", &["a, b", &pattern], &|word| word.ends_with(&pattern)),
            ("contains", &["a, b", &pattern], &|word| word.contains(&pattern)),
            ("length", &["a, b", &modulus, &remainder.to_string()], &|word| word.len() % n == remainder),
            ("count", &["a, b", &modulus, &remainder.to_string(), "b"], &|word| word.matches('b').count() % n == remainder),
            ("from-end", &["a, b", &modulus, "b"], &|word| word.chars().rev().nth(n - 1) == Some('b')),
            ("words", &[&list], &|word| others.iter().any(|other| other == word)),
            ("keywords", &["a-z", &list], &|word| others.iter().any(|other| word.ends_with(other))),
        ];
        for (name, values, is_in) in cases {
            prop_assert_eq!(language(&build(name, values)?, &words), those(&words, is_in), "{}", name);
        }
    }

    #[test]
    fn numerals_are_accepted_if_their_number_divides(divisor in 1..20u32, base in 2..=36u32) {
        let numeral = |number: u32| [base.pow(2), base, 1].iter().filter_map(|place| char::from_digit(number / place % base, base)).collect::<String>();
        let numerals: Vec<String> = (0..base.pow(3).min(400)).map(numeral).collect();
        let divides = |text: &str| u32::from_str_radix(text, base).is_ok_and(|number| number % divisor == 0);
        prop_assert_eq!(language(&build("divisible", &[&divisor.to_string(), &base.to_string()])?, &numerals), those(&numerals, divides));
    }

    #[test]
    fn a_lexer_takes_the_longest_match_and_then_the_first_rule(text in "[if01 ?]{0,12}") {
        let rules: [(&str, Definition<'_>); 4] = [
            ("if", &|text| text == "if"),
            ("name", &|text| text.starts_with(['i', 'f']) && text.chars().all(char::is_alphanumeric)),
            ("number", &|text| text.chars().all(|c| c.is_ascii_digit())),
            ("pair", &|text| text == "? "),
        ];
        let lexer = Lexer::new("if = \"if\"\nname = [a-z][a-z0-9]*\nnumber = [0-9]+\npair = \\?\" \"", &Budget::default())?;
        let mut rest = text.as_str();
        for token in lexer.split(&text) {
            let longest = (1..=rest.len()).rev().find_map(|length| Some((Some(rules.iter().find(|rule| rule.1(&rest[..length]))?.0), length)));
            let (name, length) = longest.unwrap_or((None, 1));
            prop_assert_eq!((token.name, token.text.as_str()), (name, &rest[..length]));
            rest = &rest[length..];
        }
        prop_assert_eq!(rest, "");
    }

    #[test]
    fn a_circuit_does_what_its_equations_say(inputs in prop::collection::vec(any::<(bool, bool)>(), 0..8)) {
        let machine = build("circuit", &["next A = x ^ A y + !B\nB+ = (A + B')x\nout = A ⊕ B & y\nz = 1 (x y)'"])?;
        let (mut a, mut b, mut expected) = (false, false, String::new());
        for &(x, y) in &inputs {
            expected += &format!("{}{}", u8::from(a ^ (b & y)), u8::from(!(x & y)));
            (a, b) = ((x ^ (a & y)) | !b, (a | !b) & x);
        }
        let word = inputs.iter().map(|&(x, y)| format!("{}{} ", u8::from(x), u8::from(y))).collect();
        prop_assert_eq!(runs(&machine, &[word])[0].output_text(), expected);
    }
}

#[test]
fn every_builder_works_on_its_examples_and_names_what_is_wrong() {
    for builder in BUILDERS {
        let examples: Vec<&str> = builder.fields.iter().map(|field| field.example).collect();
        assert!(
            builder.build(&examples, &Budget::default()).is_ok_and(|document| document.states().len() > 1),
            "{}",
            builder.name
        );
    }
    for (name, values, message) in [
        ("contains", &["a, b", "abc"][..], "Word: c is not in the alphabet"),
        ("length", &["a", "0", "0"], "Modulus: give a whole number from 1 to 5,000"),
        ("length", &["a", "3", "3"], "Remainders: give a whole number from 0 to 2"),
        ("lexer", &["a = a\nb = (b"], "line 2, column 5: this ( is not closed"),
        ("lexer", &["a = a*"], "line 1: a matches the empty word, which is no token"),
        ("circuit", &["next A = A + "], "line 1, column 14: a name, 0, 1 or ( must stand here"),
    ] {
        assert_eq!(build(name, values).err().map(|error| error.to_string()).as_deref(), Some(message));
    }
}
