//! The lines and dots of a figure, as one SVG path for each series: a dot takes about 11 bytes.

use itertools::Itertools;
use plotters::style::RGBColor;
use std::collections::HashSet;

pub(super) type Pixel = (i32, i32);

/// The most dots in all series together. Past this number, dots that are close are drawn as one.
const MOST_DOTS: usize = 36_000;
/// A line through more points than this has no dots on it.
const MOST_DOTS_ON_A_LINE: usize = 30;
/// How much wider a mark is than one that lies on top of it.
const RIM: u32 = 5;

#[derive(Clone, Copy, PartialEq)]
pub(in crate::report) enum Style {
    Line,
    Dots,
    /// Small translucent dots, for thousands of them.
    Cloud,
}

pub(super) struct Marks {
    pub style: Style,
    pub colour: RGBColor,
    pub pixels: Vec<Pixel>,
}

/// Each series lies on top of the earlier ones, which are made wider where it would hide them.
pub(super) fn paths(series: &[Marks]) -> String {
    let lines = series.iter().filter(|marks| marks.style == Style::Line).collect_vec();
    let has_dots =
        |marks: &&Marks| marks.style != Style::Line || marks.pixels.len() <= MOST_DOTS_ON_A_LINE;
    let dotted = series.iter().filter(has_dots).collect_vec();
    let mut svg = String::new();
    for (marks, width) in lines.iter().zip(widths(&lines, 3)) {
        let steps = marks.pixels.iter().dedup().map(|(x, y)| format!("{x} {y}")).join("L");
        svg += &path(marks, width, &format!("M{steps}"));
    }
    let count =
        |spacing| dotted.iter().map(|marks| apart(&marks.pixels, spacing).count()).sum::<usize>();
    let spacing = (1..).find(|&spacing| count(spacing) <= MOST_DOTS).unwrap_or(1);
    for (marks, width) in dotted.iter().zip(widths(&dotted, 6)) {
        let dots = apart(&marks.pixels, spacing).map(|(x, y)| format!("M{x} {y}h.1"));
        svg += &path(marks, width, &dots.collect::<String>());
    }
    svg
}

/// The first pixel in each square of a grid with this spacing.
fn apart(pixels: &[Pixel], spacing: i32) -> impl Iterator<Item = &Pixel> {
    pixels.iter().unique_by(move |(x, y)| (x / spacing, y / spacing))
}

fn widths(series: &[&Marks], least: u32) -> Vec<u32> {
    let mut widths = vec![least; series.len()];
    for (i, lower) in
        series.iter().enumerate().rev().filter(|(_, marks)| marks.style != Style::Cloud)
    {
        let around = |&(x, y): &Pixel| (y - 2..=y + 2).map(move |y| (x, y));
        let near: HashSet<Pixel> = lower.pixels.iter().flat_map(around).collect();
        for (j, upper) in series.iter().enumerate().skip(i + 1) {
            if upper.pixels.iter().any(|pixel| near.contains(pixel)) {
                widths[i] = widths[i].max(widths[j] + RIM);
            }
        }
    }
    widths
}

fn path(marks: &Marks, width: u32, steps: &str) -> String {
    let RGBColor(red, green, blue) = marks.colour;
    let opacity = if marks.style == Style::Cloud { 0.7 } else { 1.0 };
    format!(
        "<path fill=\"none\" stroke=\"#{red:02X}{green:02X}{blue:02X}\" opacity=\"{opacity}\" \
         stroke-width=\"{width}\" stroke-linecap=\"round\" stroke-linejoin=\"round\" d=\"{steps}\"/>\n"
    )
}
