//! Writes chains of equations for a terminal, one step a line, with the reasons in a column.

use std::io::{self, Write};

use coax_core_ir::Role;
use pretty::RcDoc;

use super::pieces::Pieces;
use super::{Explanation, Marked, Narrator, Row};
use crate::Color;
use crate::evidence::Site;
use crate::wording::counted;

/// How many rows are lined up together. A full chain may be too long to hold.
const ROWS_PER_BLOCK: usize = 200;

/// The least width that the layout works in.
const NARROWEST: usize = 30;

/// The column of reasons starts no further right than this, whatever the width.
const WIDEST_ALIGNED: usize = 60;

impl<'a> Explanation<'a, '_> {
    /// Writes each proof as a chain of equations. Lines are cut to `width`, if there is one.
    ///
    /// # Errors
    ///
    /// `output` fails.
    pub fn write_text(
        &self,
        output: &mut dyn Write,
        color: Color,
        width: Option<usize>,
    ) -> io::Result<()> {
        let width = width.map_or(usize::MAX, |width| width.max(NARROWEST));
        let mut screen = Screen { output, color, width };
        let mut narrator = Narrator::new(self);
        let sites = self.sites();
        if sites.is_empty() {
            return screen.line("nothing to explain: no cast or goal needs evidence");
        }
        for (index, &site) in sites.iter().enumerate() {
            if index > 0 {
                screen.line("")?;
            }
            narrator.begin(site);
            self.write_heading(site, &mut narrator, &mut screen)?;
            self.write_proof(site, &mut narrator, &mut screen)?;
        }
        Ok(())
    }

    fn write_heading(
        &self,
        site: Site<'a>,
        narrator: &mut Narrator<'a, '_>,
        screen: &mut Screen<'_>,
    ) -> io::Result<()> {
        let owner = narrator.arena.text(site.owner);
        let (role, file) = (site.role.name(), self.source.file_of(site.span).name());
        let place = self.source.position(site.span).map_or("library".into(), |it| it.to_string());
        let heading = clip_end(&format!("{owner}: {role} at {file}:{place}"), screen.width);
        writeln!(screen.output, "{}", screen.color.paint(heading, ariadne::Color::Cyan))?;
        if let Some(excerpt) = self.excerpt(site.span) {
            screen.line(&format!("  │ {excerpt}"))?;
        }
        let claim = narrator.show_claim(site.coercion);
        screen.claim(&claim, &narrator.show_proof(site.coercion))
    }

    fn write_proof(
        &self,
        site: Site<'a>,
        narrator: &mut Narrator<'a, '_>,
        screen: &mut Screen<'_>,
    ) -> io::Result<()> {
        if narrator.lengths.of(site.coercion) > 0 {
            screen.line("")?;
            let mut block = Vec::new();
            narrator.tell(site.coercion, &mut |row| {
                block.push(row);
                if block.len() == ROWS_PER_BLOCK { screen.rows(&mut block) } else { Ok(()) }
            })?;
            screen.rows(&mut block)?;
            screen.line("")?;
        }
        for citation in narrator.citations() {
            screen.line(&format!("  {}: {}", citation.name, self.origin(citation)))?;
        }
        if self.shows_pieces { screen.pieces(&narrator.pieces(site.coercion)) } else { Ok(()) }
    }
}

struct Screen<'o> {
    output: &'o mut dyn Write,
    color: Color,
    width: usize,
}

impl Screen<'_> {
    fn line(&mut self, text: &str) -> io::Result<()> {
        writeln!(self.output, "{}", clip_end(text, self.width))
    }

    /// An equation and its evidence, on two lines if one is too short.
    fn claim(&mut self, equation: &str, evidence: &str) -> io::Result<()> {
        let gap = RcDoc::<()>::hardline().flat_alt("  ");
        let doc =
            RcDoc::text("  ").append(equation).append(gap.append("by  ").nest(4)).append(evidence);
        doc.group().pretty(self.width).to_string().lines().try_for_each(|line| self.line(line))
    }

    /// Writes and empties a block of rows.
    fn rows(&mut self, rows: &mut Vec<Row>) -> io::Result<()> {
        let room = (self.width - "    ~ ".len()) / 5 * 3;
        let mut column = 0;
        for row in rows.iter_mut() {
            if let Row::Step { result, .. } = row {
                result.clip(room);
                column = column.max(result.width()).min(WIDEST_ALIGNED);
            }
        }
        rows.drain(..).try_for_each(|row| match row {
            Row::Start(ty) => self.line(&format!("      {ty}")),
            Row::Step { result, role, rule, equation } => {
                self.step(role, &result, column, &format!("by {rule} : {equation}"))
            }
            Row::Elided(steps) => {
                self.line(&format!("    ⋮ {} (--full shows them)", counted(steps, "more step")))
            }
            Row::Side { label, equation } => {
                self.line("")?;
                self.line(&format!("  {label} {equation}"))
            }
        })
    }

    fn step(&mut self, role: Role, result: &Marked, column: usize, reason: &str) -> io::Result<()> {
        let Marked { before, part, after } = result;
        let part = self.color.paint(format_args!("«{part}»"), ariadne::Color::Green);
        let padding = column.saturating_sub(result.width());
        let reason = clip_end(reason, self.width - "    ~   ".len() - result.width() - padding);
        writeln!(self.output, "{:>5} {before}{part}{after}{:padding$}  {reason}", role.symbol(), "")
    }

    fn pieces(&mut self, Pieces { names, pieces, elided }: &Pieces) -> io::Result<()> {
        if !names.is_empty() {
            self.line("")?;
            self.line("  names for the family applications:")?;
            names.iter().try_for_each(|name| self.line(&format!("    {name}")))?;
        }
        self.line("")?;
        self.line("  flat pieces, each built from those above it:")?;
        let claims: Vec<_> =
            pieces.iter().map(|it| format!("{} : {}", it.label, it.equation)).collect();
        let column =
            claims.iter().map(|claim| length(claim)).max().unwrap_or(0).min(WIDEST_ALIGNED);
        for (claim, piece) in claims.iter().zip(pieces) {
            self.line(&format!("    {claim:column$}  by  {}", piece.evidence))?;
        }
        if *elided > 0 {
            self.line(&format!("    ⋮ {} (--full shows them)", counted(*elided, "more line")))?;
        }
        Ok(())
    }
}

impl Marked {
    /// Its columns, with the marks.
    fn width(&self) -> usize {
        length(&self.before) + length(&self.part) + length(&self.after) + 2
    }

    /// Cuts it to `room` columns. The surroundings give way before the marked part does.
    fn clip(&mut self, room: usize) {
        if self.width() <= room {
            return;
        }
        self.part = clip_end(&self.part, room - 4);
        let spare = room - 2 - length(&self.part);
        let before = (spare / 2).max(spare.saturating_sub(length(&self.after)));
        self.before = reversed(&clip_end(&reversed(&self.before), before));
        self.after = clip_end(&self.after, spare - length(&self.before));
    }
}

fn length(text: &str) -> usize {
    text.chars().count()
}

fn reversed(text: &str) -> String {
    text.chars().rev().collect()
}

fn clip_end(text: &str, room: usize) -> String {
    if length(text) <= room {
        return text.to_owned();
    }
    text.chars().take(room.saturating_sub(1)).chain(['…']).collect()
}
