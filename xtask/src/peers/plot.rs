//! The log-log plot of time against length.

use std::path::Path;

use plotters::prelude::*;

use crate::shell::Result;

/// A decoder, and its (length, seconds) points.
pub type Curve = (&'static str, Vec<(f64, f64)>);

const COLOURS: [RGBColor; 3] = [RGBColor(200, 90, 0), RGBColor(0, 140, 100), RGBColor(0, 90, 160)];

pub fn draw(path: &Path, curves: &[Curve]) -> Result<()> {
    let area = SVGBackend::new(path, (760, 480)).into_drawing_area();
    area.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&area)
        .caption("Decoding at the radius, over GF(2^16) at rate 1/2", ("sans-serif", 22))
        .margin(16)
        .x_label_area_size(45)
        .y_label_area_size(65)
        .build_cartesian_2d((24.0..90_000.0).log_scale().base(2.0), (1e-6..10.0).log_scale())?;
    chart
        .configure_mesh()
        .max_light_lines(0)
        .bold_line_style(BLACK.mix(0.08))
        .label_style(("sans-serif", 15))
        .x_labels(12)
        .x_label_formatter(&|length| format!("{length:.0}"))
        .y_label_formatter(&|seconds| format!("{seconds:.0e}"))
        .x_desc("length N")
        .y_desc("seconds for a word")
        .draw()?;
    for ((name, points), colour) in curves.iter().zip(COLOURS) {
        let line = colour.stroke_width(2);
        let series = chart.draw_series([PathElement::new(points.clone(), line)])?;
        series.label(*name).legend(move |(x, y)| PathElement::new([(x, y), (x + 16, y)], line));
        chart.draw_series(points.iter().map(|&point| Circle::new(point, 3, colour.filled())))?;
    }
    let mut legend = chart.configure_series_labels();
    legend
        .position(SeriesLabelPosition::UpperLeft)
        .label_font(("sans-serif", 15))
        .background_style(WHITE)
        .draw()?;
    Ok(area.present()?)
}
