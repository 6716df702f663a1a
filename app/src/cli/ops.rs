//! `deltapad ops`

use deltapad_engine::operation::OPERATIONS;

use super::io::{self, Outcome, Status};

pub fn run() -> Outcome {
    let mut text = String::new();
    for operation in OPERATIONS {
        let kinds: Vec<&str> = operation.inputs.iter().chain(operation.also).map(|kind| kind.code()).collect();
        let count = if operation.operands == 2 { "two of " } else { "" };
        text += &format!("{}\n    {}\n    takes: {count}{}\n", operation.name, operation.help, kinds.join(", "));
        if !operation.methods.is_empty() {
            let methods: Vec<&str> = operation.methods.iter().map(|method| method.name).collect();
            text += &format!("    methods: {}\n", methods.join(", "));
        }
    }
    io::print(text)?;
    Ok(Status::Done)
}
