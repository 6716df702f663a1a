//! From the bytes of a file to text, whatever program saved it.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::{Error, Result};

/// The text in `bytes` with its line ends made `\n`, and a warning if its encoding had to be assumed.
///
/// # Errors
/// If the bytes are not text.
pub fn decode(bytes: &[u8]) -> Result<(String, Option<String>)> {
    let marked = Encoding::for_bom(bytes).map(|(encoding, length)| (encoding, &bytes[length..]));
    let (text, warning) =
        match (marked.or_else(|| unmarked_utf16(bytes).map(|encoding| (encoding, bytes))), str::from_utf8(bytes)) {
            (Some((encoding, rest)), _) => {
                let (text, is_damaged) = encoding.decode_without_bom_handling(rest);
                if is_damaged {
                    let line = text.split('\u{fffd}').next().unwrap_or_default().matches('\n').count() + 1;
                    return Err(Error::input(format!("the file is damaged: this is not valid {}", encoding.name()))
                        .on_line(line));
                }
                (text, None)
            }
            (None, Ok(text)) => (text.into(), None),
            (None, Err(_)) => {
                let warning = "The file is not UTF-8, and was read as Windows-1252.".to_owned();
                (WINDOWS_1252.decode_without_bom_handling(bytes).0, Some(warning))
            }
        };
    if text.contains('\0') {
        return Err(Error::input("this is not a text file"));
    }
    Ok((if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text.into_owned() }, warning))
}

/// Mostly Latin text in UTF-16 has a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(2000)];
    let zeros = |offset: usize| sample.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|&(offset, _)| zeros(offset) * 4 > sample.len())
        .map(|found| found.1)
}
