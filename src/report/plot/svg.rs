//! Drawing series on logarithmic axes.

use super::{
    axis::LogAxis,
    marks::{self, Marks, Pixel, Style},
};
use crate::{report::wrap, support::printable::one_line};
use itertools::Itertools;
use plotters::{
    coord::Shift,
    prelude::*,
    style::text_anchor::{HPos, Pos, VPos},
};
use std::io;

/// Both coordinates are logarithms to base 10, as the bounds can be too large for a float.
pub(in crate::report) type Point = (f64, f64);

pub(in crate::report) struct Figure {
    pub title: String,
    /// The sentences below the title.
    pub notes: Vec<String>,
    pub x_label: &'static str,
    pub series: Vec<Series>,
}

pub(in crate::report) struct Series {
    pub name: String,
    pub style: Style,
    pub points: Vec<Point>,
    /// A point to ring, and its label.
    pub record: Option<(Point, String)>,
}

type Page<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Drawn<T = ()> = Result<T, Box<dyn std::error::Error>>;

const WIDTH: i32 = 1100;
/// The height of the chart alone. The heading above it takes as many lines as it needs.
const CHART_HEIGHT: i32 = 580;
const MARGIN: i32 = 30;
const FONT: &str = "sans-serif";
const GREY: RGBColor = RGBColor(90, 90, 90);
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

/// A line of the heading.
struct Line {
    text: String,
    size: i32,
    colour: RGBColor,
}

/// Where the data fall on the page.
struct Placed {
    marks: Vec<Marks>,
    records: Vec<Option<Pixel>>,
    top_left: Pixel,
}

fn font(size: i32) -> TextStyle<'static> {
    TextStyle::from((FONT, size)).pos(Pos::new(HPos::Left, VPos::Center))
}

/// The width of some characters in a wide font, as the viewer chooses the font.
fn width_of(characters: usize, size: i32) -> i32 {
    characters as i32 * size / 2
}

impl Figure {
    pub fn to_svg(&self) -> io::Result<String> {
        self.layers().map_err(|error| io::Error::other(error.to_string()))
    }

    /// plotters draws what lies below the marks, and what lies above them.
    fn layers(&self) -> Drawn<String> {
        let (heading, mut below, mut above) = (self.heading(), String::new(), String::new());
        let top = MARGIN + heading.iter().map(|line| line.size).sum::<i32>();
        let page = |svg| {
            SVGBackend::with_string(svg, (WIDTH as u32, (top + CHART_HEIGHT) as u32))
                .into_drawing_area()
        };
        let placed = self.draw_chart(&page(&mut below), &heading, top)?;
        self.draw_records(&page(&mut above), &placed)?;
        let below = below.trim_end().trim_end_matches("</svg>");
        Ok(format!("{below}{}{above}</svg>\n", marks::paths(&placed.marks)))
    }

    fn heading(&self) -> Vec<Line> {
        let notes = self.notes.iter().map(|note| (note, 20, GREY));
        let mut heading = Vec::new();
        for (text, size, colour) in [(&self.title, 28, BLACK)].into_iter().chain(notes) {
            let room = ((WIDTH - 2 * MARGIN) / width_of(1, size)) as usize;
            for line in wrap::lines(&one_line(text), room) {
                for piece in &line.chars().chunks(room) {
                    heading.push(Line { text: piece.collect(), size, colour });
                }
            }
        }
        heading
    }

    fn draw_chart(&self, page: &Page, heading: &[Line], top: i32) -> Drawn<Placed> {
        page.fill(&WHITE)?;
        let mut y = MARGIN / 2;
        for Line { text, size, colour } in heading {
            page.draw_text(text, &font(*size).color(colour), (MARGIN, y + size / 2))?;
            y += size;
        }
        let longest_name = self.series.iter().map(|series| series.name.chars().count()).max();
        let key = WIDTH - MARGIN - width_of(longest_name.unwrap_or(0), 22);
        for (i, (series, colour)) in self.series.iter().zip(COLOURS).enumerate() {
            let y = top + 10 + 32 * i as i32;
            page.draw(&Circle::new((key, y), 7, colour.filled()))?;
            page.draw_text(&series.name, &font(22), (key + 16, y))?;
        }
        if self.series.is_empty() {
            page.draw_text("No such surface exists", &font(26), (WIDTH / 2 - 120, top + 220))?;
        }

        let records =
            || self.series.iter().map(|series| series.record.as_ref().map(|(point, _)| point));
        let all =
            || self.series.iter().flat_map(|series| &series.points).chain(records().flatten());
        let (x_axis, y_axis) =
            (LogAxis::around(all().map(|p| p.0), 0.03), LogAxis::around(all().map(|p| p.1), 0.07));
        let top_left = (x_axis.range().start, y_axis.range().end);
        let mut chart = ChartBuilder::on(page)
            .margin(16)
            .margin_top(top)
            .margin_right(WIDTH - key + 25)
            .x_label_area_size(62)
            .y_label_area_size(92)
            .build_cartesian_2d(x_axis, y_axis)?;
        let mut mesh = chart.configure_mesh();
        mesh.x_desc(self.x_label).y_desc("upper bound on #(Br X / Br₁ X)");
        mesh.label_style((FONT, 21)).axis_desc_style((FONT, 24));
        mesh.bold_line_style(BLACK.mix(0.12)).light_line_style(TRANSPARENT).draw()?;
        page.present()?;

        let pixel = |point: &Point| chart.backend_coord(point);
        let marks = |(series, colour): (&Series, _)| Marks {
            style: series.style,
            colour,
            pixels: series.points.iter().map(pixel).collect(),
        };
        Ok(Placed {
            marks: self.series.iter().zip(COLOURS).map(marks).collect(),
            records: records().map(|record| record.map(pixel)).collect(),
            top_left: pixel(&top_left),
        })
    }

    /// Labels stand in a column in the upper left, where bounds that grow leave room.
    fn draw_records(&self, page: &Page, placed: &Placed) -> Drawn {
        let (left, mut free) = placed.top_left;
        for ((series, at), colour) in self.series.iter().zip(&placed.records).zip(COLOURS) {
            let (Some((_, label)), &Some(at)) = (&series.record, at) else { continue };
            let width = width_of(label.chars().count(), 19);
            let is_on_left = at.0 - width - 30 > left;
            free = (free + 22).max(at.1 - 22);
            let start = if is_on_left { at.0 - 26 - width } else { (at.0 + 26).min(WIDTH - width) };
            let (end, side) =
                if is_on_left { (start + width, HPos::Right) } else { (start, HPos::Left) };
            let corners = [(start, free - 11), (start + width, free + 10)];
            page.draw(&Rectangle::new(corners, WHITE.mix(0.8).filled()))?;
            page.draw(&PathElement::new([(end, free), at], colour))?;
            page.draw(&Circle::new(at, 7, BLACK.stroke_width(2)))?;
            page.draw_text(label, &font(20).pos(Pos::new(side, VPos::Center)), (end, free))?;
        }
        Ok(page.present()?)
    }
}
