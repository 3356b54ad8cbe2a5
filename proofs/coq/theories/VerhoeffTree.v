(** [verhoeff_tree] is a run of Algorithm 3.1, so its tree is maximal (Theorem 3.3). *)

From Coq Require Import Lia Lqa.
From PrefixProof Require Import Spec Programs Sorting SourceTrees Queues.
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

Section Run.
  Variable p : list Q.
  Hypothesis D : distribution p.

  Definition weighed (u : word) := (u, weight p u).
  Definition stored (queue : nat -> list word) : list lettered :=
    map (fun a => (a, map weighed (queue a))) (likeliest_first p).

  Lemma in_stored queue a q :
    In (a, q) (stored queue) <-> In a (alphabet p) /\ q = map weighed (queue a).
  Proof.
    unfold stored, likeliest_first. rewrite sort_permutation, in_map_iff. split.
    - now intros (b & [= -> <-] & A).
    - intros [A ->]. now exists a.
  Qed.

  Lemma maxq_front inner queue :
    k_queues p inner queue ->
    exists m u, maxq (stored queue) = Some (m, weighed u) /\ heaviest_front p queue m u.
  Proof.
    intros Run. assert (M := maxq_correct (stored queue)). destruct (maxq _) as [[m best]|].
    - destruct M as [(q & [A E]%in_stored) Best].
      apply eq_sym, map_eq_cons in E as (u & rest & E & <- & _).
      exists m, u. repeat split; [exact A | now rewrite E|]. intros a v B Front.
      destruct (queue a) as [|? more] eqn:Ea; [easy|]. injection Front as ->.
      apply (Best a (weighed v) (map weighed more)), in_stored. now rewrite Ea.
    - destruct (queue O) as [|v more] eqn:E.
      + destruct Run; [easy | now apply app_eq_nil in E].
      + destruct (M O (weighed v) (map weighed more)). apply in_stored. rewrite E.
        split; [apply in_seq; generalize (some_letter p D); lia | reflexivity].
  Qed.

  Lemma run steps : exists inner queue,
    after_splits p steps = (inner, stored queue) /\ k_queues p inner queue /\
      length inner = S steps.
  Proof.
    induction steps as [|steps (inner & queue & E & Run & Size)].
    - exists [[]], (fun a => [[a]]). repeat constructor.
    - destruct (maxq_front _ _ Run) as (m & u & M & Front). do 2 eexists.
      split; [|split; [exact (split_front _ _ _ _ _ Run Front) | now rewrite last_length, Size]].
      change (after_splits p (S steps)) with (split_once p (after_splits p steps)).
      rewrite E. simpl. rewrite M. simpl. apply f_equal. unfold stored.
      rewrite map_map. apply map_ext. intros a. rewrite map_app, <- weight_child.
      now destruct (a =? m)%nat, (queue a).
  Qed.
End Run.

Lemma tree_maximal : Verhoeff_tree_maximal verhoeff_tree.
Proof.
  intros p n D. destruct (run p D n) as (inner & queue & E & Run & Size). simpl. rewrite E, <- Size.
  split; [now apply (queues_maximal p D _ queue) | now exists queue].
Qed.
