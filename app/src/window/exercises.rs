//! The exercises that are built into the program.

pub struct Exercise {
    pub topic: &'static str,
    pub title: &'static str,
    pub source: &'static str,
}

macro_rules! exercise {
    ($topic:literal, $file:literal, $title:literal) => {
        Exercise {
            topic: $topic,
            title: $title,
            source: include_str!(concat!("../../../assets/exercises/", $file, ".ron")),
        }
    };
}

pub static EXERCISES: &[Exercise] = &[
    exercise!("Deterministic automata", "ends-in-ab", "Ends in ab"),
    exercise!("Deterministic automata", "even-zeros", "An even number of 0"),
    exercise!("Deterministic automata", "no-bbb", "Never bbb"),
    exercise!("Deterministic automata", "same-ends", "The same at both ends"),
    exercise!("Deterministic automata", "multiples-of-five", "Multiples of five"),
    exercise!("Deterministic automata", "two-a-odd-b", "Two a, and an odd number of b"),
    exercise!("Nondeterministic automata", "third-from-end", "Third from the end"),
    exercise!("Nondeterministic automata", "aba-or-bb", "Holds aba or bb"),
    exercise!("Nondeterministic automata", "sorted-letters", "In alphabetical order"),
    exercise!("Regular expressions", "exactly-two-b", "Exactly two b"),
    exercise!("Regular expressions", "even-length", "Even length"),
    exercise!("Regular expressions", "alternating", "Taking turns"),
    exercise!("Regular expressions", "b-after-each-a", "A b after each a"),
    exercise!("Regular expressions", "not-ending-in-01", "Not ending in 01"),
    exercise!("Machines with output", "changes", "Spot the changes"),
    exercise!("Machines with output", "add-one", "Add one"),
    exercise!("Machines with output", "count-by-threes", "Count by threes"),
    exercise!("Grammars", "odd-a-grammar", "An odd number of a, by rules"),
    exercise!("Grammars", "more-b-than-a", "More b than a"),
    exercise!("Grammars", "palindrome-grammar", "Palindromes, by rules"),
    exercise!("Grammars", "equal-counts-grammar", "Equal counts in any order"),
    exercise!("Grammars", "sum-grammar", "A sum of counts"),
    exercise!("Grammars", "chomsky-form", "In Chomsky normal form"),
    exercise!("Grammars", "greibach-form", "In Greibach normal form"),
    exercise!("Pushdown automata", "twice-as-many-b", "Twice as many b"),
    exercise!("Pushdown automata", "mirror-at-c", "A mirror in the middle"),
    exercise!("Pushdown automata", "nested-brackets", "Nested brackets"),
    exercise!("Pushdown automata", "one-of-two-counts", "One of two counts"),
    exercise!("Turing machines", "cross-off-pairs", "Cross off pairs"),
    exercise!("Turing machines", "middle-a", "An a in the middle"),
    exercise!("Turing machines", "increment", "The next binary number"),
    exercise!("Turing machines", "sort-the-tape", "Sort the tape"),
];
