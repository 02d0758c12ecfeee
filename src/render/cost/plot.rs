//! The growth of the costs over a sweep, as SVG.

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::{Measure, WORK, grouped};
use crate::render::text::shortened;
use crate::{Cost, Error, Sweep};

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Drawn = Result<(), Box<dyn std::error::Error>>;

const SIZE: (u32, u32) = (1080, 480);
const FONT: &str = "sans-serif";
const PANELS: [Measure; 3] = [
    ("probes", "", |it| it.probes),
    ("saves + restores", "", |it| it.saves + it.restores),
    ("all three", "", WORK.2),
];
/// Colours that colour-blind readers can tell apart.
const COLOURS: [RGBColor; 6] = [
    RGBColor(213, 94, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 120, 90),
    RGBColor(40, 40, 40),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
];

/// Three charts on one scale, with a line for each dialect.
pub(crate) fn plot(runs: &[Vec<Cost>], sweep: &Sweep) -> Result<String, Error> {
    let mut svg = String::new();
    let drawn = draw(&SVGBackend::with_string(&mut svg, SIZE).into_drawing_area(), runs, sweep);
    drawn.map_err(|error| Error::new(format!("cannot draw the plot: {error}")))?;
    Ok(svg)
}

fn draw(page: &Area, runs: &[Vec<Cost>], sweep: &Sweep) -> Drawn {
    page.fill(&WHITE)?;
    let mut title = format!("Work as {} grows (logarithmic scales)", shortened(&sweep.name, 30));
    if runs.iter().flatten().any(|cost| cost.error.is_some()) {
        title += "; an error cut some runs short";
    }
    let body = page.margin(12, 0, 0, 12).titled(&title, (FONT, 26))?;
    let (legend, charts) = body.split_vertically(40);
    let pitch = (SIZE.0 as i32 - 160) / runs[0].len().max(4) as i32;
    for (index, cost) in runs[0].iter().enumerate() {
        let (x, style) = (110 + pitch * index as i32, stroke(index, runs[0].len()));
        legend.draw(&PathElement::new([(x, 22), (x + 30, 22)], style))?;
        let name = shortened(cost.dialect.name(), pitch as usize / 8);
        legend.draw(&Text::new(name, (x + 38, 15), (FONT, 18)))?;
    }
    for (area, measure) in charts.split_evenly((1, PANELS.len())).iter().zip(PANELS) {
        panel(area, measure, runs, sweep)?;
    }
    Ok(page.present()?)
}

fn panel(area: &Area, (title, _, count): Measure, runs: &[Vec<Cost>], sweep: &Sweep) -> Drawn {
    // A logarithmic scale has no 0, so that is drawn one decade under 1.
    let height = |count: f64| if count < 1.0 { -1.0 } else { count.log10() };
    let mut points: Vec<(f64, &Vec<Cost>)> =
        sweep.values.iter().map(|&it| height(it.into())).zip(runs).collect();
    points.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (left, right) = (points[0].0, points[points.len() - 1].0);
    let margin = ((right - left) / 12.0).max(0.02);
    let most = runs.iter().flatten().map(Cost::work).max().unwrap_or(0);
    let top = height(most as f64).ceil().max(1.0);
    let mut chart = ChartBuilder::on(area)
        .caption(title, (FONT, 20))
        .margin(10)
        .x_label_area_size(50)
        .y_label_area_size(if top > 7.0 { 100 } else { 80 })
        .build_cartesian_2d(left - margin..right + margin, -1.3..top + 0.1)?;
    let label = TextStyle::from((FONT, 15));
    let anchored = |across, up| label.pos(Pos::new(across, up));
    let (grid, origin) = (RGBColor(220, 220, 220), area.get_base_pixel());
    let pixel = |at: (i32, i32), dx: i32, dy: i32| (at.0 - origin.0 + dx, at.1 - origin.1 + dy);
    for power in -1..=top as i32 {
        let y = f64::from(power);
        chart.draw_series(LineSeries::new([(left - margin, y), (right + margin, y)], grid))?;
        let text = grouped(u32::try_from(power).map_or(0, |power| 10_u64.saturating_pow(power)));
        let at = pixel(chart.backend_coord(&(left - margin, y)), -6, 0);
        area.draw(&Text::new(text, at, anchored(HPos::Right, VPos::Center)))?;
    }
    let mut values = sweep.values.clone();
    values.sort_unstable();
    let mut last_label = i32::MIN / 2;
    for value in values {
        let x = height(value.into());
        chart.draw_series(LineSeries::new([(x, -1.3), (x, top)], grid))?;
        let at = pixel(chart.backend_coord(&(x, -1.3)), 0, 6);
        if at.0 - last_label > 40 {
            area.draw(&Text::new(value.to_string(), at, anchored(HPos::Center, VPos::Top)))?;
            last_label = at.0;
        }
    }
    let at = pixel(chart.backend_coord(&(left.midpoint(right), -1.3)), 0, 28);
    area.draw(&Text::new(shortened(&sweep.name, 30), at, anchored(HPos::Center, VPos::Top)))?;
    for index in 0..runs[0].len() {
        let line = points.iter().map(|(x, costs)| (*x, height(count(&costs[index]) as f64)));
        let style = stroke(index, runs[0].len());
        chart.draw_series(LineSeries::new(line.clone(), style))?;
        chart.draw_series(line.map(|at| {
            Circle::new(at, style.stroke_width / 2 + 3, style.filled().stroke_width(0))
        }))?;
    }
    Ok(())
}

/// Each line is thinner than the one before, so that lines which coincide all show.
fn stroke(index: usize, count: usize) -> ShapeStyle {
    let width = [2, 5, 8, 11][(count - 1 - index).min(3)];
    COLOURS[index % COLOURS.len()].stroke_width(width)
}
