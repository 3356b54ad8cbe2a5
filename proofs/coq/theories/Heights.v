(** The tree of a code is no higher than its longest word is long. *)

From Coq Require Import Lia.
From PrefixProof Require Import Spec Programs Lists.

Lemma height_child radix child d : d < radix -> height radix (child d) < height radix (Node child).
Proof.
  intros D. apply le_n_S, (below_list_max (fun d => height radix (child d))), in_seq. lia.
Qed.

Lemma height_graft radix s : forall w t n,
  length w <= n -> height radix t <= n -> height radix (graft s w t) <= n.
Proof.
  induction w as [|d w IH]; intros t n L H; simpl in *; [lia|]. destruct n as [|n]; [lia|].
  apply le_n_S, list_max_le, Forall_map, Forall_forall. intros e [_ E]%in_seq.
  assert (Below : height radix (branch t e) <= n).
  { destruct t as [| |child]; try apply Nat.le_0_l.
    generalize (height_child radix child e E). cbn [branch]. lia. }
  destruct (e =? d); [apply IH; lia | exact Below].
Qed.

Lemma height_tree_of radix c : height radix (tree_of c) <= list_max (lengths c).
Proof.
  unfold tree_of. induction (seq 0 (length c)) as [|s symbols IH]; simpl; [lia|].
  apply height_graft; [|exact IH]. unfold word_of.
  destruct (nth_in_or_default s c []) as [I | ->]; [now apply below_list_max | apply Nat.le_0_l].
Qed.
