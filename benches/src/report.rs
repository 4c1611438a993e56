//! Tables in Markdown, and a chart in SVG.

use crate::measure::Row;

/// Prints the rows that were measured, and gives them back.
pub fn table(title: &str, rows: Vec<Option<Row>>) -> Vec<Row> {
    let rows: Vec<_> = rows.into_iter().flatten().collect();
    print_table(title, &rows);
    rows
}

/// Prints the geometric means of the ratios to one peer, over the rows that it is in.
pub fn print_means(rows: &[Row], peer: &str) {
    let with_peer: Vec<_> = rows
        .iter()
        .filter_map(|row| Some((row, row.peers.iter().find(|it| it.0 == peer)?.1)))
        .collect();
    let Some((first, _)) = with_peer.first() else { return };
    let mean = |level: usize| {
        let mean = geometric_mean(with_peer.iter().map(|(row, speed)| row.ours[level].1 / speed));
        format!("{mean:.2} ({})", first.ours[level].0)
    };
    let means: Vec<_> = (0..first.ours.len()).map(mean).collect();
    println!("× {peer}, in {} rows: {}.\n", with_peer.len(), means.join(", "));
}

/// The ratios have a figure for each of our columns, in their order.
pub fn print_table(title: &str, rows: &[Row]) {
    let Some(first) = rows.first() else { return };
    let mut columns = Vec::new();
    for (name, _) in rows.iter().flat_map(|row| row.ours.iter().chain(&row.peers)) {
        if !columns.contains(name) {
            columns.push(*name);
        }
    }
    let levels = || 0..first.ours.len();
    println!("### {title}\n\n| MB/s | {} | × fastest peer |", columns.join(" | "));
    println!("|---|{}", "--:|".repeat(columns.len() + 1));
    for row in rows {
        let cell = |column: &&str| {
            let speed = row.ours.iter().chain(&row.peers).find(|(name, _)| name == column);
            speed.map_or("–".into(), |(_, speed)| format!("{speed:.0}"))
        };
        let cells: Vec<String> = columns.iter().map(cell).collect();
        let ratios: Vec<_> = levels().map(|level| format!("{:.2}", row.ratio(level))).collect();
        println!("| {} | {} | {} |", row.name, cells.join(" | "), ratios.join(" / "));
    }
    let mean = |level: usize| {
        let mean = geometric_mean(rows.iter().map(|row| row.ratio(level)));
        format!("{mean:.2} ({})", first.ours[level].0)
    };
    let means: Vec<_> = levels().map(mean).collect();
    println!("\nGeometric means, × the fastest peer: {}.\n", means.join(", "));
}

pub fn geometric_mean(ratios: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = ratios.len() as f64;
    (ratios.map(f64::ln).sum::<f64>() / count).exp()
}

/// A pair of bars for each row: this project, and the fastest peer.
pub fn chart(rows: &[Row]) -> String {
    const LEFT: usize = 150;
    const BARS: f64 = 460.0;
    const PITCH: usize = 36;
    let greatest = rows.iter().map(|row| row.ours[0].1.max(row.fastest_peer())).fold(0.0, f64::max);
    let height = rows.len() * PITCH + 44;
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"780\" height=\"{height}\" \
         font-family=\"sans-serif\" font-size=\"12\">\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n\
         <text x=\"{LEFT}\" y=\"20\" font-weight=\"bold\">MB/s beside the fastest peer (longer is better)</text>\n"
    );
    for (index, row) in rows.iter().enumerate() {
        let top = 34 + index * PITCH;
        svg += &format!(
            "<text x=\"{}\" y=\"{}\" text-anchor=\"end\">{}</text>\n",
            LEFT - 8,
            top + 18,
            row.name
        );
        let peer = row.peers.iter().max_by(|a, b| a.1.total_cmp(&b.1)).unwrap();
        for (y, colour, name, speed) in
            [(top, "#1f6fb5", "automata", row.ours[0].1), (top + 14, "#a8adb3", peer.0, peer.1)]
        {
            let width = speed / greatest * BARS;
            svg += &format!(
                "<rect x=\"{LEFT}\" y=\"{y}\" width=\"{width:.1}\" height=\"13\" fill=\"{colour}\"/>\
                 <text x=\"{:.1}\" y=\"{}\">{speed:.0} {name}</text>\n",
                LEFT as f64 + width + 5.0,
                y + 11
            );
        }
    }
    svg + "</svg>\n"
}
