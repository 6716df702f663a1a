//! From the bytes of a file to text, whatever program saved it.

use encoding_rs::{BIG5, EUC_KR, Encoding, GBK, SHIFT_JIS, UTF_16BE, UTF_16LE, WINDOWS_1252, WINDOWS_1253};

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
                let (encoding, is_sure) =
                    declared(bytes).map_or_else(|| (likely_code_page(bytes), false), |encoding| (encoding, true));
                let warning = (!is_sure)
                    .then(|| format!("The file is not UTF-8, and was read as {}.", encoding.name().replace('w', "W")));
                (encoding.decode_without_bom_handling(bytes).0, warning)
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

/// The code page that the declaration of an XML file names.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let label = head.strip_prefix("<?xml")?.split_once("?>")?.0.split_once("encoding=")?.1.split(['"', '\'']).nth(1)?;
    Encoding::for_label(label.as_bytes())
        .filter(|encoding| encoding.is_ascii_compatible() && *encoding != encoding_rs::UTF_8)
}

/// The first code page in which all that is not ASCII is a sign of the notation. In a Western page, the bytes of the Greek
/// signs are letters of words, so they count only where they stand by themselves.
fn likely_code_page(bytes: &[u8]) -> &'static Encoding {
    let has_only_signs = |encoding: &&'static Encoding| {
        let text: Vec<char> =
            encoding.decode_without_bom_handling(&bytes[..bytes.len().min(100_000)]).0.chars().collect();
        let is_letter = |at: usize| text.get(at).is_some_and(char::is_ascii_alphabetic);
        let is_sign = |(at, &c): (usize, &char)| {
            c.is_ascii() || c == '→' || "δελΣφ".contains(c) && !is_letter(at.wrapping_sub(1)) && !is_letter(at + 1)
        };
        text.iter().enumerate().all(is_sign) && !text.iter().all(char::is_ascii)
    };
    [WINDOWS_1253, GBK, SHIFT_JIS, EUC_KR, BIG5].into_iter().find(has_only_signs).unwrap_or(WINDOWS_1252)
}
