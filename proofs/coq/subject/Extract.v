(** Turns the functions of Programs.v, and the definitions of Spec.v that compute, into proved.ml.

    Only booleans, options, pairs and lists become OCaml's own. Numbers stay Coq's, so nothing
    overflows. *)

From Coq Require Import Extraction ExtrOcamlBasic.
From PrefixProof Require Import Spec Programs.

Extraction "proved.ml"
  encode decode kraft_sum canonical_code lengths
  tree_of read decision_circuit signal
  verhoeff_tree leaves mean_length
  two_queues value levels pair_leb pair_op pair_sum twice_sum huffman_code
  sum_N Qred N.of_nat N.to_nat N.leb N.max N.succ N.div_eucl.
