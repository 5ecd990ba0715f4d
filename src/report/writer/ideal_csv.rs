//! The CSV line of an ideal whose numbers fit words, made with no allocation: lists have millions.

use super::backwards::Backwards;
use crate::{
    ideal::{
        Factor, GlobalData, Place,
        word::{MOST_FACTORS, WordFactor, WordIdeal},
    },
    support::Proof,
};
use num_traits::ToPrimitive;

/// How many factors are remembered. The few small places make up most of every ideal.
const REMEMBERED: usize = 512;
const LARGEST_REMEMBERED: u64 = 1 << 10;
/// This many bytes hold the label of any factor that is remembered.
const LABEL: usize = 16;
/// This many bytes hold the label of any factor, or any number.
const ROOM: usize = 64;

#[derive(Clone, Copy)]
struct Known {
    /// The address of the place, and the exponent.
    key: (usize, u32),
    factor: WordFactor,
    /// The factor's label with a `*` before it, at the end of the array, and its length.
    label: ([u8; LABEL], usize),
}

/// A maker of lines. It knows a place by its address, so no place may move while it is in use.
pub(in crate::report) struct IdealLines<'a> {
    global: &'a GlobalData,
    ending: [Vec<u8>; 2],
    known: Vec<Option<Known>>,
    label: Backwards<{ (MOST_FACTORS + 1) * ROOM }>,
    numbers: Backwards<{ 8 * ROOM }>,
}

impl<'a> IdealLines<'a> {
    pub fn new(global: &'a GlobalData, proof: Proof) -> Self {
        Self {
            global,
            ending: [false, true].map(|saturated| format!(",{saturated},{}\n", proof.key()).into()),
            known: vec![None; REMEMBERED],
            label: Backwards::new(),
            numbers: Backwards::new(),
        }
    }

    /// Appends the line of an ideal. If the ideal is no `WordIdeal`, appends nothing and fails.
    #[inline]
    pub fn push(&mut self, factors: &[Factor], text: &mut Vec<u8>) -> Option<()> {
        let mut ideal = WordIdeal::ONE;
        self.label.clear();
        for factor in factors.iter().rev() {
            self.put_factor(factor, &mut ideal)?;
        }
        let (largest, others) = ideal.descending().split_first()?;
        self.numbers.clear();
        self.numbers.put_number(*largest);
        for &invariant in others {
            self.numbers.put(b" ");
            self.numbers.put_number(invariant);
        }
        for number in [ideal.order(factors, self.global)?, ideal.norm] {
            self.numbers.put(b",");
            self.numbers.put_number(number);
        }
        self.numbers.put(b",");
        text.extend_from_slice(&self.label.bytes()[1..]);
        text.extend_from_slice(self.numbers.bytes());
        text.extend_from_slice(&self.ending[usize::from(ideal.is_saturated(self.global))]);
        Some(())
    }

    #[inline]
    fn put_factor(&mut self, factor: &Factor, ideal: &mut WordIdeal) -> Option<()> {
        let key = (std::ptr::from_ref(factor.place).addr(), factor.exponent);
        let slot = (key.0 / size_of::<Place>() + 97 * key.1 as usize) % REMEMBERED;
        if let Some(known) = self.known[slot].as_ref().filter(|known| known.key == key) {
            ideal.multiply(&known.factor)?;
            self.label.put_last(&known.label.0, known.label.1);
            return Some(());
        }
        let (Factor { place, exponent }, before) = (*factor, self.label.bytes().len());
        let (factor, q) = (WordFactor::new(factor, self.global)?, place.q.to_u64()?);
        ideal.multiply(&factor)?;
        if exponent > 1 {
            self.label.put_number(exponent.into());
            self.label.put(b"^");
        }
        if let Some(ordinal) = place.ordinal {
            self.label.put_number(ordinal.into());
            self.label.put(b"_");
        }
        self.label.put_number(q);
        self.label.put(&[b'*', place.splitting.letter() as u8]);
        if q <= LARGEST_REMEMBERED {
            let (mut bytes, length) = ([0; LABEL], self.label.bytes().len() - before);
            bytes[LABEL - length..].copy_from_slice(&self.label.bytes()[..length]);
            self.known[slot] = Some(Known { key, factor, label: (bytes, length) });
        }
        Some(())
    }
}
