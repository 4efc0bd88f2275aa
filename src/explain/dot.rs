//! Draws proofs for Graphviz: a box for each distinct subproof, with arrows from its premises.

use std::io::{self, Write};

use coax_core_ir::{Arena, BuiltInRule, Coercion, CoercionShape};

use super::narrator::subproofs;
use super::{Explanation, Narrator};
use crate::evidence::Site;

const STYLE: &str = r##"  graph [fontname="monospace", labeljust=l, style=rounded, color="#b8bcc4"];
  node [fontname="monospace", shape=box, style="rounded,filled", fillcolor=white];
  edge [color="#6b7280"];"##;

impl<'a> Explanation<'a, '_> {
    /// Writes the proofs as one graph in Graphviz's language, with a cluster for each.
    ///
    /// # Errors
    ///
    /// `output` fails.
    pub fn write_dot(&self, output: &mut dyn Write) -> io::Result<()> {
        writeln!(output, "digraph evidence {{\n{STYLE}")?;
        let mut narrator = Narrator::new(self);
        for (number, site) in self.sites().into_iter().enumerate() {
            narrator.begin(site);
            writeln!(output, "  subgraph cluster_{number} {{")?;
            writeln!(output, "    label={};", quoted(&self.caption(site)))?;
            write_proof(output, &mut narrator, number, site.coercion)?;
            writeln!(output, "  }}")?;
        }
        writeln!(output, "}}")
    }

    fn caption(&self, site: Site<'a>) -> String {
        let owner = self.theory.arena().text(site.owner);
        let excerpt = self.excerpt(site.span).unwrap_or_default();
        format!("{owner}: {} at {}\n{excerpt}", site.role.name(), self.place(site.span))
    }
}

fn write_proof<'a>(
    output: &mut dyn Write,
    narrator: &mut Narrator<'a, '_>,
    cluster: usize,
    proof: Coercion<'a>,
) -> io::Result<()> {
    let mut numbers = rustc_hash::FxHashMap::default();
    for part in subproofs(proof) {
        if part != proof && part.as_refl().is_some() {
            continue;
        }
        let number = numbers.len();
        numbers.insert(part, number);
        let (rule, fill) = describe(narrator.arena, part);
        let rule = match (narrator.cite(part), narrator.cite_roles(part)) {
            (Some(name), _) if rule.is_empty() => name,
            (Some(name), _) => format!("{rule} {name}"),
            (_, Some(roles)) => format!("{rule}, by the {roles}"),
            _ => rule.to_owned(),
        };
        let label = quoted(&format!("{}\n{rule}", narrator.show_claim(part)));
        writeln!(output, "    n{cluster}_{number} [label={label}, fillcolor=\"{fill}\"];")?;
        for premise in part.parts().filter_map(|premise| numbers.get(&premise)) {
            writeln!(output, "    n{cluster}_{premise} -> n{cluster}_{number};")?;
        }
    }
    Ok(())
}

/// The name of a proof's last rule, and the colour of its box.
///
/// A built-in rule that has no premises needs no name beside its citation.
fn describe<'a>(arena: Arena<'a>, proof: Coercion<'a>) -> (&'static str, &'static str) {
    let rule = match proof.shape() {
        _ if let Some(rule) = arena.as_rule(proof) => match rule {
            BuiltInRule::Compute(_) => return ("", "#dbe8fd"),
            BuiltInRule::Unwrap(..) | BuiltInRule::Phantom(..) => return ("", "#fdebd3"),
            BuiltInRule::Kind(_) => "equal types have equal kinds",
            BuiltInRule::Coherence(..) => "a cast between equal kinds",
            BuiltInRule::Domain(_) => "the kinds of the bound variables",
            BuiltInRule::Rebind(..) => "binding at an equal kind",
            BuiltInRule::Sub(_) => "nominal, so representational",
            BuiltInRule::Nth(..) | BuiltInRule::Open(_) => "decomposition",
            _ => "congruence",
        },
        CoercionShape::Var(_) => return ("given", "#d9f2df"),
        CoercionShape::Axiom(..) => return ("instance", "#dbe8fd"),
        CoercionShape::Refl(_) => "reflexivity",
        CoercionShape::Sym(_) => "symmetry",
        CoercionShape::Trans(..) => "transitivity",
        CoercionShape::App(..) | CoercionShape::Family(..) | CoercionShape::Forall(..) => {
            "congruence"
        }
        CoercionShape::Left(_) => "decomposition: left",
        CoercionShape::Right(_) => "decomposition: right",
        CoercionShape::Inst(..) => "instantiation",
    };
    (rule, "white")
}

/// A string that Graphviz shows as it is. It gives meaning to `\` and, as HTML does, to `&`.
fn quoted(text: &str) -> String {
    let text = text.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;");
    format!("\"{}\"", text.replace('\n', r"\n"))
}
