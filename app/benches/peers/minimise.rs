//! From a file to the minimal DFA, as whole processes. All three must find the same number of states.

use std::path::Path;

use deltapad_engine::text::grouped;

use crate::machines::Nfa;
use crate::{Cost, Result, cost, heading};

const OURS: &str = "\"$DELTAPAD\" convert minimise machine.txt --info";
const FOMA: &str = "foma -q -e 'read att machine.att' -e 'determinize net' -e 'minimize net' -e 'print size' -s";
const OPENFST: &str = "fstcompile machine.att | fstdeterminize | fstminimize | fstinfo --test_properties=false";

/// The number that stands next to the word `states`, at the distance `offset` in words.
fn states(cost: &Cost, offset: isize) -> Option<usize> {
    let words: Vec<&str> = cost.printed.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    words.get(words.iter().rposition(|word| *word == "states")?.checked_add_signed(offset)?)?.parse().ok()
}

pub fn report(folder: &Path) -> Result<()> {
    heading(&["Minimising", "Result", "Deltapad", "foma", "OpenFst", "Best peer ÷ Deltapad"]);
    for (name, nfa) in [
        ("20th symbol from the end", Nfa::from_the_end(20)),
        ("17th symbol from the end", Nfa::from_the_end(17)),
        ("Random NFA, 200 states", Nfa::random(200)),
        ("Random NFA, 20 states", Nfa::random(20)),
        ("Union of 10,000 words", Nfa::words(10_000)),
        ("Union of 1,000 words", Nfa::words(1000)),
        ("Random DFA, 100,000 states", Nfa::random_dfa(100_000)),
        ("Random DFA, 10,000 states", Nfa::random_dfa(10_000)),
    ] {
        std::fs::write(folder.join("machine.txt"), nfa.notation())?;
        std::fs::write(folder.join("machine.att"), nfa.att())?;
        let (ours, foma, openfst) = (cost(folder, OURS)?, cost(folder, FOMA)?, cost(folder, OPENFST)?);
        let count = serde_json::from_str::<serde_json::Value>(&ours.printed)?["states"]
            .as_u64()
            .ok_or("no count of states")? as usize;
        // The peers leave the trap state out.
        let found = [states(&foma, -1), states(&openfst, 1)];
        if !found.iter().all(|&found| found == Some(count) || found == Some(count - 1)) {
            return Err(format!("{name}: Deltapad finds {count} states, and its peers {found:?}").into());
        }
        println!(
            "| {name} | {} states | {ours} | {foma} | {openfst} | {:.1} |",
            grouped(count),
            foma.seconds.min(openfst.seconds) / ours.seconds
        );
    }
    Ok(())
}
