; lpeg-verify proof, version 2, in consume mode. Every answer must be unsat.
;   qN  state N of the automaton holds of the input after the next letter
;   fN  a Boolean function of those
;   sK  call K, which is left unopened, consumes something; qK_N: as above, where it stops
;   tN  an unknown predicate holds here
; The first claims derive the goals from the relation. Then each pair of the relation is
; equal at the end of the input, and before each letter if the relation holds after it.
; Before a letter, each state has its transition on that letter in its place.
(set-logic QF_UF)
(declare-const q0 Bool)
(declare-const q1 Bool)
(declare-const q3 Bool)
(declare-const q2 Bool)
(assert (not
(let ((f5 (ite q0 q1 q3))
(f7 (ite q0 q2 q3))
)
(and true
(=> (= f5 f7) (= f5 f7))
(= false false)
(=> (= f5 f7) (= f5 f7))))))
(check-sat)
