//! Results as an SVG plot of the failure rate against the weight.

use plotters::prelude::*;

use super::Results;
use crate::Failure;

const BLUE: RGBColor = RGBColor(0, 90, 160);
const ORANGE: RGBColor = RGBColor(200, 90, 0);
const GREY: RGBColor = RGBColor(110, 110, 110);
const FONT: &str = "sans-serif";

impl Results {
    /// The plot, with a logarithmic axis, the 95% intervals and the radii.
    pub fn plot(&self) -> Result<String, Failure> {
        let mut svg = String::new();
        self.draw(&mut svg)
            .map_err(|error| Failure::Message(format!("cannot draw the plot: {error}")))?;
        Ok(svg)
    }

    fn draw(&self, svg: &mut String) -> Result<(), Box<dyn std::error::Error + 'static>> {
        let rows: Vec<_> =
            self.results.iter().filter_map(|row| Some((row, row.failure_rate?))).collect();
        let (unique, radius) = self.radii();
        let weights = || self.results.iter().map(|row| row.weight).chain([unique, radius]);
        let (left, right) =
            (weights().min().unwrap_or(0) as f64 - 0.6, weights().max().unwrap_or(0) as f64 + 0.6);
        let lowest = rows
            .iter()
            .map(|(row, rate)| if *rate > 0.0 { row.ci_low } else { row.ci_high / 2.0 })
            .fold(0.1, f64::min);
        let (bottom, top) = (10f64.powf(lowest.max(1e-24).log10().floor()), 2.0);

        let area = SVGBackend::with_string(svg, (760, 480)).into_drawing_area();
        area.fill(&WHITE)?;
        let title = self.code_title() + if self.partial { " (partial)" } else { "" };
        let area = area.margin(10, 0, 0, 0).titled(&title, (FONT, 22))?;
        let mut chart = ChartBuilder::on(&area)
            .caption(self.channel_title(), (FONT, 17))
            .margin(12)
            .x_label_area_size(45)
            .y_label_area_size(65)
            .build_cartesian_2d(left..right, (bottom..top).log_scale())?;
        chart
            .configure_mesh()
            .max_light_lines(0)
            .bold_line_style(BLACK.mix(0.08))
            .x_labels(((right - left) as usize + 1).min(16))
            .x_label_formatter(&|weight| {
                if weight.fract() == 0.0 { format!("{weight:.0}") } else { String::new() }
            })
            .y_label_formatter(&|rate| format!("{rate:.0e}"))
            .label_style((FONT, 15))
            .x_desc(if self.channel.words > 1 {
                "joint weight of the error"
            } else {
                "weight of the error"
            })
            .y_desc("failure rate")
            .draw()?;

        let marks = [(radius, "decoding radius", ORANGE), (unique, "unique radius", GREY)];
        for (weight, name, colour) in marks.into_iter().take(if unique == radius { 1 } else { 2 }) {
            let (x, style) = (weight as f64, colour.mix(0.6).stroke_width(2));
            let dashes = (0..40).step_by(2).map(|i| {
                [i, i + 1].map(|step| (x, bottom * (top / bottom).powf(f64::from(step) / 39.0)))
            });
            let series = chart.draw_series(dashes.map(|dash| PathElement::new(dash, style)))?;
            series
                .label(format!("{name}, {weight}"))
                .legend(move |(x, y)| PathElement::new([(x, y), (x + 16, y)], style));
        }

        let line = BLUE.stroke_width(2);
        let cap = |at| EmptyElement::at(at) + PathElement::new([(-5, 0), (5, 0)], line);
        let ends = |row: &super::Row| {
            [row.ci_low.max(bottom), row.ci_high].map(|rate| (row.weight as f64, rate))
        };
        chart.draw_series(rows.iter().map(|(row, _)| PathElement::new(ends(row), line)))?;
        let (seen, unseen): (Vec<&(_, f64)>, Vec<_>) =
            rows.iter().partition(|(_, rate)| *rate > 0.0);
        chart.draw_series(seen.iter().flat_map(|(row, _)| ends(row)).map(cap))?;
        if !seen.is_empty() {
            let points = seen
                .iter()
                .map(|(row, rate)| Circle::new((row.weight as f64, *rate), 4, BLUE.filled()));
            chart
                .draw_series(points)?
                .label("rate, with its 95% interval")
                .legend(|(x, y)| Circle::new((x + 8, y), 4, BLUE.filled()));
        }
        if !unseen.is_empty() {
            let arrow = |(x, y): (i32, i32)| {
                Polygon::new([(x - 6, y), (x + 6, y), (x, y + 9)], BLUE.filled())
            };
            let bounds =
                unseen.iter().map(|(row, _)| EmptyElement::at(ends(row)[1]) + arrow((0, 0)));
            chart
                .draw_series(bounds)?
                .label("no failure: upper bound")
                .legend(move |(x, y)| arrow((x + 8, y - 4)));
        }
        let corner = if unseen.is_empty() {
            SeriesLabelPosition::LowerRight
        } else {
            SeriesLabelPosition::UpperLeft
        };
        let mut legend = chart.configure_series_labels();
        legend
            .position(corner)
            .label_font((FONT, 15))
            .background_style(WHITE)
            .border_style(GREY)
            .draw()?;
        Ok(area.present()?)
    }
}
