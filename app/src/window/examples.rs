//! The examples that are built into the program.

use deltapad_engine::{Budget, Document, Result, format};

pub struct Example {
    pub title: &'static str,
    pub caption: &'static str,
    source: &'static str,
}

impl Example {
    pub fn document(&self, budget: &Budget) -> Result<Document> {
        let mut document = format::read_text(self.source)?.document;
        document.lay_out(budget)?;
        Ok(document)
    }
}

macro_rules! example {
    ($file:literal, $title:literal, $caption:literal) => {
        Example {
            title: $title,
            caption: $caption,
            source: include_str!(concat!("../../../assets/examples/", $file, ".ron")),
        }
    };
}

pub const UNIVERSAL: Example = example!("universal", "The universal machine", "Turing: runs a binary code");

pub static EXAMPLES: &[Example] = &[
    example!("contains-aba", "Contains aba", "DFA: remembers how far it has come"),
    example!("multiples-of-three", "Multiples of three", "DFA: binary numbers by remainder"),
    example!("odd-and-even", "Odd a, even b", "DFA: two counters at once"),
    example!("wasteful", "Too many states", "DFA: try minimising it"),
    example!("second-from-end", "Second from the end", "NFA: try determinising it"),
    example!("cat-or-car", "Ends in cat or car", "NFA: “other” is every other symbol"),
    example!("two-or-three", "Twos or threes", "ε-NFA: a union of two cycles"),
    example!("decimal", "Decimal numbers", "ε-NFA: an optional sign"),
    example!("turnstile", "Turnstile", "Mealy: symbols that are words"),
    example!("detect-101", "Detect 101", "Mealy: try its Moore form"),
    example!("serial-adder", "Serial adder", "Mealy: the state is the carry"),
    example!("traffic-light", "Traffic light", "Moore: each state has an output"),
    example!("ends-in-abb", "Ends in abb", "Expression: try its automaton"),
    example!("no-two-ones", "No two ones in a row", "Expression: try simplifying it"),
    example!("arithmetic", "Arithmetic", "Grammar: run a+a*a for its tree"),
    example!("balanced", "Balanced brackets", "Grammar: try its automaton"),
    example!("dangling-else", "Dangling else", "Grammar: search for ambiguity"),
    example!("untidy-grammar", "An untidy grammar", "Grammar: try its normal forms"),
    example!("three-counts-grammar", "Three counts, by rules", "Grammar: context-sensitive"),
    example!("as-then-bs", "As many b as a", "PDA: deterministic"),
    example!("even-palindromes", "Even palindromes", "PDA: guesses the middle"),
    example!("three-counts-stacks", "Three counts, by stacks", "PDA: two stacks"),
    example!("matching-counts", "As many b as a, by tape", "Turing: crosses off pairs"),
    example!("three-counts", "Three counts, by tape", "Turing: aⁿbⁿcⁿ"),
    example!("palindromes", "Palindromes", "Turing: compares the ends"),
    example!("ones-complement", "One’s complement", "Turing: the tape is the output"),
    example!("twos-complement", "Two’s complement", "Turing: from the right"),
    example!("addition", "Addition", "Turing: type 3, 4"),
    example!("subtraction", "Subtraction", "Turing: never below zero"),
    example!("multiplication", "Multiplication", "Turing: by repeated copying"),
    example!("busy-beaver", "Busy beaver", "Turing: 47,176,870 steps from nothing"),
    example!("one-way", "Falling off", "Turing: a one-way tape"),
    example!("two-tapes", "Copy and compare", "Turing: two tapes, for w#w"),
    example!("two-heads", "Two readers", "Turing: two heads on one tape"),
    example!("staircase", "Staircase", "Turing: a grid"),
    example!("guess-the-middle", "A word twice", "Turing: nondeterministic"),
    example!("powers-of-two", "Powers of two", "Turing: linear bounded"),
    example!("binary-numbers", "Binary numbers", "Turing: an enumerator"),
    example!("doubling-counter", "Twice as many b", "Counter machine"),
    UNIVERSAL,
    example!("post", "Post’s tiles", "Correspondence: four will do"),
    example!("post-modified", "The first tile is given", "Correspondence: try the reduction"),
];

#[cfg(test)]
mod tests {
    use super::*;
    use deltapad_engine::diagram::Faults;
    use deltapad_engine::document::{Problem, Severity};

    #[test]
    fn every_example_is_tidy_and_passes_its_own_tests() -> Result<()> {
        for example in EXAMPLES {
            let document = example.document(&Budget::default())?;
            let runner = document.runner()?;
            assert!(!document.tests().is_empty(), "{}", example.title);
            assert!(
                !document.kind().is_machine() || Faults::of(&document.scene()).collisions() == 0,
                "{}",
                example.title
            );
            let is_meant = |problem: &Problem| problem.severity == Severity::Remark || example.title.contains("untidy");
            assert!(document.review().problems.iter().all(is_meant), "{}", example.title);
            for test in document.tests() {
                let run = runner.run(&runner.alphabet().read_word(&test.word), &Budget::default())?;
                assert!(test.is_met_by(&run), "{}: {}", example.title, test.word);
            }
        }
        Ok(())
    }
}
