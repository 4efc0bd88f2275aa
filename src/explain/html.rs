//! Writes one self-contained page: the source beside its Core, and a proof for each cast.
//!
//! Both texts are cut into segments wherever a cast or a given starts or ends. Each proof lists its
//! ranges, and the page's script lights up the segments inside them, so the page stays linear
//! however the ranges nest.

use std::fmt::{self, Display};
use std::io::{self, Write};
use std::ops::Range;

use coax_core_ir::{Name, Span};
use rustc_hash::FxHashMap;

use super::files::{Files, line_numbers};
use super::pieces::Pieces;
use super::{Explanation, Marked, Narrator, Row};
use crate::diagnostics::printable;
use crate::evidence::{self, Role, Site};
use crate::wording::counted;

const PREAMBLE: &str = r#"<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">"#;
const INVITATION: &str = "Choose an underlined cast or goal to see why it holds.";
const STYLE: &str = include_str!("page.css");
const SCRIPT: &str = include_str!("page.js");

/// The Core that the page shows: the declarations of the source, without the library's.
#[derive(Default)]
struct Listing {
    text: String,
    /// Where each site's coercion is, by its owner, role and ordinal.
    places: FxHashMap<(Name, Role, usize), Range<usize>>,
}

/// The ranges of one text that the page can light up.
#[derive(Default)]
struct Ranges {
    /// Those that can be chosen.
    sites: Vec<Range<usize>>,
    /// Those of givens and instances.
    cited: Vec<Range<usize>>,
}

impl<'a> Explanation<'a, '_> {
    /// Writes a page with the source beside its Core, where choosing a cast opens its proof and
    /// marks the givens that it uses. The page loads nothing from elsewhere.
    ///
    /// # Errors
    ///
    /// `output` fails.
    pub fn write_html(&self, output: &mut dyn Write) -> io::Result<()> {
        let name = Escaped(self.source.name());
        writeln!(output, "{PREAMBLE}\n<title>{name} · coax</title>\n<style>\n{STYLE}</style>")?;
        writeln!(output, "<header><h1>{name}</h1><p>{INVITATION}</p></header>")?;
        let core = self.listing();
        let mut files = Files::new(self.source);
        let [in_source, in_core] = self.write_proofs(output, &mut files, &core)?;
        write_pane(output, "source", "Source", [&files.text, &files.numbers], in_source)?;
        write_pane(output, "core", "Core", [&core.text, &line_numbers(&core.text)], in_core)?;
        writeln!(output, "<script>\n{SCRIPT}</script>\n</html>")
    }

    fn listing(&self) -> Listing {
        let mut listing = Listing::default();
        let declarations = self.program.declarations.iter();
        for declaration in declarations.filter(|it| it.span() != Span::NONE || self.covers(it)) {
            let written = self.theory.arena().write_declaration(declaration);
            let offset = listing.text.len();
            for (site, place) in evidence::sites(declaration).iter().zip(&written.coercions) {
                let range = offset + place.range.start..offset + place.range.end;
                listing.places.insert((site.owner, site.role, site.ordinal), range);
            }
            listing.text.extend([&written.text, "\n"]);
        }
        listing
    }

    /// Writes a list of the sites and a section for each, and gives their ranges in both texts.
    fn write_proofs(
        &self,
        output: &mut dyn Write,
        files: &mut Files<'_>,
        core: &Listing,
    ) -> io::Result<[Ranges; 2]> {
        let sites = self.sites();
        self.write_index(output, &sites)?;
        let [mut in_source, mut in_core] = [Ranges::default(), Ranges::default()];
        let mut narrator = Narrator::new(self);
        writeln!(output, "<main>")?;
        for (number, site) in sites.into_iter().enumerate() {
            narrator.begin(site);
            narrator.cite_all(site.coercion);
            let citations = narrator.citations().iter();
            let cited: Vec<_> = citations.filter_map(|it| files.range(it.span)).collect();
            let own = [
                files.range(site.span),
                core.places.get(&(site.owner, site.role, site.ordinal)).cloned(),
            ];
            let [source, core, givens] = [own[0].as_slice(), own[1].as_slice(), &cited].map(list);
            write!(output, "<section id=\"proof-{number}\" data-source=\"{source}\"")?;
            writeln!(output, " data-core=\"{core}\" data-cited=\"{givens}\" hidden>")?;
            self.write_section(output, site, &mut narrator)?;
            writeln!(output, "</section>")?;
            let [source, core] = own;
            in_source.sites.extend(source);
            in_source.cited.extend(cited);
            in_core.sites.extend(core);
        }
        writeln!(output, "</main>")?;
        Ok([in_source, in_core])
    }

    fn write_index(&self, output: &mut dyn Write, sites: &[Site<'a>]) -> io::Result<()> {
        writeln!(output, "<nav><h2>{}</h2>", counted(sites.len(), "proof"))?;
        for (number, site) in sites.iter().enumerate() {
            let owner = Escaped(self.theory.arena().text(site.owner));
            let (role, place) = (site.role.name(), self.place(site.span));
            writeln!(
                output,
                "<a href=\"#proof-{number}\">{owner} <small>{role} {place}</small></a>"
            )?;
        }
        writeln!(output, "</nav>")
    }

    fn write_section(
        &self,
        output: &mut dyn Write,
        site: Site<'a>,
        narrator: &mut Narrator<'a, '_>,
    ) -> io::Result<()> {
        write!(output, "<h3>{} <small>by</small>", Escaped(&narrator.show_claim(site.coercion)))?;
        writeln!(output, " <span>{}</span></h3>", Escaped(&narrator.show_proof(site.coercion)))?;
        writeln!(output, "<table>")?;
        narrator.tell(site.coercion, &mut |row| write_row(output, row))?;
        writeln!(output, "</table>\n<dl>")?;
        for citation in narrator.citations() {
            let origin = with_code(&self.origin(citation));
            writeln!(output, "<dt>{}<dd>{origin}", Escaped(&citation.name))?;
        }
        writeln!(output, "</dl>")?;
        if self.shows_pieces {
            write_pieces(output, &narrator.pieces(site.coercion))
        } else {
            Ok(())
        }
    }
}

/// A phrase, with what stands between backticks set as code.
fn with_code(phrase: &str) -> String {
    let pieces =
        phrase.split('`').map(Escaped).zip([("", ""), ("<code>", "</code>")].iter().cycle());
    pieces.map(|(text, (open, close))| format!("{open}{text}{close}")).collect()
}

fn list(ranges: &[Range<usize>]) -> String {
    let ranges: Vec<_> =
        ranges.iter().map(|range| format!("{}-{}", range.start, range.end)).collect();
    ranges.join(" ")
}

fn write_row(output: &mut dyn Write, row: Row) -> io::Result<()> {
    match row {
        Row::Start(ty) => writeln!(output, "<tr><td><td>{}<td><td>", Escaped(&ty)),
        Row::Step { result: Marked { before, part, after }, role, rule, equation } => {
            let [before, part, after, rule, equation] =
                [&before, &part, &after, &rule, &equation].map(|text| Escaped(text));
            write!(output, "<tr><td>{}<td>{before}<mark>{part}</mark>{after}", role.symbol())?;
            writeln!(
                output,
                "<td class=\"rule\"><small>by</small> {rule}<td class=\"says\">{equation}"
            )
        }
        Row::Elided(steps) => {
            let steps = counted(steps, "more step");
            writeln!(output, "<tr><td>⋮<td class=\"says\" colspan=\"3\">{steps}")
        }
        Row::Side { label, equation } => {
            writeln!(output, "<tr><th colspan=\"4\">{label} {}", Escaped(&equation))
        }
    }
}

fn write_pieces(
    output: &mut dyn Write,
    Pieces { names, pieces, elided }: &Pieces,
) -> io::Result<()> {
    writeln!(output, "<table><tr><th colspan=\"3\">Flat pieces")?;
    for name in names {
        writeln!(output, "<tr><td><td class=\"says\" colspan=\"2\">{}", Escaped(name))?;
    }
    for piece in pieces {
        let [label, equation, evidence] =
            [&piece.label, &piece.equation, &piece.evidence].map(|text| Escaped(text));
        writeln!(
            output,
            "<tr><td>{label}<td>{equation}<td class=\"rule\"><small>by</small> {evidence}"
        )?;
    }
    if *elided > 0 {
        writeln!(output, "<tr><td>⋮<td class=\"says\">{}", counted(*elided, "more line"))?;
    }
    writeln!(output, "</table>")
}

/// A text with numbered lines, as segments that each carry the offset at which they start.
fn write_pane(
    output: &mut dyn Write,
    id: &str,
    title: &str,
    [text, numbers]: [&str; 2],
    ranges: Ranges,
) -> io::Result<()> {
    // At each cut, how many more sites begin than end.
    let mut cuts = std::collections::BTreeMap::from([(text.len(), 0_isize)]);
    for (ranges, weight) in [(ranges.sites, 1), (ranges.cited, 0)] {
        for range in ranges {
            *cuts.entry(range.start).or_default() += weight;
            *cuts.entry(range.end).or_default() -= weight;
        }
    }
    write!(output, "<article id=\"{id}\"><h2>{title}</h2><div>")?;
    write!(output, "<pre class=\"numbers\" aria-hidden=\"true\">{numbers}</pre><pre>")?;
    let (mut start, mut open_sites) = (0, 0);
    for (end, change) in cuts {
        let class = if open_sites > 0 { " class=\"site\"" } else { "" };
        write!(output, "<span data-at=\"{start}\"{class}>{}</span>", Escaped(&text[start..end]))?;
        (start, open_sites) = (end, open_sites + change);
    }
    writeln!(output, "</pre></div></article>")
}

/// Text that a browser shows as it is.
struct Escaped<'t>(&'t str);

impl Display for Escaped<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = printable(self.0).replace('&', "&amp;").replace('"', "&quot;");
        formatter.write_str(&text.replace('<', "&lt;").replace('>', "&gt;"))
    }
}
