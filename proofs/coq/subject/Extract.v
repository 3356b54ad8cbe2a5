(** Turns the definitions of Spec.v into OCaml, as proved.ml.

    Only booleans, options, pairs and lists become OCaml's own. Numbers stay Coq's, so nothing
    overflows. *)

From Coq Require Import Extraction ExtrOcamlBasic.
From PrefixProof Require Import Spec.

Extraction "proved.ml"
  encode decode kraft_sum tree_of
  signal leaf_gates valid_wire symbol_wire length_wire
  verhoeff_tree leaves mean_length
  two_queues value pair_leb pair_op twice_sum huffman_code
  sum_N Qred N.of_nat N.to_nat N.leb N.div_eucl.
