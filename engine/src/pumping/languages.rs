//! The languages of the game, each with its test of membership and the outline of its proof.

use super::{Lemma, marked};
use crate::text::{Text, prose};

/// A language to play on.
#[derive(Debug)]
#[non_exhaustive]
pub struct Language {
    /// The lemma that is played on it.
    pub lemma: Lemma,
    /// Its name in words.
    pub title: &'static str,
    /// Its symbols, which are ASCII letters.
    pub symbols: &'static str,
    name: &'static str,
    pub(super) has: fn(&[u8]) -> bool,
    /// A member with at least p symbols. Where the lemma fails, it is the word of the proof.
    long_word: fn(usize) -> Vec<u8>,
    /// A pumping length, if it has one.
    pub(super) length: Option<usize>,
    outline: &'static str,
}

impl Language {
    /// Its definition, as in {aⁿbⁿ}.
    pub fn definition(&self) -> Text {
        marked(&format!("${}$", self.name))
    }

    pub(super) fn outline(&self) -> Text {
        let class = prose!(if self.lemma == Lemma::Regular { "regular" } else { "context-free" });
        match self.length {
            Some(_) => prose!("The language satisfies the lemma. {}", marked(self.outline)),
            None => prose!(
                "{} {} So no {} works, and the language is not {}.",
                marked("Let $p$ be any length."),
                marked(self.outline),
                marked("$p$"),
                class
            ),
        }
    }

    /// Words to try for the length `p`: its long word, and then its shortest that are long enough.
    pub(super) fn candidates(&self, p: usize) -> Vec<Vec<u8>> {
        const MOST_TRIED: usize = 3000;
        let symbols = self.symbols.as_bytes();
        let word = |length: u32, number: usize| {
            (0..length).map(|at| symbols[number / symbols.len().pow(at) % symbols.len()]).collect::<Vec<u8>>()
        };
        let words = (p as u32..p as u32 + 3)
            .flat_map(|length| (0..symbols.len().pow(length)).map(move |number| word(length, number)));
        std::iter::once((self.long_word)(p)).chain(words.take(MOST_TRIED).filter(|word| (self.has)(word))).collect()
    }
}

/// The numbers of a, b, c and d, if they come in that order.
fn runs(word: &[u8]) -> Option<[usize; 4]> {
    word.is_sorted().then(|| b"abcd".map(|symbol| count(word, symbol)))
}

fn count(word: &[u8], symbol: u8) -> usize {
    word.iter().filter(|&&other| other == symbol).count()
}

/// Each of `symbols`, as often as its count says.
fn spelled<const N: usize>(symbols: &str, counts: [usize; N]) -> Vec<u8> {
    symbols.bytes().zip(counts).flat_map(|(symbol, count)| vec![symbol; count]).collect()
}

fn is_twice(word: &[u8]) -> bool {
    word[..word.len() / 2] == word[word.len() / 2..]
}

fn is_palindrome(word: &[u8]) -> bool {
    word.iter().eq(word.iter().rev())
}

fn is_prime(word: &[u8]) -> bool {
    word.len() > 1 && (2..=word.len().isqrt()).all(|divisor| !word.len().is_multiple_of(divisor))
}

fn prime_word(p: usize) -> Vec<u8> {
    (p + 2..).map(|length| vec![b'a'; length]).find(|word| is_prime(word)).unwrap_or_default()
}

fn is_square(word: &[u8]) -> bool {
    word.len().isqrt().pow(2) == word.len()
}

/// Those of the regular lemma, and then those of the context-free one. Some satisfy their lemma.
pub static LANGUAGES: &[Language] = &[
    Language {
        lemma: Lemma::Regular,
        title: "As many b as a",
        name: "{a^nb^n}",
        symbols: "ab",
        has: |word| matches!(runs(word), Some([a, b, 0, 0]) if a == b),
        long_word: |p| spelled("ab", [p, p]),
        length: None,
        outline: "Take $w = a^pb^p$. As $|xy| ≤ p$, $y = a^k$ with $k ≥ 1$. Then $xy^2z = a^{p+k}b^p$ has too many $a$.",
    },
    Language {
        lemma: Lemma::Regular,
        title: "Twice as many b",
        name: "{a^nb^{2n}}",
        symbols: "ab",
        has: |word| matches!(runs(word), Some([a, b, 0, 0]) if 2 * a == b),
        long_word: |p| spelled("ab", [p, 2 * p]),
        length: None,
        outline: "Take $w = a^pb^{2p}$. As $|xy| ≤ p$, $y = a^k$ with $k ≥ 1$. Then $xy^2z = a^{p+k}b^{2p}$ has too few $b$.",
    },
    Language {
        lemma: Lemma::Regular,
        title: "Repeated ab",
        name: "{(ab)^n}",
        symbols: "ab",
        has: |word| word.chunks(2).all(|pair| pair == b"ab"),
        long_word: |p| b"ab".repeat(p),
        length: Some(2),
        outline: "Take $p = 2$. Every such word starts with $ab$. With $x = ε$ and $y = ab$, pumping only changes the number of pairs. The language is regular.",
    },
    Language {
        lemma: Lemma::Regular,
        title: "More a than b",
        name: "{a^nb^m : n > m}",
        symbols: "ab",
        has: |word| matches!(runs(word), Some([a, b, 0, 0]) if a > b),
        long_word: |p| spelled("ab", [p + 1, p]),
        length: None,
        outline: "Take $w = a^{p+1}b^p$. As $|xy| ≤ p$, $y = a^k$ with $k ≥ 1$. Pumping up does no harm, but $xy^0z = a^{p+1−k}b^p$ has no more $a$ than $b$.",
    },
    Language {
        lemma: Lemma::Regular,
        title: "A word twice",
        name: "{ww}",
        symbols: "ab",
        has: is_twice,
        long_word: |p| spelled("abab", [p, 1, p, 1]),
        length: None,
        outline: "Take $w = a^pba^pb$. As $|xy| ≤ p$, $y = a^k$ with $k ≥ 1$. Each half of $xy^2z = a^{p+k}ba^pb$ would have to end in its one $b$, but those pieces differ in length.",
    },
    Language {
        lemma: Lemma::Regular,
        title: "An even number of a",
        name: "{w : w$ has an even number of $a}",
        symbols: "ab",
        has: |word| count(word, b'a').is_multiple_of(2),
        long_word: |p| spelled("ab", [2 * p, 1]),
        length: Some(2),
        outline: "Take $p = 2$. If one of the first two symbols is $b$, let $y$ be that $b$; otherwise let $y = aa$. Either way the number of $a$ stays even. The language is regular.",
    },
    Language {
        lemma: Lemma::Regular,
        title: "Palindromes",
        name: "{w : w = w^R}",
        symbols: "ab",
        has: is_palindrome,
        long_word: |p| spelled("aba", [p, 1, p]),
        length: None,
        outline: "Take $w = a^pba^p$. As $|xy| ≤ p$, $y = a^k$ with $k ≥ 1$. Then $xy^2z = a^{p+k}ba^p$ has its $b$ off the middle.",
    },
    Language {
        lemma: Lemma::Regular,
        title: "Equal counts",
        name: "{w : w$ has as many $a$ as $b}",
        symbols: "ab",
        has: |word| 2 * count(word, b'a') == word.len(),
        long_word: |p| spelled("ab", [p, p]),
        length: None,
        outline: "A word like $(ab)^p$ can be pumped, so take $w = a^pb^p$. As $|xy| ≤ p$, $y = a^k$ with $k ≥ 1$, and $xy^2z$ has $k$ more $a$ than $b$.",
    },
    Language {
        lemma: Lemma::Regular,
        title: "As many ab as ba",
        name: "{w : w$ has as many $ab$ as $ba}",
        symbols: "ab",
        has: |word| word.first() == word.last(),
        long_word: |p| spelled("aba", [p, p, p]),
        length: Some(3),
        outline: "These are just the words that end with the symbol that they start with. Take $p = 3$, and let $y$ be the second symbol: pumping it changes neither end. The language is regular.",
    },
    Language {
        lemma: Lemma::Regular,
        title: "Primes",
        name: "{a^n : n$ is prime$}",
        symbols: "a",
        has: is_prime,
        long_word: prime_word,
        length: None,
        outline: "Take $w = a^n$ for a prime $n ≥ p$, and let $|y| = k ≥ 1$. Then $xy^{n+1}z$ has $n + nk = n(1 + k)$ symbols, which is not a prime.",
    },
    Language {
        lemma: Lemma::Regular,
        title: "Squares",
        name: "{a^n : n$ is a square$}",
        symbols: "a",
        has: is_square,
        long_word: |p| spelled("a", [p * p]),
        length: None,
        outline: "Take the word of $p^2$ symbols. As $1 ≤ |y| ≤ p$, the length of $xy^2z$ lies strictly between $p^2$ and $(p + 1)^2$.",
    },
    Language {
        lemma: Lemma::Regular,
        title: "Equal after one a",
        name: "{a^ib^jc^k : j = k$ if $i = 1}",
        symbols: "abc",
        has: |word| matches!(runs(word), Some([a, b, c, 0]) if a != 1 || b == c),
        long_word: |p| spelled("abc", [1, p, p]),
        length: Some(2),
        outline: "Take $p = 2$. If the word has exactly two $a$, let $y = aa$; otherwise let $y$ be its first symbol. Yet the language is not regular, as its words with one $a$ are $ab^nc^n$. The lemma can only ever show that a language is not regular.",
    },
    Language {
        lemma: Lemma::ContextFree,
        title: "Three counts",
        name: "{a^nb^nc^n}",
        symbols: "abc",
        has: |word| matches!(runs(word), Some([a, b, c, 0]) if a == b && b == c),
        long_word: |p| spelled("abc", [p; 3]),
        length: None,
        outline: "Take $w = a^pb^pc^p$. As $|vxy| ≤ p$, $vy$ lacks $a$ or lacks $c$. So $uv^2xy^2z$ has more of some symbol, but not of all three.",
    },
    Language {
        lemma: Lemma::ContextFree,
        title: "As many b as a",
        name: "{a^nb^n}",
        symbols: "ab",
        has: |word| matches!(runs(word), Some([a, b, 0, 0]) if a == b),
        long_word: |p| spelled("ab", [p, p]),
        length: Some(2),
        outline: "Take $p = 2$. Let $v$ be the last $a$, $x = ε$, and $y$ the first $b$. Both counts then change together. The language is context-free.",
    },
    Language {
        lemma: Lemma::ContextFree,
        title: "A word twice",
        name: "{ww}",
        symbols: "ab",
        has: is_twice,
        long_word: |p| spelled("abab", [p; 4]),
        length: None,
        outline: "$a^pba^pb$ can be pumped, so take $w = a^pb^pa^pb^p$. As $|vxy| ≤ p$, it touches at most two neighbouring runs. So $uv^0xy^0z$ has a run that is shorter than its partner in the other half.",
    },
    Language {
        lemma: Lemma::ContextFree,
        title: "Palindromes",
        name: "{w : w = w^R}",
        symbols: "ab",
        has: is_palindrome,
        long_word: |p| spelled("aba", [p, 1, p]),
        length: Some(2),
        outline: "Take $p = 2$. Let $v$ be the middle symbol, or the middle two, and $x = y = ε$. The word stays the same backwards. The language is context-free.",
    },
    Language {
        lemma: Lemma::ContextFree,
        title: "Rising counts",
        name: "{a^ib^jc^k : i ≤ j ≤ k}",
        symbols: "abc",
        has: |word| matches!(runs(word), Some([a, b, c, 0]) if a <= b && b <= c),
        long_word: |p| spelled("abc", [p; 3]),
        length: None,
        outline: "Take $w = a^pb^pc^p$. If $vy$ has no $c$, pump up: $a$ or $b$ then outnumbers $c$. Otherwise it has no $a$, so pump down: $a$ then outnumbers $c$.",
    },
    Language {
        lemma: Lemma::ContextFree,
        title: "Crossed counts",
        name: "{a^nb^mc^nd^m}",
        symbols: "abcd",
        has: |word| matches!(runs(word), Some([a, b, c, d]) if a == c && b == d),
        long_word: |p| spelled("abcd", [p; 4]),
        length: None,
        outline: "Take $w = a^pb^pc^pd^p$. As $|vxy| ≤ p$, it cannot hold both $a$ and $c$, nor both $b$ and $d$. So pumping changes a count without its partner.",
    },
    Language {
        lemma: Lemma::ContextFree,
        title: "Twice as many b",
        name: "{a^nb^{2n}}",
        symbols: "ab",
        has: |word| matches!(runs(word), Some([a, b, 0, 0]) if 2 * a == b),
        long_word: |p| spelled("ab", [p, 2 * p]),
        length: Some(3),
        outline: "Take $p = 3$. Let $v$ be the last $a$, $x = ε$, and $y$ the first two $b$. The counts keep their ratio. The language is context-free.",
    },
    Language {
        lemma: Lemma::ContextFree,
        title: "Three equal counts",
        name: "{w : w$ has as many $a$ as $b$ as $c}",
        symbols: "abc",
        has: |word| b"abc".iter().all(|&symbol| 3 * count(word, symbol) == word.len()),
        long_word: |p| spelled("abc", [p; 3]),
        length: None,
        outline: "A word like $(abc)^p$ can be pumped, so take $w = a^pb^pc^p$. As $|vxy| ≤ p$, $vy$ lacks $a$ or lacks $c$, and pumping makes the counts differ.",
    },
    Language {
        lemma: Lemma::ContextFree,
        title: "Primes",
        name: "{a^n : n$ is prime$}",
        symbols: "a",
        has: is_prime,
        long_word: prime_word,
        length: None,
        outline: "Take $w = a^n$ for a prime $n ≥ p$, and let $|vy| = k ≥ 1$. With $i = n + 1$ the word has $n(1 + k)$ symbols, which is not a prime.",
    },
    Language {
        lemma: Lemma::ContextFree,
        title: "Squares",
        name: "{a^n : n$ is a square$}",
        symbols: "a",
        has: is_square,
        long_word: |p| spelled("a", [p * p]),
        length: None,
        outline: "Take the word of $p^2$ symbols. As $1 ≤ |vy| ≤ p$, the length of $uv^2xy^2z$ lies strictly between $p^2$ and $(p + 1)^2$.",
    },
    Language {
        lemma: Lemma::ContextFree,
        title: "Equal after any a",
        name: "{a^ib^jc^kd^l : j = k = l$ if $i ≥ 1}",
        symbols: "abcd",
        has: |word| matches!(runs(word), Some([a, b, c, d]) if a == 0 || b == c && c == d),
        long_word: |p| spelled("abcd", [1, p, p, p]),
        length: Some(1),
        outline: "Take $p = 1$, and let $v$ be the first symbol. Yet the language is not context-free, as its words with one $a$ are $ab^nc^nd^n$. The lemma can only ever show that a language is not context-free.",
    },
];
