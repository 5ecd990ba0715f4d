//! From bytes to text, whatever Excel, Notepad or gzip saved them as.

use crate::support::{Error, Limit, Result};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use flate2::read::MultiGzDecoder;
use std::{borrow::Cow, io::Read};

/// Decodes a file, and ends each of its lines with `\n`.
pub(super) fn text(bytes: &[u8]) -> Result<String> {
    let bytes = &*unzipped(bytes)?;
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err(Error::invalid("this is a workbook or an archive, not text: save it as CSV"));
    }
    // A byte-order mark overrides the guess.
    let (text, ..) = guess(bytes).decode(bytes);
    if text.contains('\0') {
        return Err(Error::invalid("this is not a text file: save it as UTF-8"));
    }
    Limit::ListBytes.check(text.len())?;
    // At most two copies of the text are alive at once.
    let plain = text.trim_end_matches('\u{1a}').replace('\u{feff}', "");
    drop(text);
    Ok(["\r\r\n", "\r\n", "\r"]
        .iter()
        .fold(plain, |text, end| if text.contains('\r') { text.replace(end, "\n") } else { text }))
}

fn unzipped(bytes: &[u8]) -> Result<Cow<'_, [u8]>> {
    if !bytes.starts_with(b"\x1f\x8b") {
        return Ok(bytes.into());
    }
    let mut plain = Vec::new();
    let mut decoder = MultiGzDecoder::new(bytes).take(Limit::ListBytes.maximum() as u64 + 1);
    let damaged = |error| Error::invalid(format!("its gzip is damaged or cut short: {error}"));
    Limit::ListBytes.check(decoder.read_to_end(&mut plain).map_err(damaged)?)?;
    Ok(plain.into())
}

/// Guesses the encoding. Fields are spelled in ASCII, so one legacy code page will do for all: a
/// wrong letter can only spoil a note, or make a row fail and be reported.
fn guess(bytes: &[u8]) -> &'static Encoding {
    let zeros = |parity| bytes.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0) * 4 > bytes.len(), zeros(1) * 4 > bytes.len()) {
        (false, true) => UTF_16LE,
        (true, false) => UTF_16BE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    }
}
