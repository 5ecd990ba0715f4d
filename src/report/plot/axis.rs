//! A logarithmic axis.

use itertools::Itertools;
use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};
use std::ops::Range;

/// An axis whose coordinate is log₁₀ of the value that it shows.
pub(super) struct LogAxis(Range<f64>);

impl LogAxis {
    pub fn around(values: impl Iterator<Item = f64>, margin: f64) -> Self {
        let (low, high) = values.minmax().into_option().unwrap_or((0.0, 1.0));
        let margin = ((high - low) * margin).max((0.7 - (high - low)) / 2.0);
        Self(low - margin..high + margin)
    }
}

impl Ranged for LogAxis {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (from, to): (i32, i32)) -> i32 {
        from + (f64::from(to - from) * (value - self.0.start) / (self.0.end - self.0.start)).round()
            as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, _: Hint) -> Vec<f64> {
        let decades = self.0.end - self.0.start;
        let mantissas: &[f64] = if decades < 3.0 { &[1.0, 2.0, 5.0] } else { &[1.0] };
        let powers = (0..=self.0.end as u32).step_by((decades / 10.0) as usize + 1);
        powers
            .flat_map(|k| mantissas.iter().map(move |m| f64::from(k) + m.log10()))
            .filter(|x| self.0.contains(x))
            .collect()
    }

    fn range(&self) -> Range<f64> {
        self.0.clone()
    }
}

impl ValueFormatter<f64> for LogAxis {
    fn format(value: &f64) -> String {
        let (power, mantissa) = (value.floor(), 10f64.powf(value.fract()).round());
        let raised: String = power.to_string().chars().filter_map(superscript).collect();
        match mantissa as u32 {
            _ if power < 4.0 => format!("{}", mantissa * 10f64.powf(power)),
            1 => format!("10{raised}"),
            _ => format!("{mantissa}·10{raised}"),
        }
    }
}

pub(super) fn superscript(digit: char) -> Option<char> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit.to_digit(10)? as usize)
}
