//! Machines that take one step at a time: their states, and their outputs.

use std::rc::Rc;

use super::definition::Written;
use super::effects::Effects;
use super::ranks::Route;
use crate::automaton::mealy::{Clash, Marked, Mealy, OutputId};
use crate::automaton::{Graph, Limit, StateId, Symbol, SymbolSet, Term, completing_moves};
use crate::error::{Error, Site};
use crate::explain::{Construction, Note};
use crate::list::ToList;
use crate::lower::check::final_states::STAYING;
use crate::lower::check::protocol::need_for_determinism;
use crate::lower::resolve::enums::Enum;
use crate::lower::scope::{Definition, Failure, Lowering};
use crate::notation::Notation;
use crate::syntax::{
    self, Block, Expr, ExprKind, Item, Moment, Name, Signature, State, StatesEnum, Transition,
};

pub struct Stepped<'b> {
    pub signature: &'b Signature,
    /// Its statements, unless it is an expression or a file.
    pub graph: Option<&'b syntax::Graph>,
    pub symbol_enum: Option<Rc<Enum>>,
    pub notation: Notation,
    /// The enum that `states:` declares, and its variants.
    pub states_enum: Option<(&'b StatesEnum, Vec<&'b State>)>,
    pub is_deterministic: bool,
    pub effects: Effects<'b>,
    /// The names of the states as written, which are the members of the machine's.
    pub state_names: Vec<String>,
    /// They are tried in this order, before the arrows of the `machine`.
    pub choices: Vec<Choice<'b>>,
    pub machine: Mealy,
    pub construction: Option<Rc<Construction>>,
    /// Whether this only stands in for what errors kept from being built.
    pub is_stub: bool,
}

/// A transition with a pattern or a guard, from the states in which it does the same.
pub struct Choice<'b> {
    pub written: &'b Transition,
    pub sources: Vec<StateId>,
    pub symbols: SymbolSet,
    /// Those of the `symbols` on which it cannot fail.
    pub certain: SymbolSet,
    /// `None` if it stays.
    pub target: Option<StateId>,
    pub output: Option<OutputId>,
}

impl<'b> Stepped<'b> {
    /// All that can be read off the source, which is enough to give the type its methods.
    pub fn stub(
        block: &Block,
        item: &'b Item,
        body: &'b Expr,
        symbol_enum: Option<Rc<Enum>>,
    ) -> Option<Self> {
        let (signature, graph) = (item.signature.as_ref()?, body.as_graph());
        let literals = Notation::Literals(signature.mode());
        let notation = symbol_enum.as_ref().map_or(literals, |it| it.notation.clone());
        let construction = block.setting(item, |it| it.explain).and_then(|_| Construction::stub());
        Some(Self {
            signature,
            graph,
            symbol_enum,
            states_enum: graph.and_then(|it| Some((it.states_enum.as_ref()?, it.states()))),
            is_deterministic: block.setting(item, |it| it.deterministic).is_some()
                || need_for_determinism(signature, graph).is_some(),
            effects: Effects::default(),
            state_names: Vec::new(),
            choices: Vec::new(),
            machine: Mealy::stuck(),
            construction: construction
                .map(|it| Rc::unwrap_or_clone(it).spelt_in(notation.clone()).into()),
            notation,
            is_stub: true,
        })
    }

    /// For each state, the choices that start from it.
    pub fn choices_by_source(&self) -> Vec<Vec<&Choice<'b>>> {
        let mut choices = vec![Vec::new(); self.machine.states.len()];
        for choice in &self.choices {
            choice.sources.iter().for_each(|source| choices[source.index()].push(choice));
        }
        choices
    }

    pub fn transitions(&self) -> &'b [syntax::Transition] {
        self.graph.map_or(&[], |graph| &graph.transitions)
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
        let written = match &body.kind {
            ExprKind::Graph(graph) => Some(self.graph(graph)?),
            #[cfg(feature = "jflap")]
            ExprKind::Jflap(path, labels) => Some(self.jflap(path, *labels, false)?),
            _ => None,
        };
        let mut construction = language.construction.clone();
        if let Some(mut written) = written {
            self.fail_with(unnameable_states(stepped))?;
            stepped.state_names = std::mem::take(&mut written.state_names);
            if let Some(graph) = stepped.graph {
                stepped.effects = Effects::new(graph, &mut self.budget)?;
            }
            if let Some(construction) = &mut construction {
                let notes = self.notes(&written, stepped)?;
                Rc::make_mut(construction).annotate(notes);
            }
            for transition in &mut written.graph.transitions {
                transition.label = transition.label.reduced(&mut self.budget)?;
            }
            match stepped.graph {
                Some(graph) if stepped.is_deterministic => {
                    self.dispatch(graph, &written, stepped)?
                }
                _ => stepped.machine = self.subsets(&written.graph, &written.routes, stepped)?,
            }
            self.warn_of_idle_hooks(stepped);
        } else {
            let dfa = language.pattern.relaxed().minimal(&mut self.budget)?;
            stepped.machine = Mealy::of_dfa(&dfa, &mut self.budget)?;
        }
        stepped.construction = construction;
        stepped.is_stub = false;
        Ok(())
    }

    /// The machine of subsets. The labels are leaves, and there is no `enter:` or `exit:`.
    fn subsets(
        &mut self,
        graph: &Graph,
        routes: &[Route],
        stepped: &mut Stepped,
    ) -> Result<Mealy, Failure> {
        let written = routes.iter().map(|it| &stepped.transitions()[it.written]).to_list();
        let (mut outputs, mut errors) = (vec![None; graph.transitions.len()], Vec::new());
        for (position, (transition, route)) in graph.transitions.iter().zip(routes).enumerate() {
            let (label, written) = (&transition.label, written[position]);
            let (Some(output), Some(ends)) = (written.outputs.first(), transition.ends().next())
            else {
                continue;
            };
            outputs[position] = stepped.effects.of_step(route, ends, &mut self.budget)?;
            if label.is_epsilon() || matches!(label, Term::Dfa(dfa) if dfa.accepts_empty_string()) {
                errors.push(written.label.site.to(output.name.site()).error(format!(
                    "this label can be empty, and then no step would give `{}`; \
                     put the output on a transition that reads a symbol, or write `+` for `*`",
                    output.name.text
                )));
            }
        }
        self.fail_with(errors)?;

        let marked = Marked::new(graph, &outputs, &mut self.budget)?;
        let clashes = marked.clashes();
        self.fail_with(clashes.iter().flat_map(|it| self.describe_clash(it, &written)).to_list())?;
        Ok(marked.without_markers(&mut self.budget)?)
    }

    /// What `#[explain]` writes on the arrows, if any transition has a condition or an output.
    fn notes(&mut self, written: &Written, stepped: &mut Stepped) -> Result<Vec<Note>, Limit> {
        let has_outputs = stepped.graph.is_some_and(|graph| graph.outputs().next().is_some());
        if !has_outputs && !stepped.transitions().iter().any(syntax::Transition::is_conditional) {
            return Ok(Vec::new());
        }
        let mut notes = Vec::new();
        for step in completing_moves(&written.graph, &mut self.budget)? {
            let route = &written.routes[step.transition];
            let transition = &stepped.transitions()[route.written];
            let output = stepped.effects.of_step(route, step.ends, &mut self.budget)?;
            notes.push(Note {
                from: step.from,
                to: step.to,
                symbols: step.symbols,
                pattern: transition.pattern.as_ref().and_then(|pattern| pattern.text()),
                guard: transition.guard.as_ref().map(|guard| guard.text()),
                outputs: output.map(|_| stepped.effects.text(output)),
            });
        }
        Ok(notes)
    }

    fn warn_of_idle_hooks(&mut self, stepped: &Stepped) {
        let hooks = stepped.graph.iter().flat_map(|graph| &graph.hooks);
        for (hook, _) in hooks.zip(&stepped.effects.is_hook_used).filter(|(_, is_used)| !**is_used)
        {
            let (verb, reason) = match hook.moment {
                Moment::Enter => ("enters", "making a machine gives no output, nor does `a -> _`"),
                Moment::Exit => ("leaves", "`a -> _` stays without leaving"),
            };
            let message = format!(
                "these outputs are never given: no transition {verb} any of these states, \
                 and {reason}; add a transition or remove this"
            );
            self.warn(hook.site, message);
        }
    }

    /// The same error on both transitions.
    fn describe_clash(&self, clash: &Clash, written: &[&syntax::Transition]) -> [Error; 2] {
        let transitions = clash.transitions.map(|position| written[position]);
        let [first, second] = transitions.map(|transition| {
            let output = transition.outputs.first().map_or("", |it| it.name.last_segment());
            format!("`{}` gives `{output}`", transition.title())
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
    let Some((StatesEnum { name, .. }, states)) = &stepped.states_enum else { return Vec::new() };
    let unnameable =
        states.iter().filter(|state| syntax::identifier(&state.text, state.site.first).is_none());
    let complain = |state: &&State| {
        let advice =
            if state.text == "self" { STAYING } else { "give the state a name such as `Idle`" };
        state
            .site
            .error(format!("`{}` cannot be a variant of `{}`; {advice}", state.text, name.text))
    };
    unnameable.map(complain).to_list()
}
