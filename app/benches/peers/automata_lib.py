"""Runs a^n b^n on the machines of runs.rs with automata-lib, and prints the seconds that the run alone takes."""

import sys
import time
from collections.abc import Callable

from automata.pda.dpda import DPDA
from automata.tm.dtm import DTM


def turing() -> Callable[[str], bool]:
    machine = DTM(
        states=set("srlef"),
        input_symbols=set("ab"),
        tape_symbols=set("abXYB"),
        transitions={
            "s": {"a": ("r", "X", "R"), "Y": ("e", "Y", "R")},
            "r": {"a": ("r", "a", "R"), "Y": ("r", "Y", "R"), "b": ("l", "Y", "L")},
            "l": {"a": ("l", "a", "L"), "Y": ("l", "Y", "L"), "X": ("s", "X", "R")},
            "e": {"Y": ("e", "Y", "R"), "B": ("f", "B", "R")},
        },
        initial_state="s",
        blank_symbol="B",
        final_states={"f"},
    )
    return lambda word: bool(machine.accepts_input(word))


def pushdown() -> Callable[[str], bool]:
    machine = DPDA(
        states=set("pqf"),
        input_symbols=set("ab"),
        stack_symbols=set("AZ"),
        transitions={
            "p": {"a": {"Z": ("p", ("A", "Z")), "A": ("p", ("A", "A"))}, "b": {"A": ("q", "")}},
            "q": {"b": {"A": ("q", "")}, "": {"Z": ("f", ("Z",))}},
        },
        initial_state="p",
        initial_stack_symbol="Z",
        final_states={"f"},
        acceptance_mode="final_state",
    )
    return lambda word: bool(machine.accepts_input(word))


def main() -> None:
    accepts = turing() if sys.argv[1] == "tm" else pushdown()
    word = "a" * int(sys.argv[2]) + "b" * int(sys.argv[2])
    started = time.perf_counter()
    if not accepts(word):
        sys.exit("the word was rejected")
    print(time.perf_counter() - started)


if __name__ == "__main__":
    main()
