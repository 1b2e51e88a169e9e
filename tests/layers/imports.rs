//! Which file of the crate names something from which other. Tests are left out, and a name that is
//! only passed on by `pub use` counts for the file that defines it.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// The path of a file's module from the crate's root.
pub type Module = Vec<String>;
pub type Graph = BTreeMap<Module, BTreeSet<Module>>;
type Path = Vec<String>;

#[derive(Default)]
struct File {
    /// Each name that `use` brings in, with its path as written.
    imports: BTreeMap<String, Path>,
    /// The paths of private imports, and those in the code. A lone name is a path too.
    mentions: Vec<Path>,
    children: Vec<String>,
}

/// `read` gives the text of a file, by its path within `src/`.
pub fn graph(read: &dyn Fn(&str) -> Option<String>) -> Graph {
    let (mut files, mut waiting) = (BTreeMap::new(), vec![Module::new()]);
    while let Some(module) = waiting.pop() {
        let stem = if module.is_empty() { "lib".to_owned() } else { module.join("/") };
        let text = read(&format!("{stem}.rs")).or_else(|| read(&format!("{stem}/mod.rs")));
        let mut file = File::default();
        file.scan(text.expect("a module has a file").parse().expect("the file is Rust"));
        waiting.extend(file.children.iter().map(|child| child_of(&module, child)));
        files.insert(module, file);
    }
    let used_by = |(module, file): (&Module, &File)| {
        let homes = file.mentions.iter().filter_map(|path| home(&files, module, path));
        (module.clone(), homes.filter(|home| home != module).collect())
    };
    files.iter().map(used_by).collect()
}

fn child_of(module: &Module, name: &str) -> Module {
    [&module[..], &[name.to_owned()]].concat()
}

/// The module that defines what the path names. `None` for a module itself.
fn home(files: &BTreeMap<Module, File>, module: &Module, path: &[String]) -> Option<Module> {
    let (first, rest) = path.split_first()?;
    let file = &files[module];
    match first.as_str() {
        "crate" => home(files, &Module::new(), rest),
        "self" => home(files, module, rest),
        "super" => home(files, &module.split_last()?.1.to_vec(), rest),
        // A function may have the name of the module that it is passed on from.
        name if file.children.contains(first)
            && !(rest.is_empty() && file.imports.contains_key(name)) =>
        {
            home(files, &child_of(module, name), rest)
        }
        name => match file.imports.get(name) {
            Some(import) if import[0] != name || file.children.contains(first) => {
                home(files, module, &[import, rest].concat())
            }
            _ => Some(module.clone()),
        },
    }
}

impl File {
    fn scan(&mut self, tokens: TokenStream) {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let (mut rest, mut is_public) = (&tokens[..], false);
        while let [first, after @ ..] = rest {
            let item_length =
                || after.iter().position(ends_item).map_or(after.len(), |end| end + 1);
            let mut length = 0;
            match (first, first.to_string().as_str()) {
                (_, "#")
                    if after
                        .first()
                        .is_some_and(|next| next.to_string().replace(' ', "") == "[cfg(test)]") =>
                {
                    length = item_length();
                }
                (_, "use") if !is(after.first(), "<") => {
                    length = after.iter().position(|token| is(Some(token), ";")).unwrap_or(0);
                    self.import(&[], &after[..length], is_public);
                }
                (_, "mod") if is(after.get(1), ";") => {
                    self.children.push(after[0].to_string());
                    length = 1;
                }
                (_, "mod") => {
                    length = item_length();
                    self.scan_inline_module(&after[..length]);
                }
                // A field or a method.
                (_, ".")
                    if matches!(after.first(), Some(TokenTree::Ident(_)))
                        && !is(after.get(1), ":") =>
                {
                    length = 1
                }
                (TokenTree::Ident(_), name) => {
                    let mut path = vec![name.to_owned()];
                    while let [one, two, TokenTree::Ident(next), ..] = &after[length..]
                        && is(Some(one), ":")
                        && is(Some(two), ":")
                    {
                        path.push(next.to_string());
                        length += 3;
                    }
                    self.mentions.push(path);
                }
                (TokenTree::Group(group), _) => self.scan(group.stream()),
                _ => {}
            }
            is_public =
                is(Some(first), "pub") || (is_public && matches!(first, TokenTree::Group(_)));
            rest = &after[length..];
        }
    }

    /// Its `super` is this file.
    fn scan_inline_module(&mut self, tokens: &[TokenTree]) {
        let mut inner = Self::default();
        inner.scan(tokens.iter().cloned().collect());
        for path in inner.mentions {
            match path[0].as_str() {
                "crate" => self.mentions.push(path),
                "super" => self.mentions.push(path[1..].to_vec()),
                _ => {}
            }
        }
    }

    /// Reads the tree of a `use`, after its `prefix`.
    fn import(&mut self, prefix: &[String], tree: &[TokenTree], is_public: bool) {
        for branch in tree.split(|token| is(Some(token), ",")).filter(|branch| !branch.is_empty()) {
            let words = branch.iter().filter(|token| matches!(token, TokenTree::Ident(_)));
            let words: Path = words.map(TokenTree::to_string).collect();
            let mut halves = words.split(|word| word == "as");
            let mut path = [prefix, halves.next().unwrap_or_default()].concat();
            if let Some(TokenTree::Group(inner)) = branch.last() {
                self.import(&path, &inner.stream().into_iter().collect::<Vec<_>>(), is_public);
                continue;
            }
            path.pop_if(|last| last == "self");
            let name = halves.next().unwrap_or(&path).last().expect("an import has a name");
            self.imports.insert(name.clone(), path.clone());
            if !is_public {
                self.mentions.push(path);
            }
        }
    }
}

fn is(token: Option<&TokenTree>, text: &str) -> bool {
    token.is_some_and(|token| !matches!(token, TokenTree::Group(_)) && token.to_string() == text)
}

fn ends_item(token: &TokenTree) -> bool {
    is(Some(token), ";")
        || matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}
