(** Maximal trees (van Leeuwen's Theorems 2.1 and 2.2).

    The mean length is the total weight of the inner nodes. So a tree is maximal exactly when
    it is top-heavy: no word outside it outweighs a word in it. Both theorems follow,
    without the paper's reordering of chains of splits. *)

From Coq Require Import Lia Lqa.
From PrefixProof Require Import Spec Lists Sums SourceTrees.
Local Open Scope Q_scope.

Lemma best_element {X} (R : X -> X -> Prop) :
  (forall x y, R x y \/ R y x) -> (forall x y z, R x y -> R y z -> R x z) ->
  forall xs, xs <> [] -> exists x, In x xs /\ forall y, In y xs -> R x y.
Proof.
  intros Total Trans. induction xs as [|x xs IH]; [easy|]. intros _.
  assert (Refl : R x x) by now destruct (Total x x).
  destruct xs as [|x' xs]; [exists x; split; [now left | now intros y [<- | []]]|].
  destruct IH as (m & I & Best); [easy|]. destruct (Total x m).
  - exists x. split; [now left | intros y [<- | ?]; eauto].
  - exists m. split; [now right | intros y [<- | ?]; eauto].
Qed.

(** Two sets of words are a common part and two private parts. *)
Lemma overlap (xs ys : list word) :
  NoDup xs -> NoDup ys -> exists both only_x only_y,
  Permutation xs (both ++ only_x) /\ Permutation ys (both ++ only_y) /\
  (forall x, In x only_x -> In x xs /\ ~ In x ys) /\
  (forall y, In y only_y -> In y ys /\ ~ In y xs).
Proof.
  intros Nx Ny.
  assert (Halves : forall us vs, Permutation us
            (filter (fun u => negb (outside vs u)) us ++ filter (outside vs) us)).
  { intros us vs. rewrite Permutation_app_comm. apply filter_halves. }
  exists (filter (fun x => negb (outside ys x)) xs), (filter (outside ys) xs),
    (filter (outside xs) ys).
  split; [apply Halves | split; [|split; intros u; now rewrite filter_In, outside_true]].
  rewrite (Halves ys xs) at 1.
  apply Permutation_app_tail, NoDup_Permutation; auto using NoDup_filter.
  intros u. rewrite !filter_In. unfold outside.
  repeat destruct in_dec; simpl; intuition congruence.
Qed.

Section Maximal.
  Variable p : list Q.
  Hypothesis D : distribution p.

  Definition top_heavy (inner : list word) :=
    forall u v, In u inner -> ~ In v inner -> weight p v <= weight p u.

  (** * A top-heavy set has the most weight, and its weights are determined *)

  Lemma mass_dominated : forall xs ys,
    length xs = length ys -> (forall x y, In x xs -> In y ys -> weight p y <= weight p x) ->
    mass p ys <= mass p xs.
  Proof.
    unfold mass.
    induction xs as [|x xs IH]; intros [|y ys] L H; try discriminate L; simpl in *; [lra|].
    apply Qplus_le_compat; auto.
  Qed.

  Lemma top_heavy_most inner other :
    NoDup inner -> NoDup other -> length inner = length other -> top_heavy inner ->
    mass p other <= mass p inner.
  Proof.
    intros N1 N2 L Top. destruct (overlap _ _ N1 N2) as (both & xs & ys & P1 & P2 & X & Y).
    unfold mass. rewrite P1, P2, !map_app, !sum_Q_app. rewrite P1, P2, !app_length in L.
    apply Qplus_le_r, mass_dominated; [lia|]. intros x y []%X []%Y. now apply Top.
  Qed.

  Lemma top_heavy_same one other :
    NoDup one -> NoDup other -> length one = length other -> top_heavy one -> top_heavy other ->
    same_weights p one other.
  Proof.
    intros N1 N2 L Top1 Top2. destruct (overlap _ _ N1 N2) as (both & xs & ys & P1 & P2 & X & Y).
    unfold same_weights. rewrite P1, P2, !map_app. rewrite P1, P2, !app_length in L.
    apply Permutation_app_head. apply Nat.add_cancel_l in L.
    assert (Equal : forall x y, In x xs -> In y ys -> weight p x == weight p y).
    { intros x y []%X []%Y. apply Qle_antisym; auto. }
    clear - L Equal. revert ys L Equal.
    induction xs as [|x xs IH]; intros [|y ys] L Equal; try discriminate; [constructor|].
    cbn [map].
    rewrite (Qred_complete _ _ (Equal x y (in_eq _ _) (in_eq _ _))). simpl in Equal. auto.
  Qed.

  Lemma top_heavy_maximal n inner : n_tree p n inner -> top_heavy inner -> maximal p n inner.
  Proof.
    intros T Top. split; [exact T|]. intros other T'.
    rewrite !(mean_length_is_mass p D n) by assumption.
    destruct T as (? & ? & _), T' as (? & ? & _). apply top_heavy_most; auto; congruence.
  Qed.

  (** * Splitting a heaviest leaf keeps a tree top-heavy *)

  (** A word outside the tree lies at or below a leaf, or has weight 0. *)
  Lemma outweighs_outside inner bound :
    0 <= bound -> (forall v, In v (leaves p inner) -> weight p v <= bound) ->
    forall v, ~ In v inner -> weight p v <= bound.
  Proof.
    intros Sign Leaves v. induction v as [|a v IH] using rev_ind; intros Out.
    - apply Leaves, in_leaves. split; [now left | exact Out].
    - destruct (inside_or_not v inner) as [I | O].
      + destruct (Nat.lt_ge_cases a (length p)).
        * apply Leaves, in_leaves. rewrite child_in_nodes. repeat split; auto. apply in_seq. lia.
        * rewrite weight_child, nth_overflow by assumption. lra.
      + generalize (IH O), (child_lighter p D v a). lra.
  Qed.

  Lemma split_top_heavy inner u :
    top_heavy inner -> heaviest_leaf p inner u -> top_heavy (inner ++ [u]).
  Proof.
    intros Top [_ Heaviest] x v. rewrite !in_app_iff. intros [I | [<- | []]] Out.
    - apply Top; tauto.
    - apply (outweighs_outside inner); auto using weight_nonnegative.
  Qed.

  Lemma some_heaviest_leaf n inner : n_tree p n inner -> exists u, heaviest_leaf p inner u.
  Proof.
    intros T. apply (best_element (fun u v => weight p v <= weight p u)); try (intros; lra).
    intros E. generalize (leaves_weigh_one p D _ _ T). now rewrite E.
  Qed.

  Lemma some_top_heavy n : exists inner, n_tree p n inner /\ top_heavy inner.
  Proof.
    induction n as [|n (inner & T & Top)]; [exists []; split; [apply empty_tree | easy]|].
    destruct (some_heaviest_leaf _ _ T) as (u & H). exists (inner ++ [u]).
    split; [apply split_leaf; [exact T | apply H] | now apply split_top_heavy].
  Qed.

  (** Otherwise an exchange would give a set that outweighs a top-heavy one. *)
  Lemma maximal_top_heavy n inner : maximal p n inner -> top_heavy inner.
  Proof.
    intros [T Most] u v (rest & P)%in_front Out.
    destruct (some_top_heavy n) as (best & T' & Top). specialize (Most _ T').
    rewrite !(mean_length_is_mass p D n) in Most by assumption.
    destruct T as (N & L & _), T' as (N' & L' & _). rewrite P in N, L, Out.
    assert (Exchanged : mass p (v :: rest) <= mass p best).
    { apply top_heavy_most; auto; [|simpl in *; congruence].
      inversion N. constructor; simpl in Out; tauto. }
    unfold mass in *. rewrite P in Most. simpl in *. lra.
  Qed.

  (** * Undoing a split *)

  (** The lightest inner node, and the deepest of those, has no inner child. *)
  Lemma last_split n bigger :
    n_tree p (S n) bigger -> top_heavy bigger -> exists inner u,
    n_tree p n inner /\ top_heavy inner /\ heaviest_leaf p inner u /\
      Permutation bigger (u :: inner).
  Proof.
    intros T Top.
    destruct (best_element (fun u v => weight p u < weight p v \/
                (weight p u == weight p v /\ (length v <= length u)%nat))) with (xs := bigger)
      as (u & (inner & P)%in_front & Lightest).
    { intros x y. destruct (Q_dec (weight p x) (weight p y)) as [[|]|]; auto.
      destruct (Nat.le_ge_cases (length x) (length y)); [right | left]; now right. }
    { intros x y z [|[]] [|[]]; try (left; lra). right. split; [lra | lia]. }
    { intros ->. now destruct T. }
    assert (Childless : forall a, ~ In (u ++ [a]) bigger).
    { intros a [|[_ L]]%Lightest; [generalize (child_lighter p D u a); lra|].
      rewrite last_length in L. lia. }
    assert (In_bigger : forall v, In v bigger <-> u = v \/ In v inner) by (intros; now rewrite P).
    destruct T as (N & L & Closed). rewrite P in N, L. apply NoDup_cons_iff in N as [Out N].
    assert (Parent : forall v a, In (v ++ [a]) bigger -> In v inner /\ In a (alphabet p)).
    { intros v a I. destruct (Closed v a I) as [[<- | ?]%In_bigger ?]; [|auto].
      now apply Childless in I. }
    assert (Below : forall v, ~ In v inner -> weight p v <= weight p u).
    { intros v O. destruct (inside_or_not v bigger) as [[<- | ?]%In_bigger | ?]; [lra | tauto |].
      apply Top; [apply In_bigger|]; auto. }
    exists inner, u. split; [|split; [|split; [split | exact P]]].
    - split; [exact N | split; [simpl in L; lia|]]. intros v a I. apply Parent, In_bigger. auto.
    - intros x v I O%Below. destruct (Lightest x) as [|[]]; [apply In_bigger; auto | lra | lra].
    - apply in_leaves. split; [|exact Out]. destruct u as [|a u _] using rev_ind; [now left|].
      apply child_in_nodes, Parent, In_bigger. auto.
    - intros v [_ O]%in_leaves. now apply Below.
  Qed.
End Maximal.

Lemma maximality : Verhoeff_maximality.
Proof.
  intros p n bigger D. split.
  - intros M. destruct (last_split p D n bigger) as (inner & u & T & Top & H & P);
      [apply M | now apply (maximal_top_heavy p D (S n)) |].
    exists inner, u. split; [now apply top_heavy_maximal | split; [exact H | rewrite P; permute]].
  - intros (inner & u & M & H & P). apply top_heavy_maximal; [exact D | |].
    + apply (n_tree_permutation _ _ _ _ (Permutation_sym P)), split_leaf; [apply M | apply H].
    + intros x v. rewrite P. apply split_top_heavy; eauto using maximal_top_heavy.
Qed.

Lemma uniqueness : Verhoeff_uniqueness.
Proof.
  intros p n one other D M1 M2. assert (Same : same_weights p one other).
  { apply top_heavy_same; eauto using maximal_top_heavy;
      destruct M1 as [(? & ? & _) _], M2 as [(? & ? & _) _]; congruence. }
  split; [exact Same | exact (same_leaf_weights p n _ _ (proj1 M1) (proj1 M2) Same)].
Qed.

Lemma certificate : Verhoeff_certificate.
Proof.
  intros p n inner D T. split.
  - intros M u v U [_ Out]%in_leaves. now apply (maximal_top_heavy p D n inner).
  - intros Leaves. apply top_heavy_maximal; auto. intros u v U.
    apply (outweighs_outside p D); [now apply weight_nonnegative | intros w; now apply Leaves].
Qed.
