//! Mutates the blocks of the project's own tests. The macro must answer each with valid Rust.
//!
//! `AUTOMATA_FUZZ` sets the number of rounds.

use std::path::Path;

use fastrand::Rng;
use proc_macro2::{Delimiter, Group, Literal, TokenStream, TokenTree};
use quote::quote;

use crate::codegen::Runtime;
use crate::syntax::{Code, Expr, Fields, Graph, ItemKind, Lexer, Signature, SymbolType};

pub fn rounds(by_default: usize) -> usize {
    std::env::var("AUTOMATA_FUZZ").map_or(by_default, |rounds| rounds.parse().unwrap())
}

/// What stands inside one call of a macro.
#[derive(Clone)]
struct Seed {
    is_pattern: bool,
    tokens: Vec<TokenTree>,
}

/// Pieces of the syntax of patterns, to put into strings.
const PIECES: &str = r"( ) (?= (?! (?<= (?<! (?> (?: (?<n> (?i) (?m) (?-u) (?x) [ [^ ] | ^ $ . * + ?
    *+ ++ ?+ {2} {1,3}+ { } \ \b \B \s \S \z \xFF \pL - && # é";

/// What stands inside each `nfa!` and `pattern!`.
fn blocks(tokens: TokenStream, found: &mut Vec<Seed>) {
    let tokens: Vec<_> = tokens.into_iter().collect();
    for (index, token) in tokens.iter().enumerate() {
        match (token, index.checked_sub(2).map(|name| &tokens[name])) {
            (TokenTree::Group(group), Some(TokenTree::Ident(name)))
                if (name == "nfa" || name == "pattern") && tokens[index - 1].to_string() == "!" =>
            {
                let tokens = group.stream().into_iter().collect();
                found.push(Seed { is_pattern: name == "pattern", tokens });
            }
            (TokenTree::Group(group), _) => blocks(group.stream(), found),
            _ => {}
        }
    }
}

/// The blocks of the workspace's tests, which hold all the syntax that there is.
fn workspace_seeds(tests: &Path) -> Vec<Seed> {
    let entries = |folder: &Path| folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let folders =
        entries(tests).filter(|path| path.join("main.rs").exists() || path.ends_with("ui"));
    let mut paths: Vec<_> = folders.flat_map(|folder| entries(&folder)).collect();
    // The cases about limits would spend the whole run reaching them.
    paths.retain(|path| {
        path.extension().is_some_and(|it| it == "rs") && !path.to_string_lossy().contains("limit")
    });
    paths.sort();
    let mut found = Vec::new();
    for path in paths {
        blocks(std::fs::read_to_string(path).unwrap().parse().unwrap(), &mut found);
    }
    found.retain(|seed| !seed.tokens.is_empty());
    assert!(found.len() > 50);
    found
}

fn seeds() -> Vec<Seed> {
    let mut found = Vec::new();
    blocks(include_str!("seeds.txt").parse().unwrap(), &mut found);
    if let Some(workspace) = super::workspace() {
        found.extend(workspace_seeds(&workspace.join("tests")));
    }
    found
}

fn mutate(rng: &mut Rng, tokens: &mut Vec<TokenTree>, donors: &[TokenTree]) {
    let place = rng.usize(..=tokens.len());
    let donor = donors[rng.usize(..donors.len())].clone();
    let end = (place + rng.usize(1..4)).min(tokens.len());
    match (rng.u8(..8), tokens.get_mut(place)) {
        (2.., Some(TokenTree::Group(group))) => {
            let mut inner = group.stream().into_iter().collect();
            mutate(rng, &mut inner, donors);
            *group = Group::new(group.delimiter(), inner.into_iter().collect());
        }
        (3.., Some(TokenTree::Literal(literal))) if literal.to_string().ends_with('"') => {
            mutate_string(rng, literal);
        }
        (0 | 1, _) => drop(tokens.drain(place..end)),
        (2 | 3, Some(token)) => *token = donor,
        (4, _) => {
            let delimiter =
                rng.choice([Delimiter::Parenthesis, Delimiter::Brace, Delimiter::None]).unwrap();
            let group = Group::new(delimiter, tokens.drain(place..end).collect());
            tokens.insert(place, group.into());
        }
        _ => tokens.insert(place, donor),
    }
}

fn mutate_string(rng: &mut Rng, literal: &mut Literal) {
    let syn::Lit::Str(string) = syn::Lit::new(literal.clone()) else { return };
    let mut text: Vec<_> = string.value().chars().collect();
    let place = rng.usize(..=text.len());
    let end = (place + rng.usize(..3)).min(text.len());
    let piece = rng.choice(Vec::from_iter(PIECES.split_whitespace())).unwrap();
    text.splice(place..end, piece.chars());
    *literal = Literal::string(&String::from_iter(text));
}

fn flatten(tokens: impl IntoIterator<Item = TokenTree>, all: &mut Vec<TokenTree>) {
    for token in tokens {
        if let TokenTree::Group(group) = &token {
            flatten(group.stream(), all);
        }
        all.push(token);
    }
}

/// Whether the types, functions and closures that the macro passes on are Rust themselves.
fn passes_on_valid_rust(block: TokenStream) -> bool {
    fn is<T: syn::parse::Parse>(code: &Code) -> bool {
        syn::parse2::<T>(code.tokens.clone()).is_ok()
    }
    let are_valid = |fields: &Fields| fields.list.iter().all(|it| is::<syn::Type>(&it.rust_type));
    crate::syntax::parse(block, &mut Vec::new()).items.iter().all(|item| {
        let is_lexer_valid = |lexer: &Lexer| {
            lexer.error.iter().chain(&lexer.extras).all(is::<syn::Type>)
                && lexer.variants.iter().all(|variant| are_valid(&variant.fields))
                && lexer.rules.iter().flat_map(|rule| &rule.action).all(is::<syn::Expr>)
        };
        let is_signature_valid = |Signature { symbol, parameters, output, .. }: &Signature| {
            let symbols = if let SymbolType::Enum(symbols) = symbol { Some(symbols) } else { None };
            symbols
                .into_iter()
                .chain(output)
                .all(|it| syn::parse2::<syn::Type>(it.elided()).is_ok())
                && parameters.iter().all(|parameter| is::<syn::Type>(&parameter.rust_type))
        };
        item.signature.iter().all(is_signature_valid)
            && item.expressions().into_iter().filter_map(Expr::as_graph).all(is_valid_rust)
            && item.lifetime.iter().all(is::<syn::Lifetime>)
            && item.fields.iter().all(are_valid)
            && !matches!(&item.kind, ItemKind::Lexer(lexer) if !is_lexer_valid(lexer))
    })
}

/// Does rustc's part in an import: the parcel is the innermost of the last groups of the macro.
fn import_first_export(expansion: TokenStream) -> Option<TokenStream> {
    let is_macro =
        |token: &TokenTree| matches!(token, TokenTree::Ident(word) if word == "macro_rules");
    let carrier = expansion.into_iter().skip_while(|token| !is_macro(token)).take(4).collect();
    let last_group = |tokens: TokenStream| {
        let groups = tokens.into_iter().filter_map(|token| match token {
            TokenTree::Group(group) => Some(group.stream()),
            _ => None,
        });
        groups.last()
    };
    let parcel = (0..4).try_fold(carrier, |tokens, _| last_group(tokens))?;
    let relayed = quote::quote!(in [] [rt] { use x; M = x; #[bytes] N = x; } { #parcel });
    Some(crate::compile_with_imports(relayed).expect("the parcel can be read"))
}

/// The same for the patterns, guards and outputs of a machine.
fn is_valid_rust(graph: &Graph) -> bool {
    let patterns = graph.transitions.iter().flat_map(|it| &it.pattern).flat_map(|it| it.fields());
    let patterns = patterns.map(|fields| &fields.group).map(|fields| quote!(V #fields => {}));
    let guards = graph.transitions.iter().flat_map(|it| &it.guard).map(|it| quote!(_ if #it => {}));
    let outputs = graph.outputs().flat_map(|it| &it.fields).map(|it| quote!(_ => { V #it }));
    let mut arms = patterns.chain(guards).chain(outputs);
    arms.all(|arm| syn::parse2::<syn::Expr>(quote!(match x { #arm })).is_ok())
}

#[test]
fn no_block_makes_the_macro_panic() {
    std::thread::scope(|scope| {
        for seed in [1, 2] {
            scope.spawn(move || compile_mutants(&mut Rng::with_seed(seed), rounds(1500) / 2));
        }
    });
}

fn compile_mutants(rng: &mut Rng, count: usize) {
    let (seeds, mut donors) = (seeds(), Vec::new());
    seeds.iter().for_each(|seed| flatten(seed.tokens.clone(), &mut donors));
    for _ in 0..count {
        let Seed { is_pattern, mut tokens } = seeds[rng.usize(..seeds.len())].clone();
        (0..rng.u8(1..4)).for_each(|_| mutate(rng, &mut tokens, &donors));
        let input = TokenStream::from_iter(tokens);
        let (source, is_rust_valid) = (input.to_string(), passes_on_valid_rust(input.clone()));
        let compile = std::panic::AssertUnwindSafe(|| {
            if is_pattern {
                let output = crate::compile_pattern(&Runtime::by_name(), input);
                return quote!(const _: Pattern = #output;);
            }
            let output = crate::compile(&Runtime::by_name(), input);
            import_first_export(output.clone());
            output
        });
        let output = std::panic::catch_unwind(compile).unwrap_or_else(|_| panic!("on {source}"));
        // Other attributes and visibilities pass through as they are, for rustc to judge.
        if !source.contains('#') && !source.contains("pub") && is_rust_valid {
            assert!(syn::parse2::<syn::File>(output).is_ok(), "on {source}");
        }
    }
}
