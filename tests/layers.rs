//! Imports go one way: down the layers, with no cycle between files or the modules of one folder.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::Path,
};
use syn::{
    Attribute, Item, UseTree, Visibility,
    visit::{self, Visit},
};

/// The folders of `src/`, from the bottom up.
const LAYERS: &str =
    "support run arith ideal spelling gp field search rungs lists commands sweep report cli";

type Name = Vec<String>;
type Graph = BTreeMap<Name, BTreeSet<Name>>;

/// One file of the crate, without its tests.
#[derive(Default)]
struct Module {
    children: BTreeSet<String>,
    /// What `pub use` passes on. That is no dependency of this file, but of whoever uses the name.
    passed_on: BTreeMap<String, Name>,
    mentioned: Vec<Name>,
}

fn is_for_tests(attributes: &[Attribute]) -> bool {
    let is_cfg_test =
        |list: &syn::MetaList| list.path.is_ident("cfg") && list.tokens.to_string() == "test";
    attributes.iter().any(|attribute| attribute.meta.require_list().is_ok_and(is_cfg_test))
}

/// Each path that a `use` names, with the name that it gets.
fn leaves(tree: &UseTree, prefix: &[String]) -> Vec<(String, Name)> {
    let with = |name: &syn::Ident| [prefix, &[name.to_string()]].concat();
    match tree {
        UseTree::Path(path) => leaves(&path.tree, &with(&path.ident)),
        UseTree::Name(name) => vec![(name.ident.to_string(), with(&name.ident))],
        UseTree::Rename(rename) => vec![(rename.rename.to_string(), with(&rename.ident))],
        UseTree::Glob(_) => vec![("*".into(), prefix.to_vec())],
        UseTree::Group(group) => group.items.iter().flat_map(|tree| leaves(tree, prefix)).collect(),
    }
}

impl Visit<'_> for Module {
    fn visit_item(&mut self, item: &Item) {
        match item {
            Item::Mod(module) if is_for_tests(&module.attrs) => {}
            Item::Mod(module) => {
                assert!(module.content.is_none(), "give the module {} a file", module.ident);
                self.children.insert(module.ident.to_string());
            }
            Item::Use(import) if matches!(import.vis, Visibility::Inherited) => {
                self.mentioned.extend(leaves(&import.tree, &[]).into_iter().map(|(_, path)| path));
            }
            Item::Use(export) => self.passed_on.extend(leaves(&export.tree, &[])),
            _ => visit::visit_item(self, item),
        }
    }

    fn visit_visibility(&mut self, _: &Visibility) {}

    fn visit_path(&mut self, path: &syn::Path) {
        if path.segments.len() > 1 {
            self.mentioned
                .push(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        }
        visit::visit_path(self, path);
    }

    /// A macro's arguments are only tokens, so they are searched for paths as text.
    fn visit_macro(&mut self, call: &syn::Macro) {
        let text = call.tokens.to_string().replace(" :: ", "::");
        let words = text.split(|c: char| !c.is_alphanumeric() && !"_:".contains(c));
        self.mentioned.extend(
            words
                .filter(|word| word.contains("::"))
                .map(|word| word.split("::").map(String::from).collect()),
        );
    }
}

struct Crate(BTreeMap<Name, Module>);

impl Crate {
    fn new(source: &dyn Fn(&[String]) -> String) -> Self {
        let (mut modules, mut waiting) = (BTreeMap::new(), vec![Name::new()]);
        while let Some(name) = waiting.pop() {
            let mut module = Module::default();
            module.visit_file(&syn::parse_file(&source(&name)).unwrap());
            waiting.extend(
                module
                    .children
                    .iter()
                    .map(|child| [&name[..], std::slice::from_ref(child)].concat()),
            );
            modules.insert(name, module);
        }
        Self(modules)
    }

    /// The file that defines what a path names, or `from` if it is local or another crate's.
    fn resolve(&self, from: &Name, path: &[String]) -> Name {
        let (Some((first, rest)), module) = (path.split_first(), &self.0[from]) else {
            return from.clone();
        };
        match first.as_str() {
            "crate" => self.resolve(&Name::new(), rest),
            "super" => self.resolve(&from[..from.len() - 1].to_vec(), rest),
            "self" => self.resolve(from, rest),
            // A function and a module may share a name. Only the module has anything after it.
            _ if rest.is_empty() && module.passed_on.contains_key(first) => {
                self.resolve(from, &module.passed_on[first])
            }
            _ if module.children.contains(first) => {
                self.resolve(&[&from[..], &path[..1]].concat(), rest)
            }
            _ => module.passed_on.get(first).map_or(from.clone(), |path| self.resolve(from, path)),
        }
    }

    fn cycle(&self) -> Option<String> {
        let (mut files, mut siblings) = (Graph::new(), Graph::new());
        for (from, module) in &self.0 {
            for to in
                module.mentioned.iter().map(|path| self.resolve(from, path)).filter(|to| to != from)
            {
                let shared = from.iter().zip(&to).take_while(|(a, b)| a == b).count();
                if let (Some(from), Some(to)) = (from.get(..=shared), to.get(..=shared)) {
                    siblings.entry(from.to_vec()).or_default().insert(to.to_vec());
                }
                files.entry(from.clone()).or_default().insert(to);
            }
        }
        cycle(files).or_else(|| cycle(siblings))
    }
}

fn cycle(mut graph: Graph) -> Option<String> {
    // What is left after taking away each module that imports none of the rest leads into a cycle.
    let next =
        |graph: &Graph, from: &Name| graph[from].iter().find(|&to| graph.contains_key(to)).cloned();
    while let Some(leaf) = graph.keys().find(|&from| next(&graph, from).is_none()).cloned() {
        graph.remove(&leaf);
    }
    let mut walk = vec![graph.keys().next()?.clone()];
    loop {
        let to = next(&graph, walk.last()?)?;
        if let Some(start) = walk.iter().position(|seen| seen == &to) {
            let names: Vec<String> =
                walk[start..].iter().chain([&to]).map(|name| name.join("::")).collect();
            return Some(names.join(" -> "));
        }
        walk.push(to);
    }
}

#[test]
fn the_crate_keeps_its_layers_and_has_no_cycle() {
    let source = |name: &[String]| {
        let stem = Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(name.join("/"));
        let files = [stem.join("lib.rs"), stem.join("mod.rs"), stem.with_extension("rs")];
        files.iter().find_map(|file| fs::read_to_string(file).ok()).unwrap()
    };
    let modules = Crate::new(&source);
    assert!(modules.0.len() > 100);
    assert_eq!(modules.cycle(), None);
    let height = |folder: &str| LAYERS.split(' ').position(|layer| layer == folder);
    for (name, module) in modules.0.iter().filter(|(name, _)| !name.is_empty() && name[0] != "fuzz")
    {
        // A path through the crate's root names no layer, and so has no height.
        for path in module.mentioned.iter().filter(|path| path[0] == "crate") {
            let is_below = height(&path[1]).is_some_and(|to| Some(to) <= height(&name[0]));
            assert!(is_below, "{name:?} imports {path:?}");
        }
    }
}

#[test]
fn cycles_are_seen_through_re_exports_macros_and_folders() {
    let cycle = |a: &str, x: &str, y: &str| {
        let source = |name: &[String]| match name.join("/").as_str() {
            "" => "mod a; mod b; pub use a::A;".into(),
            "a" => a.to_owned(),
            "b" => "mod x; mod y; pub use x::X;".into(),
            "b/x" => x.to_owned(),
            _ => y.to_owned(),
        };
        Crate::new(&source).cycle().unwrap_or_default()
    };
    assert_eq!(cycle("use crate::b::X;", "use super::y;", ""), "");
    assert_eq!(cycle("use crate::b::X;", "use crate::{A};", ""), "a -> b::x -> a");
    assert_eq!(cycle("use crate::b::X;", "", "fn f(_: crate::A) {}"), "a -> b -> a");
    assert_eq!(
        cycle("", "use super::y::Y;", "fn f() { vec![super::X::new()]; }"),
        "b::x -> b::y -> b::x"
    );
}
