//! The shared surface, as a [`Language`].

use lisplab_machine::{Evaluator, Expanded, Language, Syntax};
use lisplab_runtime::{Error, Name, Result, Runtime, Symbol, Value};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::environment::{Environment, Meaning, Top};
use crate::libraries::Libraries;
use crate::{Keyword, Lowering, Settings, Tolerance, forms, reflection};

/// Turns the surface that the core dialects share into core forms.
pub struct Expander {
    pub(crate) settings: Settings,
    pub(crate) tolerance: Tolerance,
    pub(crate) environment: Environment,
    pub(crate) libraries: Libraries,
    /// The globals that the program defines, perhaps further on.
    pub(crate) defined: FxHashSet<Name>,
    /// Definitions of macros, further on in the file, that are made before its first form so that
    /// they win over a built-in for earlier uses too.
    pub(crate) early_macros: Vec<Syntax>,
    pub(crate) specials: FxHashSet<Name>,
    pub(crate) constants: FxHashSet<Name>,
    pub(crate) dynamic_variables: FxHashMap<Symbol, Name>,
    /// Found when the first form comes, since a dialect adds built-ins until then.
    pub(crate) early_names: Option<FxHashSet<Name>>,
    /// The keywords that the survey has met.
    pub(crate) sighted: FxHashSet<&'static str>,
    pub(crate) finish_body: Option<crate::results::Rewrite>,
}

impl Expander {
    /// An expander with all the shared forms. It defines the procedures that need one, such as
    /// `macroexpand`, in `rt`.
    pub fn new(rt: &mut Runtime, settings: Settings) -> Expander {
        let mut expander = Expander {
            settings,
            tolerance: Tolerance::default(),
            environment: Environment::default(),
            libraries: Libraries::default(),
            defined: FxHashSet::default(),
            early_macros: Vec::new(),
            specials: FxHashSet::default(),
            constants: FxHashSet::default(),
            dynamic_variables: FxHashMap::default(),
            early_names: None,
            sighted: FxHashSet::default(),
            finish_body: None,
        };
        forms::TOPICS.iter().for_each(|topic| expander.define_keywords(rt, topic));
        rt.define_primitives(reflection::PROCEDURES);
        rt.define_primitives(forms::PROCEDURES);
        expander
    }

    /// Adds `keywords` to the dialect, in place of any with the same names.
    pub fn define_keywords(&mut self, rt: &mut Runtime, keywords: &'static [Keyword]) {
        let named = keywords.iter().map(|keyword| (rt.symbols.intern(keyword.name), keyword));
        self.environment.keywords.extend(named);
    }

    /// Takes the keyword `name` out of the dialect.
    pub fn remove_keyword(&mut self, rt: &mut Runtime, name: &str) {
        self.environment.keywords.remove(&rt.symbols.intern(name));
    }

    /// Accepts the given habits of the classic Lisps.
    pub fn tolerate(&mut self, tolerance: Tolerance) {
        self.tolerance = tolerance;
    }

    /// Whether `symbol` is now a special form or a macro at the program's top level.
    fn is_keyword(&self, symbol: Symbol) -> bool {
        let name = symbol.within(self.settings.namespace.function_space());
        match self.environment.get(Top::PROGRAM, name) {
            Some(meaning) => matches!(meaning, Meaning::Keyword(_) | Meaning::Macro(_)),
            None => self.environment.keyword(symbol).is_some(),
        }
    }
}

impl Language for Expander {
    fn survey(&mut self, rt: &mut Runtime, forms: &[Syntax]) {
        self.libraries.survey(rt, forms);
        self.survey_names(rt, forms);
    }

    fn expand(
        &mut self,
        evaluator: &mut Evaluator,
        form: &Syntax,
        environment: Value,
    ) -> Result<Expanded> {
        self.early_names.get_or_insert_with(|| self.settings.primitives.early_names(&evaluator.rt));
        for definition in std::mem::take(&mut self.early_macros) {
            // A mistake in it is reported when its turn comes.
            _ = self.expand(evaluator, &definition, Value::MISSING);
        }
        let mut cx = Lowering::new(self, evaluator);
        cx.answer(form, environment).inspect_err(|_| cx.undo_definitions())
    }

    fn advise(&self, rt: &Runtime, error: &mut Error) {
        if let Some(name) = error.unbound_name() {
            let text = rt.spelling(name);
            if self.is_keyword(name.symbol()) {
                error.help.push(format!(
                    "{text} is a macro or a special form: it has no value, and must be defined \
                     before the code that uses it"
                ));
            } else if self.dynamic_variables.values().any(|&dynamic| dynamic == name) {
                error.help.push(format!("no dynamic-let of {text} is in force"));
                return;
            } else {
                error.help.extend(self.advice_on_imports(rt, name));
            }
        }
        self.settings.namespace.advise(rt, error);
    }

    fn keywords(&self, rt: &Runtime) -> Vec<String> {
        let defined = self.environment.program_names().map(Name::symbol);
        let symbols = self.environment.keywords.keys().copied().chain(defined);
        let keywords = symbols.filter(|&symbol| self.is_keyword(symbol));
        let mut names: Vec<String> = keywords.map(|each| rt.symbols.text(each).into()).collect();
        names.sort();
        names.dedup();
        names
    }
}
