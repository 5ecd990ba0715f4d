//! Drawing series on logarithmic axes.

use crate::error::excerpt;
use plotters::{
    coord::ranged1d::{KeyPointHint, NoDefaultFormatting, ValueFormatter},
    prelude::*,
    style::text_anchor::{HPos, Pos, VPos},
};
use std::{collections::HashSet, io, ops::Range};

/// Both coordinates are logarithms to base 10, as the bounds can be too large for a float.
pub(in crate::report) type Point = (f64, f64);

pub(in crate::report) struct Figure {
    pub title: String,
    pub subtitle: String,
    /// A second line below the title.
    pub caveat: Option<String>,
    pub x_label: &'static str,
    pub series: Vec<Series>,
}

#[derive(Clone, Copy, PartialEq)]
pub(in crate::report) enum Style {
    Lines,
    Dots,
    /// For a series that the next one often covers.
    Rings,
}

pub(in crate::report) struct Series {
    pub name: String,
    pub style: Style,
    pub points: Vec<Point>,
    /// A point to ring, and its label.
    pub record: Option<(Point, String)>,
}

const SIZE: (u32, u32) = (1100, 680);
const FONT: &str = "sans-serif";
/// Okabe and Ito's colours, which the colour-blind can tell apart, and enough more for every rung.
const COLOURS: [RGBColor; 10] = [
    RGBColor(0, 114, 178),
    RGBColor(230, 159, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(213, 94, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
    RGBColor(120, 120, 120),
    RGBColor(136, 34, 85),
    RGBColor(153, 153, 51),
];

impl Figure {
    pub(super) fn to_svg(&self) -> io::Result<String> {
        let mut svg = String::new();
        self.draw(&mut svg).map_err(|error| io::Error::other(error.to_string()))?;
        Ok(svg)
    }

    fn draw(&self, svg: &mut String) -> Result<(), Box<dyn std::error::Error>> {
        let page = SVGBackend::with_string(svg, SIZE).into_drawing_area();
        page.fill(&WHITE)?;
        let text =
            |size: u32| TextStyle::from((FONT, size)).pos(Pos::new(HPos::Left, VPos::Center));
        page.draw_text(&excerpt(&self.title), &text(30), (30, 32))?;
        for (line, y) in [&self.subtitle].into_iter().chain(&self.caveat).zip([60, 80]) {
            page.draw_text(line, &text(20).color(&RGBColor(90, 90, 90)), (30, y))?;
        }

        let all = || self.series.iter().flat_map(|series| &series.points);
        let (x_axis, y_axis) =
            (LogAxis::around(all().map(|p| p.0), 0.03), LogAxis::around(all().map(|p| p.1), 0.07));
        let (x_range, y_range) = (x_axis.0.clone(), y_axis.0.clone());
        let mut chart = ChartBuilder::on(&page)
            .margin(16)
            .margin_top(100)
            .margin_right(190)
            .x_label_area_size(62)
            .y_label_area_size(92)
            .build_cartesian_2d(x_axis, y_axis)?;
        let mut mesh = chart.configure_mesh();
        mesh.x_desc(self.x_label)
            .y_desc("bound")
            .label_style((FONT, 21))
            .axis_desc_style((FONT, 24));
        mesh.bold_line_style(BLACK.mix(0.12)).light_line_style(TRANSPARENT).draw()?;
        if self.series.is_empty() {
            page.draw_text("No such surface exists", &text(26), (390, 320))?;
        }

        for (i, (series, colour)) in self.series.iter().zip(COLOURS).enumerate() {
            // Points that fall on the same pixel would only make the file larger.
            let mut pixels = HashSet::new();
            let points: Vec<Point> = series
                .points
                .iter()
                .copied()
                .filter(|point| pixels.insert(chart.backend_coord(point)))
                .collect();
            if series.style == Style::Lines {
                // A line that the next one covers exactly is made wider, so that both show.
                let covered =
                    self.series[i + 1..].iter().take_while(|next| next.points == series.points);
                let width = 3 + 6 * covered.count() as u32;
                chart.draw_series(LineSeries::new(
                    points.iter().copied(),
                    colour.stroke_width(width),
                ))?;
            }
            let (radius, shape) = match series.style {
                Style::Lines => (4, colour.filled()),
                Style::Dots => (3, colour.mix(0.65).filled()),
                Style::Rings => (5, colour.stroke_width(1)),
            };
            if series.style != Style::Lines || points.len() <= 30 {
                chart.draw_series(points.iter().map(|&point| Circle::new(point, radius, shape)))?;
            }
            let (x, y) = (SIZE.0 as i32 - 165, 110 + 32 * i as i32);
            let key =
                if series.style == Style::Rings { colour.stroke_width(2) } else { colour.filled() };
            page.draw(&Circle::new((x, y), 7, key))?;
            page.draw_text(&series.name, &text(22), (x + 16, y))?;
        }

        // Labels stand in a column in the upper left, where bounds that grow leave room.
        let (left, mut free) = chart.backend_coord(&(x_range.start, y_range.end));
        for (series, colour) in self.series.iter().zip(COLOURS) {
            let Some((point, label)) = &series.record else { continue };
            let (label, at) = (excerpt(label), chart.backend_coord(point));
            let width = 9 * label.chars().count() as i32;
            let on_left = at.0 - width - 30 > left;
            free = (free + 22).max(at.1 - 22);
            let end = (if on_left { at.0 - 26 } else { at.0 + 26 }, free);
            let corners = [
                (end.0 - if on_left { width } else { 0 }, free - 11),
                (end.0 + if on_left { 0 } else { width }, free + 10),
            ];
            page.draw(&Rectangle::new(corners, WHITE.mix(0.8).filled()))?;
            page.draw(&PathElement::new([end, at], colour))?;
            page.draw(&Circle::new(at, 7, BLACK.stroke_width(2)))?;
            page.draw_text(
                &label,
                &text(20)
                    .pos(Pos::new(if on_left { HPos::Right } else { HPos::Left }, VPos::Center)),
                end,
            )?;
        }
        Ok(page.present()?)
    }
}

/// An axis whose coordinate is log₁₀ of the value that it shows.
struct LogAxis(Range<f64>);

impl LogAxis {
    fn around(values: impl Iterator<Item = f64> + Clone, margin: f64) -> Self {
        let (low, high) = (
            values.clone().reduce(f64::min).unwrap_or(0.0),
            values.reduce(f64::max).unwrap_or(1.0),
        );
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
