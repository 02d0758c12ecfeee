use lisplab_runtime::Truth;

use super::{check, check_in, evaluate, read, runtime};
use crate::{Keys, Table};

#[test]
fn lists_are_made_and_taken_apart() {
    check(
        "(list (cadr '(1 2)) (cdar '((1 . 2))) (cadddr '(1 2 3 4)) (third '(a b c))) => (2 2 4 c)
        (car '()) => Type
        (list (append) (append 1) (append '(1) '() '(2) 3) (cons* 1 2 '(3))) => (() 1 (1 2 . 3) (1 2 3))
        (append '(1 . 2) '(3)) => Type
        (define l (list 1 2)) (append! '() l '() (list 3) 4) l => (1 2 3 . 4)
        (list (list-copy l) (list-copy 5) (last-pair l) (last l)) => ((1 2 3 . 4) 5 (3 . 4) 3)
        (define l (iota 4)) (list-set! l 1 'b) (list (reverse l) (except-last-pair l)) => ((3 2 b 0) (0 b 2))
        (list (list-head l 2) (list-tail l 4) (sublist l 1 3) (list-ref l 3)) => ((0 b) () (b 2) 3)
        (list-ref l 4) => Range
        (take l 5) => Range
        (list-ref l 1.0) => Type
        (list (reverse! l) l) => ((3 2 b 0) (0))
        (list (iota 3 1) (iota 3 1/2 -1) (make-list 2 'a)) => ((1 2 3) (1/2 -1/2 -3/2) (a a))",
    );
}

#[test]
fn lists_are_searched() {
    check(
        "(list (memq 'b '(a b c)) (memv 2.0 '(2 2.0)) (member '(1) '(0 (1))) (memq 'z '())) => ((b c) (2.0) ((1)) #f)
        (list (member 2 '(1 2 3) <) (assoc 2 '((1) (3)) <) (assoc 9 '((1)) =)) => ((3) (3) #f)
        (list (assq 'b '((a 1) (b 2))) (assv 1 '()) (assoc \"k\" '((\"k\" . 1)))) => ((b 2) #f (\"k\" . 1))
        (assq 'b '(a b)) => Type
        (list (delete 2 '(1 2 3 2)) (delete 2 '(1 2 3) <)) => ((1 3) (1 2))
        (list (delete-duplicates '(a (b) a c (b))) (delete-duplicates '(2 1 2.0 3) =)) => ((a (b) c) (2 1 3))",
    );
}

#[test]
fn circular_lists_end_in_an_answer_or_an_error() {
    check_in(
        &mut runtime(Truth::Boolean),
        "(define c '(0 . #0=(1 2 . #0#))) (list (list? c) (list-ref c 9) (car (memq 2 c))) => (#f 1 2)
        (map + c '(10 20 30 40)) => (10 21 32 41)
        (length c) => Type
        (memq 3 c) => Type
        (list-copy c) => Type
        (for-each abs c) => Type
        (map + c c) => Type
        (sort c <) => Type",
    );
}

#[test]
fn procedures_are_called_back() {
    check(
        "(list (map - '(1 2)) (map + '(1 2 3) '(10 20)) (map car '())) => ((-1 -2) (11 22) ())
        (map - '(1 . 2)) => Type
        (list (vector-map + #(1 2) #(1 2 3)) (string-map char-upcase \"aé\")) => (#(2 4) \"AÉ\")
        (string-map char->integer \"a\") => Type
        (list (filter odd? '(1 2 3)) (remove odd? '(1 2 3)) (find even? '(1 2 4))) => ((1 3) (2) 2)
        (partition odd? '(1 2 3)) => (1 3) (2)
        (list (any memq '(a b) '((c) (b))) (any odd? '()) (every - '(1 2)) (every odd? '())) => ((b) #f -2 #t)
        (list (count < '(1 5 2) '(2 2 3)) (list-index even? '(1 3 4)) (list-index even? '(1))) => (2 2 #f)
        (list (append-map iota '(1 2)) (filter-map digit-value '(#\\1 #\\a)) (list-tabulate 2 -)) => ((0 0 1) (1) (0 -1))
        (list (fold list 'z '(a b)) (fold-left list 'z '(a b))) => ((b (a z)) ((z a) b))
        (fold-right list 'z '(a b c) '(1 2)) => (a 1 (b 2 z))
        (list (reduce list 0 '(a b c)) (reduce-left list 0 '(a b c))) => ((c (b a)) ((a b) c))
        (list (reduce-right list 0 '(a b c)) (reduce + 7 '())) => ((a (b c)) 7)",
    );
}

#[test]
fn sorting_is_stable_and_takes_its_arguments_either_way() {
    check(
        "(sort '(2 1.0 3 2.0 1 0) <) => (0 1.0 1 2 2.0 3)
        (list (list-sort > '(1 3 2)) (sort < #(2 1)) (sort '() <)) => ((3 2 1) #(1 2) ())
        (define l (list 3 1 2)) (define v (vector 3 1 2)) (sort! l <) (sort! v >) (list l v) => ((1 2 3) #(3 2 1))
        (equal? (sort (append (iota 50 0 2) (iota 50 99 -2)) <) (iota 100)) => #t
        (sort '(1 a) <) => Type",
    );
}

#[test]
fn characters_and_strings_follow_unicode() {
    check(
        r#"(map digit-value '(#\7 #\x664 #\x1D7D9 #\½ #\a)) => (7 4 1 #f #f)
        (map char-numeric? '(#\x664 #\² #\Ⅷ)) => (#t #f #f)
        (list (char-upcase #\ß) (char-foldcase #\ς) (char-ci=? #\é #\É) (char<? #\a #\b #\b)) => (#\ß #\σ #t #f)
        (integer->char #xD800) => Range
        (list (string-upcase "maß") (string-downcase "ΟΔΟΣ") (string-foldcase "Maß")) => ("MASS" "οδος" "mass")
        (list (string<? "ab" "abc" "b") (string-ci=? "MASS" "maß") (string>=? "a" "b")) => (#t #t #f)
        (string=? "a" "b" 'c) => Type
        (list (string->utf8 "aλb" 1 2) (utf8->string #u8(97 206 187) 1)) => (#u8(206 187) "λ")
        (utf8->string #u8(206)) => Type
        (list (symbol-append 'a 'b) (string->symbol "A b") (symbol<? 'a 'b) (gensym) (gensym 'x)) => (ab |A b| #t g1 x2)"#,
    );
}

#[test]
fn sequences_are_cut_and_copied() {
    check(
        r#"(define s (string-copy "abcde")) (string-copy! s 1 s 0 3) (string-fill! s #\é 4) s => "aabcé"
        (list (substring s 1 3) (string->list s 3) (string->vector s 0 1)) => ("ab" (#\c #\é) #(#\a))
        (substring s 3 2) => Range
        (string-copy! s 4 "xy") => Range
        (define v (make-vector 3 0)) (vector-set! v 2 'x) (vector-append v (subvector v 2 3)) => #(0 0 x x)
        (vector-ref v -1) => Range
        (list (vector-length (vector-grow v 5)) (vector->list v 2) (list->vector '(1))) => (5 (x) #(1))
        (bytevector-append (bytevector 1) (make-bytevector 2 7)) => #u8(1 7 7)
        (bytevector 256) => Range
        (list (string-index "abc" #\c) (string-index "Ab C" char-upper-case? 1) (string-index "" #\a)) => (2 3 #f)
        (list (string-contains "banana" "nan") (string-search-forward "a" "banana" 2) (string-contains "" "")) => (2 3 0)
        (list (string-join '("a" "b")) (string-join '() ",") (string-prefix? "a" "ab")) => ("a b" "" #t)
        (list (string-pad-left "12" 3 #\0) (string-pad-left "123" 2) (string-pad-right "123" 2)) => ("012" "23" "12")"#,
    );
}

#[test]
fn a_size_beyond_the_memory_limit_is_refused() {
    check(
        "(make-vector 1e12) => Limit
        (make-string (expt 10 30)) => Limit
        (iota 1000000000000) => Limit
        (make-vector 2.0) => Type
        (make-list -1) => Range
        (apply string-append (make-list 1000 (make-string 100000))) => Limit
        (apply append (make-list 1000 (make-list 10000))) => Limit",
    );
}

#[test]
fn answers_follow_the_dialect() {
    let table = "(list (car '()) (cadr '(1)) (null? '()) (memq 1 '()) (assq 'a '(() (a)))) => (nil nil t nil (a))";
    check_in(&mut runtime(Truth::Nil), table);
    check_in(&mut runtime(Truth::Zero), "(list (pair? 1) (not 0) (filter - '(0 2))) => (0 1 (2))");
}

#[test]
fn an_error_names_only_the_procedure_at_fault() {
    for watching in [false, true] {
        let mut rt = runtime(Truth::Boolean);
        rt.watching = watching;
        let form = read(&mut rt, "(map cadr '((1 2) (3)))")[0];
        let error = evaluate(&mut rt, form).unwrap_err();
        assert_eq!(error.message, "cadr: expected a pair as the cdr of (3), but got ()");
    }
}

#[test]
fn hash_tables_keep_the_order_of_insertion() {
    check(
        r#"(define h (alist->hash-table '((b . 1) ((1 "s") . 2) (b . 3)))) (hash-table-size h) => 2
        (list (hash-ref h '(1 "s")) (hash-ref h 'z) (hash-table-ref h 'z list) (hash-table-ref h 'b list -)) => (2 #f () -1)
        (hash-table-ref h 'z) => Range
        (hash-table-update! h 'b -) (hash-table-update! h 'c 1+ +) (hash-table-values h) => (-1 2 1)
        (hash-table-delete! h 'b) (hash-table-update!/default h 'b 1+ 5) (hash-table->alist h) => (((1 "s") . 2) (c . 1) (b . 6))
        (hash-table-delete! h '(1 "s")) (list (hash-table-fold h cons* '()) (hash-map->list cons h)) => ((b 6 c 1) ((c . 1) (b . 6)))
        (hashq-set! h (list 1) 'one) (list (hashq-ref h (list 1)) (hashq-ref h 'c)) => (#f 1)
        (hash-ref (alist->hash-table '((0 . zero)) =) -0.0) => zero
        (hash-ref (alist->hash-table '(("a" . 1)) string-ci=?) "A") => 1
        (make-hash-table <) => Type"#,
    );
}

#[test]
fn a_hash_table_agrees_with_a_list_of_its_entries() {
    let (mut rt, mut random) = (runtime(Truth::Boolean), fastrand::Rng::with_seed(2));
    let (table, mut model) = (Table::create(&mut rt, Keys::Equal), Vec::new());
    for turn in 0..5000 {
        let (key, value) = (rt.heap.float(random.u8(..60).into()), rt.integer(turn));
        let known = model.iter().position(|&(each, _)| each == key);
        if random.bool() {
            assert_eq!(
                table.remove(&mut rt, key).unwrap(),
                known.map(|at| model.remove(at)).is_some()
            );
        } else {
            table.set(&mut rt, key, value).unwrap();
            match known {
                Some(at) => model[at].1 = value,
                None => model.push((key, value)),
            }
        }
        assert_eq!(table.entries(&rt).collect::<Vec<_>>(), model);
    }
}
