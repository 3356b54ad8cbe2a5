(** The k-queue algorithm (van Leeuwen's Algorithm 3.1, Lemma 3.2 and Theorem 3.3).

    The queues are a function of the tree: letter [a]'s holds the unsplit [a]-children of the
    inner nodes, in the order in which those were split. That order is by descending weight,
    so each queue's is too. *)

From Coq Require Import Lia Lqa.
From PrefixProof Require Import Spec Lists Sorting SourceTrees Maximal.
Local Open Scope Q_scope.

(** [maxq] returns a front that no other front outweighs. *)
Lemma maxq_correct queues :
  match maxq queues with
  | Some (m, best) =>
      (exists rest, In (m, best :: rest) queues) /\
      forall a front rest, In (a, front :: rest) queues -> snd front <= snd best
  | None => forall a front rest, ~ In (a, front :: rest) queues
  end.
Proof.
  induction queues as [|[a [|front q]] queues IH]; simpl; [easy | |];
    destruct (maxq queues) as [[m best]|].
  - destruct IH as [(rest & I) Best]. split; [eauto|]. intros ? ? ? [[=] | ?]; eauto.
  - intros ? ? ? [[=] | ?%IH]; assumption.
  - destruct IH as [(rest & I) Best].
    destruct (Qle_bool _ _) eqn:E; [|apply not_true_iff_false in E]; rewrite Qle_bool_iff in E;
      (split; [eauto|]); intros ? ? ? [[= _ <- _] | ?%Best]; lra.
  - split; [eauto|]. intros ? ? ? [[= _ <- _] | []%IH]. lra.
Qed.

Section Queues.
  Variables (p : list Q) (order : list nat).
  Hypothesis D : distribution p.
  Hypothesis all_letters : Permutation order (alphabet p).

  Definition descending := StronglySorted (fun u v => weight p v <= weight p u).
  Definition waiting (inner : list word) (a : nat) :=
    filter (outside inner) (map (fun u => u ++ [a]) inner).
  Definition weighed (u : word) := (u, weight p u).
  Definition queues_of (inner : list word) : list queue :=
    map (fun a => (a, map weighed (waiting inner a))) order.

  Lemma in_waiting inner a v :
    In v (waiting inner a) <-> (exists u, u ++ [a] = v /\ In u inner) /\ ~ In v inner.
  Proof. unfold waiting. now rewrite filter_In, outside_true, in_map_iff. Qed.

  Lemma leaves_wait n inner v :
    n_tree p (S n) inner -> In v (leaves p inner) <-> exists a, In a order /\ In v (waiting inner a).
  Proof.
    intros Root%root_inner. rewrite in_leaves, in_nodes. split.
    - intros [[-> | (u & a & -> & U & A)] Out]; [contradiction|].
      exists a. rewrite all_letters, in_waiting. eauto.
    - intros (a & A & [(u & <- & U) Out]%in_waiting). rewrite all_letters in A. eauto 8.
  Qed.

  Lemma waiting_descending inner a : descending inner -> descending (waiting inner a).
  Proof.
    intros S. apply sorted_filter. revert S. apply sorted_map. intros u v.
    rewrite !weight_child. generalize (probability_range p D a). nra.
  Qed.

  Lemma maxq_heaviest n inner :
    n_tree p (S n) inner -> descending inner -> exists m u rest,
    maxq (queues_of inner) = Some (m, weighed u) /\ waiting inner m = u :: rest /\
    heaviest_leaf p inner u.
  Proof.
    intros T Sorted.
    assert (Front : forall v, In v (leaves p inner) -> exists a front rest,
              In (a, weighed front :: rest) (queues_of inner) /\ weight p v <= weight p front).
    { intros v (a & A & V)%(leaves_wait n _ _ T). assert (S := waiting_descending _ a Sorted).
      destruct (waiting inner a) as [|front rest] eqn:E; [easy|].
      exists a, front, (map weighed rest). split; [apply in_map_iff; exists a; now rewrite E|].
      apply StronglySorted_inv in S as [_ F]. rewrite Forall_forall in F.
      destruct V as [<- | V]; [lra | auto]. }
    assert (M := maxq_correct (queues_of inner)). destruct (maxq _) as [[m best]|].
    - destruct M as [(q & (a & [= -> E] & A)%in_map_iff) Best].
      apply map_eq_cons in E as (u & rest & E & <- & _). exists m, u, rest. repeat split; auto.
      + apply (leaves_wait n _ _ T). exists m. rewrite E. simpl. auto.
      + intros v (a & front & ? & I%Best & ?)%Front. simpl in I. lra.
    - destruct (some_heaviest_leaf p D _ _ T) as (v & (? & ? & ? & []%M & _)%Front & _).
  Qed.

  Lemma waiting_after_split n inner m u rest a :
    n_tree p n inner -> waiting inner m = u :: rest ->
    waiting (inner ++ [u]) a = (if a =? m then tl (waiting inner a) else waiting inner a) ++ [u ++ [a]].
  Proof.
    intros (N & _ & Closed) E.
    assert (U : In u (waiting inner m)) by (rewrite E; now left).
    apply in_waiting in U as [(parent & Eu & _) Out].
    unfold waiting at 1. rewrite map_app, filter_app. f_equal.
    - rewrite filter_ext with (g := fun v => outside inner v && outside [u] v), <- filter_filter.
      2: { intros v. apply eq_true_iff_eq. rewrite andb_true_iff, !outside_true, in_app_iff. tauto. }
      fold (waiting inner a). destruct (Nat.eqb_spec a m) as [->|Ne].
      + assert (N' : NoDup (waiting inner m)).
        { apply NoDup_filter, NoDup_map_injective; [intros ? ?; apply app_inv_tail | exact N]. }
        rewrite E in *. apply NoDup_cons_iff in N' as [Once _]. cbn [filter tl].
        destruct (outside [u] u) eqn:O; [apply outside_true in O; simpl in O; tauto|].
        apply filter_all. intros v V. apply outside_true. now intros [<- | []].
      + apply filter_all. intros v [(w & <- & _) _]%in_waiting. apply outside_true.
        rewrite <- Eu. intros [[_ ?]%app_inj_tail | []]. congruence.
    - apply filter_all. intros v [<- | []]. apply outside_true. rewrite in_app_iff.
      intros [[? _]%Closed | [L%(f_equal (@length nat)) | []]]; [tauto|].
      rewrite last_length in L. lia.
  Qed.

  Lemma split_front_correct n inner :
    n_tree p (S n) inner -> descending inner -> exists u, heaviest_leaf p inner u /\
    split_front p (inner, queues_of inner) = (inner ++ [u], queues_of (inner ++ [u])).
  Proof.
    intros T Sorted. destruct (maxq_heaviest n _ T Sorted) as (m & u & rest & M & E & H).
    exists u. split; [exact H|]. simpl. rewrite M. simpl. apply f_equal.
    unfold queues_of. rewrite map_map. apply map_ext. intros a.
    rewrite (waiting_after_split _ _ _ _ _ a T E), map_app, <- weight_child.
    now destruct (a =? m)%nat, (waiting inner a).
  Qed.

  Lemma invariant steps : exists inner,
    k_queues p order steps = (inner, queues_of inner) /\
    n_tree p (S steps) inner /\ top_heavy p inner /\ descending inner.
  Proof.
    induction steps as [|steps (inner & E & T & Top & Sorted)].
    - exists [[]]. split; [reflexivity | split; [|split; [|repeat constructor]]].
      + apply (split_leaf p 0 [] []); [apply empty_tree | now left].
      + apply (split_top_heavy p D [] []); [easy|]. split; [now left | intros v [<- | []]; lra].
    - destruct (split_front_correct _ _ T Sorted) as (u & H & Step). exists (inner ++ [u]).
      split; [rewrite <- Step, <- E; reflexivity|].
      split; [apply split_leaf; [exact T | apply H] | split; [now apply split_top_heavy|]].
      destruct H as [[_ Out]%in_leaves _]. apply sorted_snoc; auto.
  Qed.
End Queues.

Lemma queue_order : Verhoeff_queue_order.
Proof.
  intros p order steps D P a q. destruct (invariant p order D P steps) as (inner & -> & _ & _ & S).
  intros (b & [= -> <-] & _)%in_map_iff. rewrite map_map, map_id. now apply waiting_descending.
Qed.

Lemma splits_heaviest : Verhoeff_splits_heaviest.
Proof.
  intros p order steps D P. destruct (invariant p order D P steps) as (inner & E & T & _ & Sorted).
  destruct (split_front_correct p order D P _ _ T Sorted) as (u & H & Step). exists u.
  change (k_queues p order (S steps)) with (split_front p (k_queues p order steps)).
  now rewrite E, Step.
Qed.

Lemma tree_maximal : Verhoeff_tree_maximal.
Proof.
  intros p [|steps] D; [apply top_heavy_maximal; [exact D | apply empty_tree | easy]|].
  unfold verhoeff_tree. set (order := sort _ _).
  destruct (invariant p order D (sort_permutation _ _) steps) as (inner & -> & T & Top & _).
  now apply top_heavy_maximal.
Qed.
