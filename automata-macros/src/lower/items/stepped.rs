//! Machines that take one step at a time: their states, and their outputs.

use std::rc::Rc;

use super::definition::Written;
use crate::automaton::mealy::{Clash, Marked, Mealy, OutputId};
use crate::automaton::{Graph, Symbol, Term};
use crate::error::{Error, Site};
use crate::explain::Construction;
use crate::lower::resolve::enums::Enum;
use crate::lower::scope::{Definition, Failure, Lowering};
use crate::map::Map;
use crate::notation::Notation;
use crate::syntax::{self, Block, Expr, ExprKind, Item, Name, Signature, State};

pub struct Stepped<'b> {
    pub signature: &'b Signature,
    pub symbol_enum: Option<Rc<Enum>>,
    pub notation: Notation,
    /// The name of the enum that `states:` declares, and its variants.
    pub states_enum: Option<(&'b Name, Vec<&'b State>)>,
    pub is_deterministic: bool,
    /// The first mention of each output, by its number.
    pub outputs: Vec<&'b Name>,
    /// The output of each transition.
    transition_outputs: Vec<Option<OutputId>>,
    /// The names of the states as written, which are the members of the machine's.
    pub state_names: Vec<String>,
    pub machine: Mealy,
    pub construction: Option<Rc<Construction>>,
    /// Whether this only stands in for what errors kept from being built.
    pub is_stub: bool,
}

impl<'b> Stepped<'b> {
    /// All that can be read off the source, which is enough to give the type its methods.
    pub fn stub(
        block: &Block,
        item: &'b Item,
        body: &'b Expr,
        symbol_enum: Option<Rc<Enum>>,
    ) -> Option<Self> {
        let signature = item.signature.as_ref()?;
        let graph = if let ExprKind::Graph(graph) = &body.kind { Some(&**graph) } else { None };
        let (mut outputs, mut ids) = (Vec::new(), Map::new());
        let mut number = |output: &'b Name| {
            *ids.get_or_insert_with(output.last_segment(), || {
                outputs.push(output);
                OutputId(outputs.len() - 1)
            })
        };
        let transitions = graph.map_or(&[][..], |graph| &graph.transitions);
        let transition_outputs =
            transitions.iter().map(|it| it.output.as_ref().map(&mut number)).collect();
        let literals = Notation::Literals(signature.mode());
        Some(Self {
            signature,
            notation: symbol_enum.as_ref().map_or(literals, |it| it.notation.clone()),
            symbol_enum,
            states_enum: graph.and_then(|it| Some((it.states_enum.as_ref()?, it.states()))),
            is_deterministic: block.setting(item, |it| it.deterministic).is_some(),
            outputs,
            transition_outputs,
            state_names: Vec::new(),
            machine: Mealy::stuck(),
            construction: block.setting(item, |it| it.explain).and_then(|_| Construction::stub()),
            is_stub: true,
        })
    }
}

impl Lowering<'_> {
    /// Builds the machine of `stepped`, whose `language` is known to be sound.
    pub fn steps(
        &mut self,
        body: &Expr,
        language: &Definition,
        stepped: &mut Stepped,
    ) -> Result<(), Failure> {
        let (written, transitions) = match &body.kind {
            ExprKind::Graph(graph) => (Some(self.graph(graph)?), &graph.transitions[..]),
            #[cfg(feature = "jflap")]
            ExprKind::Jflap(path, labels) => (Some(self.jflap(path, *labels, false)?), &[][..]),
            _ => (None, &[][..]),
        };
        stepped.machine = match written {
            Some(Written { graph, state_names }) => {
                let named = self.fail_with(unnameable_states(stepped));
                stepped.transition_outputs.resize(graph.transitions.len(), None);
                stepped.state_names = state_names;
                let machine = self.mealy(graph, transitions, &stepped.transition_outputs)?;
                named.map(|()| machine)?
            }
            None => Mealy::of_dfa(
                &*language.pattern.relaxed().minimal(&mut self.budget)?,
                &mut self.budget,
            )?,
        };
        stepped.construction = language.construction.clone();
        stepped.is_stub = false;
        Ok(())
    }

    fn mealy(
        &mut self,
        mut graph: Graph,
        written: &[syntax::Transition],
        outputs: &[Option<OutputId>],
    ) -> Result<Mealy, Failure> {
        for transition in &mut graph.transitions {
            transition.label = transition.label.reduced(&mut self.budget)?;
        }
        let mut errors = Vec::new();
        for (transition, written) in graph.transitions.iter().zip(written) {
            let label = &transition.label;
            let can_be_empty =
                label.is_epsilon() || matches!(label, Term::Dfa(dfa) if dfa.accepts_empty_string());
            if let Some(output) = written.output.as_ref().filter(|_| can_be_empty) {
                errors.push(written.label.site.to(output.site()).error(format!(
                    "this label can be empty, and then no step would give `{}`; \
                     put the output on a transition that reads a symbol, or write `+` for `*`",
                    output.text
                )));
            }
        }
        self.fail_with(errors)?;

        let marked = Marked::new(&graph, outputs, &mut self.budget)?;
        let clashes = marked.clashes();
        self.fail_with(clashes.iter().flat_map(|it| self.describe_clash(it, written)).collect())?;
        Ok(marked.without_markers(&mut self.budget)?)
    }

    /// The same error on both transitions.
    fn describe_clash(&self, clash: &Clash, written: &[syntax::Transition]) -> [Error; 2] {
        let transitions = clash.transitions.map(|position| &written[position]);
        let [first, second] = transitions.map(|transition| {
            let [sources, targets] = [&transition.sources, &transition.targets].map(|states| {
                states.iter().map(|state| &*state.text).collect::<Vec<_>>().join(", ")
            });
            let output = transition.output.as_ref().map_or("", Name::last_segment);
            format!("`{sources} -> {targets}` gives `{output}`")
        });
        let message = format!(
            "two outputs on one step: at the end of {}, {first} and {second}; \
             make the labels differ, or give the output on a later step, once only one way is left",
            self.notation().cite_string(&clash.input)
        );
        transitions.map(|transition| transition.site.error(&message))
    }

    /// The symbol of `name`, if that is a variant of the scope's enum.
    pub fn variant(&self, name: &Name) -> Option<Symbol> {
        self.symbol_enum.as_ref()?.symbol(name).filter(|_| name.target.get().is_none())
    }

    pub fn variant_in_alphabet(&mut self, variant: Symbol, site: Site) -> Result<Symbol, Failure> {
        if self.scope.alphabet.contains(variant) {
            return Ok(variant);
        }
        let message = format!(
            "{} is not in the alphabet; add it to `#[alphabet(...)]`, or use another variant",
            self.notation().cite_symbol(variant)
        );
        Err(self.fail(site, message))
    }
}

fn unnameable_states(stepped: &Stepped) -> Vec<Error> {
    let Some((name, states)) = &stepped.states_enum else { return Vec::new() };
    let unnameable =
        states.iter().filter(|state| syntax::identifier(&state.text, state.site.first).is_none());
    let complain = |state: &&State| {
        state.site.error(format!(
            "`{}` cannot be a variant of `{}`; give the state a name such as `Idle`",
            state.text, name.text
        ))
    };
    unnameable.map(complain).collect()
}
