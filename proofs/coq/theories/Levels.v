(** Under the commutative and cousin laws, a value depends only on the levels of the items.

    Two items on one level can be made brothers without changing the value. So every
    subexpression of one expression can be formed in the other too, up to the root. *)

From Coq Require Import Lia.
From PrefixProof Require Import Spec Lists.

Section Levels.
  Context {A : Type} (op : A -> A -> A).
  Local Infix "∘" := op (at level 40, left associativity).
  Hypothesis commute : forall a b, a ∘ b = b ∘ a.
  Hypothesis cousins : forall a b c d, (a ∘ b) ∘ (c ∘ d) = (a ∘ c) ∘ (b ∘ d).

  (** Some expression with its root on level [d] has these items and levels, and this value. *)
  Inductive placed : nat -> list (A * nat) -> A -> Prop :=
  | placed_item d a : placed d [(a, d)] a
  | placed_join d xs ys zs u v :
      placed (S d) xs u -> placed (S d) ys v -> Permutation zs (xs ++ ys) -> placed d zs (u ∘ v).

  Lemma placed_permutation d xs ys v : placed d xs v -> Permutation xs ys -> placed d ys v.
  Proof.
    destruct 1 as [|d l r zs u v L R Q]; intros P.
    - apply Permutation_length_1_inv in P as ->. constructor.
    - apply (placed_join d l r); auto. now rewrite <- P.
  Qed.

  Lemma placed_nonempty d xs v : placed d xs v -> 0 < length xs.
  Proof. induction 1 as [|? ? ? ? ? ? ? ? ? ? ->]; [auto | rewrite app_length; lia]. Qed.

  Lemma placed_below d xs v : placed d xs v -> forall a l, In (a, l) xs -> d <= l.
  Proof.
    induction 1 as [|d xs ys zs u v _ IHx _ IHy P]; intros b l; [now intros [[= _ ->] | []]|].
    rewrite P. intros [?%IHx | ?%IHy]%in_app_or; lia.
  Qed.

  (** An item is the whole expression, or lies deeper, in what we may take as the left half. *)
  Lemma placed_cases d a l rest v :
    placed d ((a, l) :: rest) v ->
    (rest = [] /\ v = a /\ l = d) \/
    (d < l /\ exists xs ys u w, placed (S d) ((a, l) :: xs) u /\ placed (S d) ys w /\
                                Permutation rest (xs ++ ys) /\ v = u ∘ w).
  Proof.
    inversion 1 as [|? xs ys ? u w L R P]; subst; [now left | right].
    apply which_half in P as [(xs' & Q & P) | (ys' & Q & P)].
    - apply (placed_permutation _ _ _ _ L) in Q.
      split; [apply (placed_below _ _ _ Q a); now left | eauto 8].
    - apply (placed_permutation _ _ _ _ R) in Q. rewrite Permutation_app_comm in P.
      split; [apply (placed_below _ _ _ Q a); now left | exists ys', xs, w, u; auto].
  Qed.

  Lemma make_brothers a b l : forall size d rest v,
    length rest < size -> placed d ((a, S l) :: (b, S l) :: rest) v ->
      placed d ((a ∘ b, l) :: rest) v.
  Proof.
    induction size as [|size IH]; intros d rest v Size E; [lia|].
    apply placed_cases in E as [[[=] _] | (_ & xs & ys & u & w & L & R & P & ->)].
    apply which_half in P as [(xs' & Q & P) | (ys' & Q & P)]; rewrite P, app_length in Size.
    - (* Both lie in the left half. *)
      apply placed_join with ((a ∘ b, l) :: xs') ys; [|exact R | now constructor].
      apply IH; [apply placed_nonempty in R; lia | apply (placed_permutation _ _ _ _ L); auto].
    - apply (placed_permutation _ _ _ _ R) in Q.
      apply placed_cases in L as [(-> & -> & El) | (? & xs1 & xs2 & u1 & u2 & L1 & L2 & Px & ->)];
      apply placed_cases in Q as [(-> & -> & El') | (? & ys1 & ys2 & w1 & w2 & R1 & R2 & Py & ->)];
        try lia.
      + (* They are brothers already. *)
        injection El as ->. apply Permutation_sym, Permutation_nil in P as ->. constructor.
      + (* The cousin law brings them into one half. *)
        rewrite cousins. apply placed_join with ((a ∘ b, l) :: xs1 ++ ys1) (xs2 ++ ys2).
        * apply IH; [apply placed_nonempty in L2; rewrite Px, Py, !app_length in *; lia|].
          apply (placed_join _ _ _ _ _ _ L1 R1). permute.
        * now apply (placed_join _ _ _ _ _ _ L2 R2).
        * rewrite P, Px, Py. permute.
  Qed.

  Lemma collapse l xs u : placed l xs u ->
    forall d rest v, placed d (xs ++ rest) v -> placed d ((u, l) :: rest) v.
  Proof.
    induction 1 as [l | l xs ys zs u w _ IHx _ IHy P]; intros d rest v E; [exact E|].
    apply (make_brothers _ _ _ (S (length rest))); [lia|].
    apply IHx, placed_permutation with ((w, S l) :: xs ++ rest); [|permute].
    apply IHy, (placed_permutation _ _ _ _ E). rewrite P. permute.
  Qed.

  Lemma placed_unique d xs u v : placed d xs u -> placed d xs v -> u = v.
  Proof.
    intros U V. rewrite <- (app_nil_r xs) in V. apply (collapse _ _ _ U), placed_cases in V.
    destruct V as [(_ & -> & _) | [? _]]; [reflexivity | lia].
  Qed.

  Lemma placed_value {X} (worth : X -> A) e : forall d,
    placed d (map (fun '(x, l) => (worth x, l)) (levels d e)) (value op worth e).
  Proof.
    induction e as [x | l IHl r IHr]; intros d; simpl; [constructor|].
    apply (placed_join _ _ _ _ _ _ (IHl _) (IHr _)). now rewrite map_app.
  Qed.
End Levels.

Lemma levels_decide : Knuth_levels.
Proof.
  intros A op X worth e f Commute Cousins P.
  eapply (placed_unique op Commute Cousins 0); [|apply placed_value].
  eapply placed_permutation; [apply placed_value | now apply Permutation_map].
Qed.
