//! The libraries that are built in, and the names that each exports.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

/// The libraries of R7RS-small. `(scheme r5rs)` comes last, as it mostly repeats the others.
static R7RS: &[(&str, &str)] = &[
    (
        "(scheme base)",
        "* + - ... / < <= = => > >= _ abs and append apply assoc assq assv begin binary-port? \
         boolean=? boolean? bytevector bytevector-append bytevector-copy bytevector-copy! \
         bytevector-length bytevector-u8-ref bytevector-u8-set! bytevector? caar cadr \
         call-with-current-continuation call-with-port call-with-values call/cc car case cdar \
         cddr cdr ceiling char->integer char-ready? char<=? char<? char=? char>=? char>? char? \
         close-input-port close-output-port close-port complex? cond cond-expand cons \
         current-error-port current-input-port current-output-port define define-record-type \
         define-syntax define-values denominator do dynamic-wind else eof-object eof-object? \
         eq? equal? eqv? error error-object-irritants error-object-message error-object? even? \
         exact exact-integer-sqrt exact-integer? exact? expt features file-error? floor \
         floor-quotient floor-remainder floor/ flush-output-port for-each gcd \
         get-output-bytevector get-output-string guard if include include-ci inexact inexact? \
         input-port-open? input-port? integer->char integer? lambda lcm length let let* \
         let*-values let-syntax let-values letrec letrec* letrec-syntax list list->string \
         list->vector list-copy list-ref list-set! list-tail list? make-bytevector make-list \
         make-parameter make-string make-vector map max member memq memv min modulo negative? \
         newline not null? number->string number? numerator odd? open-input-bytevector \
         open-input-string open-output-bytevector open-output-string or output-port-open? \
         output-port? pair? parameterize peek-char peek-u8 port? positive? procedure? \
         quasiquote quote quotient raise raise-continuable rational? rationalize \
         read-bytevector read-bytevector! read-char read-error? read-line read-string read-u8 \
         real? remainder reverse round set! set-car! set-cdr! square string string->list \
         string->number string->symbol string->utf8 string->vector string-append string-copy \
         string-copy! string-fill! string-for-each string-length string-map string-ref \
         string-set! string<=? string<? string=? string>=? string>? string? substring \
         symbol->string symbol=? symbol? syntax-error syntax-rules textual-port? truncate \
         truncate-quotient truncate-remainder truncate/ u8-ready? unless unquote \
         unquote-splicing utf8->string values vector vector->list vector->string vector-append \
         vector-copy vector-copy! vector-fill! vector-for-each vector-length vector-map \
         vector-ref vector-set! vector? when with-exception-handler write-bytevector write-char \
         write-string write-u8 zero?",
    ),
    ("(scheme case-lambda)", "case-lambda"),
    (
        "(scheme char)",
        "char-alphabetic? char-ci<=? char-ci<? char-ci=? char-ci>=? char-ci>? char-downcase \
         char-foldcase char-lower-case? char-numeric? char-upcase char-upper-case? \
         char-whitespace? digit-value string-ci<=? string-ci<? string-ci=? string-ci>=? \
         string-ci>? string-downcase string-foldcase string-upcase",
    ),
    ("(scheme complex)", "angle imag-part magnitude make-polar make-rectangular real-part"),
    (
        "(scheme cxr)",
        "caaaar caaadr caaar caadar caaddr caadr cadaar cadadr cadar caddar cadddr caddr cdaaar \
         cdaadr cdaar cdadar cdaddr cdadr cddaar cddadr cddar cdddar cddddr cdddr",
    ),
    ("(scheme eval)", "environment eval"),
    (
        "(scheme file)",
        "call-with-input-file call-with-output-file delete-file file-exists? \
         open-binary-input-file open-binary-output-file open-input-file open-output-file \
         with-input-from-file with-output-to-file",
    ),
    ("(scheme inexact)", "acos asin atan cos exp finite? infinite? log nan? sin sqrt tan"),
    ("(scheme lazy)", "delay delay-force force make-promise promise?"),
    ("(scheme load)", "load"),
    (
        "(scheme process-context)",
        "command-line emergency-exit exit get-environment-variable get-environment-variables",
    ),
    ("(scheme read)", "read"),
    ("(scheme repl)", "interaction-environment"),
    ("(scheme time)", "current-jiffy current-second jiffies-per-second"),
    ("(scheme write)", "display write write-shared write-simple"),
    (
        "(scheme r5rs)",
        "* + - ... / < <= = => > >= _ abs acos and angle append apply asin assoc assq assv atan \
         begin boolean? caaaar caaadr caaar caadar caaddr caadr caar cadaar cadadr cadar caddar \
         cadddr caddr cadr call-with-current-continuation call-with-input-file \
         call-with-output-file call-with-values car case cdaaar cdaadr cdaar cdadar cdaddr \
         cdadr cdar cddaar cddadr cddar cdddar cddddr cdddr cddr cdr ceiling char->integer \
         char-alphabetic? char-ci<=? char-ci<? char-ci=? char-ci>=? char-ci>? char-downcase \
         char-lower-case? char-numeric? char-ready? char-upcase char-upper-case? \
         char-whitespace? char<=? char<? char=? char>=? char>? char? close-input-port \
         close-output-port complex? cond cons cos current-input-port current-output-port define \
         define-syntax delay denominator display do dynamic-wind else eof-object? eq? equal? \
         eqv? eval even? exact->inexact exact? exp expt floor for-each force gcd if imag-part \
         inexact->exact inexact? input-port? integer->char integer? interaction-environment \
         lambda lcm length let let* let-syntax letrec letrec-syntax list list->string \
         list->vector list-ref list-tail list? load log magnitude make-polar make-rectangular \
         make-string make-vector map max member memq memv min modulo negative? newline not \
         null-environment null? number->string number? numerator odd? open-input-file \
         open-output-file or output-port? pair? peek-char positive? procedure? quasiquote quote \
         quotient rational? rationalize read read-char real-part real? remainder reverse round \
         scheme-report-environment set! set-car! set-cdr! sin sqrt string string->list \
         string->number string->symbol string-append string-ci<=? string-ci<? string-ci=? \
         string-ci>=? string-ci>? string-copy string-fill! string-length string-ref string-set! \
         string<=? string<? string=? string>=? string>? string? substring symbol->string \
         symbol? syntax-rules tan truncate unquote unquote-splicing values vector vector->list \
         vector-fill! vector-length vector-ref vector-set! vector? with-input-from-file \
         with-output-to-file write write-char zero?",
    ),
];

/// The SRFIs that the built-ins cover, wholly or for the most part.
static SRFIS: &[(&str, &str)] = &[
    ("(srfi 0)", "cond-expand"),
    (
        "(srfi 1)",
        "any append append! append-map assoc assq assv caar cadr car cdar cddr cdr cons cons* \
         count delete delete-duplicates drop eighth every fifth filter filter-map find first \
         fold fold-right for-each fourth iota last last-pair length list list-copy list-index \
         list-ref list-tabulate make-list map member memq memv ninth null? pair? partition \
         reduce reduce-right remove reverse reverse! second set-car! set-cdr! seventh sixth \
         take tenth third",
    ),
    ("(srfi 6)", "get-output-string open-input-string open-output-string"),
    ("(srfi 8)", "receive"),
    ("(srfi 9)", "define-record-type"),
    ("(srfi 11)", "let*-values let-values"),
    ("(srfi 16)", "case-lambda"),
    ("(srfi 23)", "error"),
    ("(srfi 34)", "guard raise with-exception-handler"),
    ("(srfi 39)", "make-parameter parameterize"),
    ("(srfi 46)", "syntax-rules"),
    (
        "(srfi 69)",
        "alist->hash-table hash hash-table->alist hash-table-copy hash-table-delete! \
         hash-table-exists? hash-table-fold hash-table-keys hash-table-merge! hash-table-ref \
         hash-table-ref/default hash-table-set! hash-table-size hash-table-update! \
         hash-table-update!/default hash-table-values hash-table-walk hash-table? \
         make-hash-table string-hash",
    ),
    ("(srfi 87)", "=> case else"),
    ("(srfi 95)", "sort sort!"),
    ("(srfi 98)", "get-environment-variable get-environment-variables"),
];

/// What `null-environment` has.
pub(crate) static R5RS_SYNTAX: &str = "... => _ and begin case cond define define-syntax delay do else if lambda let let* \
    let-syntax letrec letrec-syntax or quasiquote quote set! syntax-rules unquote \
    unquote-splicing";

/// Each built-in library, as its name is written, with the names that it exports.
pub fn standard_libraries()
-> impl Iterator<Item = (&'static str, impl Iterator<Item = &'static str>)> {
    R7RS.iter().chain(SRFIS).map(|(library, names)| (*library, names.split(' ')))
}

pub(super) fn exports(library: &str) -> Option<impl Iterator<Item = &'static str> + use<>> {
    standard_libraries().find(|(each, _)| *each == library).map(|(_, names)| names)
}

/// The first library that exports `name`.
pub(super) fn home_of(name: &str) -> Option<&'static str> {
    standard_libraries()
        .find_map(|(library, mut names)| names.any(|each| each == name).then_some(library))
}

/// A sentence that lists the libraries whose names start with `first`.
pub(super) fn family(first: &str) -> String {
    let start = format!("({first} ");
    let members =
        standard_libraries().filter_map(|(each, _)| each.strip_prefix(&start)?.strip_suffix(')'));
    format!("after {first} can come: {}", members.collect::<Vec<_>>().join(", "))
}

/// Whether R7RS has `name`.
pub(crate) fn is_standard(name: &str) -> bool {
    static NAMES: LazyLock<FxHashSet<&str>> =
        LazyLock::new(|| R7RS.iter().flat_map(|(_, names)| names.split(' ')).collect());
    NAMES.contains(name)
}
