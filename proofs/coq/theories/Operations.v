(** Two Huffman algebras, each with its companion: Knuth's operation (1), and 2(a+b). *)

From Coq Require Import Lia.
From PrefixProof Require Import Spec.
Local Open Scope N_scope.

Lemma pair_leb_iff x y :
  pair_leb x y = true <-> fst x < fst y \/ (fst x = fst y /\ snd x <= snd y).
Proof. unfold pair_leb. destruct (N.compare_spec (fst x) (fst y)); rewrite ?N.leb_le; lia. Qed.

(** Each law is linear arithmetic. *)
Ltac arithmetic :=
  repeat split; repeat lazymatch goal with |- forall _ : ?T, _ =>
    lazymatch T with N => intro | (N * N)%type => intros [? ?] end end;
  rewrite ?pair_leb_iff, ?N.leb_le; unfold pair_op, pair_sum, twice_sum; cbn [fst snd];
  rewrite ?pair_equal_spec; lia.

Lemma pairs_algebra : huffman_algebra pair_leb pair_op.
Proof. arithmetic. Qed.

Lemma pairs_companion : companion pair_leb pair_op pair_sum.
Proof. arithmetic. Qed.

Lemma twice_sum_algebra : huffman_algebra N.leb twice_sum.
Proof. arithmetic. Qed.

Lemma twice_sum_companion : companion N.leb twice_sum N.add.
Proof. arithmetic. Qed.
