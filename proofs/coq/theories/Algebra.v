(** What follows at once from A0 to A4, and from the definition of a run of merges. *)

From Coq Require Import Lia.
From PrefixProof Require Import Spec.

Section Algebra.
  Context {A : Type} {leb : A -> A -> bool} {op : A -> A -> A}.
  Local Notation "a <= b" := (leb a b = true).
  Local Infix "∘" := op (at level 40, left associativity).

  Lemma merges_start choice xs xs' made ys :
    Permutation xs' xs -> merges op choice xs made ys -> merges op choice xs' made ys.
  Proof. intros P M. destruct M; econstructor; eauto using perm_trans. Qed.

  Lemma merges_length choice xs made ys :
    merges op choice xs made ys -> length xs = length made + length ys.
  Proof. induction 1 as [? ? -> | ? ? ? ? ? ? -> _ _ IH]; simpl in *; lia. Qed.

  Hypothesis H : huffman_algebra leb op.

  Lemma le_total a b : a <= b \/ b <= a.
  Proof. apply H. Qed.

  Lemma le_refl a : a <= a.
  Proof. now destruct (le_total a a). Qed.

  Lemma le_trans b a c : a <= b -> b <= c -> a <= c.
  Proof. apply H. Qed.

  Lemma all_above a b xs : a <= b -> Forall (fun c => b <= c) xs -> Forall (fun c => a <= c) xs.
  Proof. intros L. apply Forall_impl. intros c. now apply le_trans. Qed.

  Lemma op_commutes a b : a ∘ b = b ∘ a.
  Proof. apply (A1 _ _ H). Qed.

  Lemma op_increases a b : b <= a ∘ b.
  Proof. rewrite op_commutes. apply H. Qed.

  Lemma op_monotone_left a b c : a <= b -> a ∘ c <= b ∘ c.
  Proof.
    intros L. destruct (leb b a) eqn:G.
    - rewrite (antisymmetric _ _ H a b L G). apply le_refl.
    - apply (A3 _ _ H). split; [exact L | congruence].
  Qed.

  Lemma op_monotone a b c d : a <= b -> c <= d -> a ∘ c <= b ∘ d.
  Proof.
    intros L M. apply (le_trans (b ∘ c)); [|rewrite !(op_commutes b)]; now apply op_monotone_left.
  Qed.

  (** After a greedy merge of [a] and [b], nothing is below [b], and no merge below [b ∘ b]. *)
  Lemma greedy_sorted xs made ys :
    greedy_merges leb op xs made ys -> Sorted (fun a b => a <= b) made.
  Proof.
    induction 1 as [|xs a b rest made ys _ [L Rest] Later IH]; constructor; [exact IH|].
    inversion Later as [|? c d rest' ? ? P]; constructor.
    assert (F : Forall (fun x => b <= x) (c :: d :: rest')).
    { rewrite <- P. auto using op_increases. }
    rewrite !Forall_cons_iff in F. apply op_monotone; [apply (le_trans b)|]; tauto.
  Qed.
End Algebra.

Lemma sorted_merges : Knuth_sorted_merges.
Proof. intros A leb op xs made ys H. now apply greedy_sorted. Qed.
