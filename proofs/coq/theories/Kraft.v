(** The Kraft inequality: each of the [radix] branches holds at most [1/radix] of the sum. *)

From Coq Require Import Lia Lqa Qpower.
From PrefixProof Require Import Spec Lists Sums Prefixes.
Local Open Scope Q_scope.

Lemma sum_of_bounded {X} (f : X -> Q) bound xs :
  (forall x, f x <= bound) -> sum_Q (map f xs) <= Q_of_nat (length xs) * bound.
Proof.
  intros B. induction xs as [|x xs IH]; cbn [map sum_Q fold_right length].
  - change (Q_of_nat 0) with 0. lra.
  - rewrite Q_of_nat_S. specialize (B x). fold sum_Q. lra.
Qed.

Lemma power_S q n : q ^ Z.of_nat (S n) == q * q ^ Z.of_nat n.
Proof. rewrite Nat2Z.inj_succ, <- Z.add_1_l, Qpower_plus' by lia. reflexivity. Qed.

Lemma kraft_family radix : forall h spell symbols,
  family radix h spell symbols ->
  sum_Q (map (fun s => (/ Q_of_nat radix) ^ Z.of_nat (length (spell s))) symbols) <= 1.
Proof.
  induction h as [|h IH]; intros spell symbols F;
    destruct (family_cases _ _ _ _ F) as [-> | [(s & -> & E) | (Hh & Hr & First)]];
    try (simpl; rewrite ?E; simpl; lra); [lia|].
  assert (R : 0 < Q_of_nat radix) by (unfold Qlt; simpl; lia).
  assert (Share := Qinv_lt_0_compat _ R).
  rewrite (branches_partition _ _ _ First), sum_Q_flat_map.
  apply Qle_trans with (Q_of_nat (length (seq 0 radix)) * / Q_of_nat radix).
  - apply sum_of_bounded. intros d. specialize (IH _ _ (family_branch _ _ _ _ d F)).
    rewrite sum_Q_ext with
      (g := fun s => / Q_of_nat radix * (/ Q_of_nat radix) ^ Z.of_nat (length (tl (spell s)))).
    + rewrite sum_Q_scale. cbv beta in IH. nra.
    + intros s [_ E]%in_starting. rewrite E at 1. apply power_S.
  - rewrite seq_length, Qmult_inv_r; lra.
Qed.

Lemma kraft : Kraft_inequality.
Proof.
  intros radix c (h & F%kraft_family)%code_is_family.
  unfold kraft_sum, lengths. now rewrite <- (map_nth_seq c []), !map_map.
Qed.
