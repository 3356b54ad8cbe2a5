(** The lemma of Hu and Tucker, as the k-step theorem for operation (1).

    A run on plain weights lifts to a run on pairs whose second components add up the sums
    formed. A greedy run lifts to a greedy one, however it broke its ties. *)

From Coq Require Import Lia.
From PrefixProof Require Import Spec Programs Lists Sums Sorting Algebra Operations PartialMinimum.
Local Open Scope N_scope.

Definition liftable (plain : N -> N -> list N -> Prop)
                    (paired : N * N -> N * N -> list (N * N) -> Prop) :=
  forall a b rest ps, Permutation (map fst ps) (a :: b :: rest) -> plain a b rest ->
  exists x y others, Permutation ps (x :: y :: others) /\ paired x y others /\
                     fst x = a /\ fst y = b /\ Permutation (map fst others) rest.

Lemma any_liftable : liftable (fun _ _ _ => True) (fun _ _ _ => True).
Proof.
  intros a b rest ps ([|x [|y others]] & [= -> -> ->] & P)%Permutation_sym%Permutation_map_inv _.
  now exists x, y, others.
Qed.

Lemma least_unique a b xs ys :
  Permutation (a :: xs) (b :: ys) -> Forall (N.le a) xs -> Forall (N.le b) ys ->
  a = b /\ Permutation xs ys.
Proof.
  intros P Fa Fb. assert (a = b) as <-; [|now apply Permutation_cons_inv in P].
  apply (Forall_cons _ (N.le_refl _)) in Fa, Fb. rewrite P in Fa. rewrite <- P in Fb.
  apply Forall_inv in Fa, Fb. lia.
Qed.

(** Take the two least pairs: their weights are the two least weights. *)
Lemma greedy_liftable : liftable (two_least N.leb) (two_least pair_leb).
Proof.
  intros a b rest ps P [Lab%N.leb_le Above].
  apply (Forall_impl (N.le b) (fun c => proj1 (N.leb_le b c))) in Above.
  assert (Q := Permutation_sym (sort_permutation pair_leb ps)).
  assert (S :=
    sort_sorted pair_leb (le_total pairs_algebra) (fun x y => le_trans pairs_algebra y x) ps).
  rewrite Q in P. destruct (sort pair_leb ps) as [|x [|y others]];
    try discriminate (Permutation_length P).
  apply StronglySorted_inv in S as [[_ Fy]%StronglySorted_inv Fx].
  assert (Weights : forall z zs, Forall (fun z' => pair_leb z z' = true) zs ->
                                 Forall (N.le (fst z)) (map fst zs)).
  { intros z zs. rewrite Forall_map. apply Forall_impl. intros z' L%pair_leb_iff. lia. }
  apply least_unique in P as [Ea P]; [|exact (Weights _ _ Fx)|].
  - apply least_unique in P as [Eb P]; auto. apply Forall_inv in Fx. now exists x, y, others.
  - constructor; [exact Lab | revert Above; apply Forall_impl; lia].
Qed.

Lemma lift plain paired ws made rest :
  liftable plain paired -> merges N.add plain ws made rest ->
  forall ps, Permutation (map fst ps) ws -> exists steps qs,
    merges pair_op paired ps steps qs /\ length steps = length made /\
    sum_N (map fst qs) = sum_N (map fst ps) /\ sum_N (map snd qs) = sum_N (map snd ps) + sum_N made.
Proof.
  intros Lift. induction 1 as [|ws a b rest made ys Pw Choice _ IH]; intros ps P.
  - exists [], ps. repeat split; [now constructor | simpl; lia].
  - rewrite Pw in P. destruct (Lift _ _ _ _ P Choice) as (x & y & others & Q & C & <- & <- & R).
    destruct (IH (pair_op x y :: others)) as (steps & qs & M & L & W & Cost); [now constructor|].
    exists (pair_op x y :: steps), qs. split; [now apply merge with others|].
    rewrite Q. simpl in *. lia.
Qed.

Lemma fold_pair_sum q qs :
  fold_right pair_sum q qs = (sum_N (map fst (q :: qs)), sum_N (map snd (q :: qs))).
Proof.
  induction qs as [|x qs IH]; simpl in *; [now rewrite !N.add_0_r, <- surjective_pairing|].
  rewrite IH. unfold pair_sum. simpl. f_equal; lia.
Qed.

Lemma hu_tucker : Hu_Tucker_lemma.
Proof.
  intros ws made rest made' rest' Greedy Any Steps. set (ps := map (fun w => (w, 0)) ws).
  assert (P : Permutation (map fst ps) ws) by (unfold ps; now rewrite map_map, map_id).
  destruct (lift _ _ _ _ _ greedy_liftable Greedy ps P) as (steps & gs & G & L & W & Cost).
  destruct (lift _ _ _ _ _ any_liftable Any ps P) as (steps' & ys & Y & L' & W' & Cost').
  assert (Size := merges_length _ _ _ _ G). assert (Size' := merges_length _ _ _ _ Y).
  destruct gs as [|g gs], ys as [|y ys]; cbn [length] in *; try lia.
  assert (Least := partial_minimum _ _ _ _ _ _ _ _ _ _ _ pairs_algebra pairs_companion G Y).
  rewrite !fold_pair_sum, pair_leb_iff in Least. cbn [fst snd] in Least. lia.
Qed.
