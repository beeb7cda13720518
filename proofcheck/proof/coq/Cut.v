(** * The linear program (13) finds a minimum cut

    Give each node a height, 1 at the source and 0 at the sink. The best y leaves
    out, on each edge, the drop from tail to head. The weight of the drops is affine
    in a height between its two neighbours, so one of those is no worse. *)

From Coq Require Import Lia Lra.
From CoordinateLP Require Import Statement Basics ReductionStatement.

(** 0, 1 and the first [count] of the [levels]. *)
Definition level (levels : vector) (count : nat) (t : R) : Prop :=
  t = 0 \/ t = 1 \/ exists i, (i < count)%nat /\ t = levels i.

Lemma level_step levels count t :
  level levels (S count) t <-> level levels count t \/ t = levels count.
Proof.
  unfold level. split.
  - intros [? | [? | (i & Hi & ->)]]; auto.
    inversion Hi; [now right | left; right; right; now exists i].
  - intros [[? | [? | (i & Hi & ->)]] | ->]; auto; right; right; [exists i | exists count]; auto.
Qed.

Lemma neighbours levels count t : 0 <= t <= 1 -> exists lo hi,
  level levels count lo /\ level levels count hi /\ (0 <= lo <= t /\ t <= hi <= 1) /\
  forall u, level levels count u -> u <= lo \/ hi <= u.
Proof.
  intros Ht. induction count as [| count (lo & hi & Hlo & Hhi & Horder & Hgap)].
  - exists 0, 1. unfold level. repeat split; auto; try lra.
    intros u [? | [? | (i & ? & _)]]; lia || lra.
  - set (new := levels count).
    assert (lo < new <= t \/ t < new < hi \/ (new <= lo \/ hi <= new)) as [? | [? | ?]] by lra;
      [exists new, hi | exists lo, new | exists lo, hi]; rewrite !level_step;
      (repeat split; auto; try lra); intros u [?%Hgap | ->]%level_step; fold new; lra.
Qed.

Section Heights.
  Variables (G : graph) (weight : vector).
  Hypothesis HG : network G.

  Definition drop (height : vector) (e : nat) : R :=
    Rmax (height (tail G e) - height (head G e)) 0.

  Definition heights (Q : R -> Prop) (height : vector) : Prop :=
    height (source G) = 1 /\ height (sink G) = 0 /\
    forall i, (i <= sink G)%nat -> 0 <= height i <= 1 /\ Q (height i).

  Let cost height := dot (edges G) weight (drop height).

  Lemma ends_are_nodes e : (e < edges G)%nat -> (tail G e <= sink G /\ head G e <= sink G)%nat.
  Proof. intros He%HG. unfold source, sink in *. lia. Qed.

  Lemma one_level_less levels count height : heights (level levels (S count)) height ->
    exists better, heights (level levels count) better /\ cost better <= cost height.
  Proof.
    intros (Hsource & Hsink & Hall). set (t := levels count).
    assert (Hcases : forall i, (i <= sink G)%nat -> level levels count (height i) \/ height i = t)
      by (intros i [_ ?%level_step]%Hall; assumption).
    assert (Hkeep : (0 <= t <= 1 -> level levels count t) -> heights (level levels count) height).
    { intros Ht. repeat (split; [assumption |]). intros i Hi. destruct (Hall i Hi) as [Hbox _].
      split; [exact Hbox |]. destruct (Hcases i Hi) as [? | E]; [| rewrite E in *]; auto. }
    assert (0 <= t <= 1 \/ ~ 0 <= t <= 1) as [Ht | ?] by lra.
    2: { exists height. split; [now apply Hkeep | lra]. }
    destruct (neighbours levels count t Ht) as (lo & hi & Hlo & Hhi & Horder & Hgap).
    assert ((t = lo \/ t = hi) \/ lo < t < hi) as [Hsame | Hinside] by lra.
    { exists height. split; [apply Hkeep; now destruct Hsame as [-> | ->] | lra]. }
    pose (moved to i := by_sign (height i - t) (height i) to (height i)).
    assert (Hmoved : forall to, 0 <= to <= 1 -> level levels count to ->
                                heights (level levels count) (moved to)).
    { intros to Hbox Hto. unfold moved. split; [piecewise | split; [piecewise |]]. intros i Hi.
      destruct (Hall i Hi) as [? _], (Hcases i Hi); unfold by_sign; repeat destruct Rlt_dec;
        auto; lra. }
    assert (cost height * (hi - lo) = cost (moved lo) * (hi - t) + cost (moved hi) * (t - lo)).
    { unfold cost, dot. rewrite !sum_scale, <- sum_plus.
      apply sum_ext; intros e [Htail%Hcases Hhead%Hcases]%ends_are_nodes.
      enough (drop height e * (hi - lo) =
              drop (moved lo) e * (hi - t) + drop (moved hi) e * (t - lo))
        as E by (rewrite Rmult_assoc, E; ring).
      unfold drop, moved.
      destruct Htail as [[? | ?]%Hgap | ->], Hhead as [[? | ?]%Hgap | ->]; unfold by_sign;
        repeat (destruct Rlt_dec; try (exfalso; lra));
        first [ring | rewrite !Rmax_left by lra; ring | rewrite !Rmax_right by lra; ring]. }
    destruct (Rle_lt_dec (cost (moved lo)) (cost height)); [exists (moved lo) | exists (moved hi)];
      (split; [apply Hmoved; [lra | assumption] | nra]).
  Qed.

  Lemma no_level_left levels count : forall height, heights (level levels count) height ->
    exists best, heights (level levels 0) best /\ cost best <= cost height.
  Proof.
    induction count as [| count IH]; intros height Hheight; [exists height; split; [easy | lra] |].
    destruct (one_level_less _ _ _ Hheight) as (better & (best & ? & ?)%IH & ?).
    exists best. split; [assumption | lra].
  Qed.

  (** ** From heights to (13) and to cuts *)

  Lemma lp13_by_heights height ys : height (source G) = 1 -> height (sink G) = 0 ->
    lp13 G height ys <-> unit_box (nodes G) height /\ unit_box (edges G) ys /\
      forall e, (e < edges G)%nat -> ys e <= 1 - height (tail G e) + height (head G e).
  Proof.
    intros Hsource Hsink.
    split; intros (Hx & Hy & H); repeat (split; [assumption |]); intros e Hbound%H; revert Hbound;
      (destruct Nat.eq_dec as [-> | _]; [| destruct Nat.eq_dec as [-> | _]]); lra.
  Qed.

  Lemma capacity_as_cost (inside : nat -> bool) height :
    (forall i, (i <= sink G)%nat -> height i = if inside i then 1 else 0) ->
    capacity G weight inside = cost height.
  Proof.
    intros H. apply sum_ext; intros e [Htail%H Hhead%H]%ends_are_nodes. unfold drop.
    rewrite Htail, Hhead. destruct (inside (tail G e)), (inside (head G e)); piecewise.
  Qed.

  Lemma left_out ys : sum (edges G) weight - dot (edges G) weight ys =
    dot (edges G) weight (fun e => 1 - ys e).
  Proof. unfold dot. rewrite <- sum_minus. apply sum_ext; intros e _. ring. Qed.

  Lemma with_terminals xs ys : lp13 G xs ys ->
    exists height, heights (level height (S (sink G))) height /\ lp13 G height ys.
  Proof.
    intros (Hx & Hy & Hbound). exists (update (update xs (source G) 1) (sink G) 0).
    unfold heights, lp13, unit_box, level, source, sink in *.
    split; [split; [| split] | split; [| split; [exact Hy |]]].
    - now rewrite update_other, update_same by lia.
    - apply update_same.
    - intros i Hi. split; [| right; right; exists i; split; [lia | reflexivity]].
      unfold update. repeat destruct Nat.eq_dec; try lra. apply Hx. lia.
    - intros i Hi. rewrite !update_other by lia. auto.
    - intros e He. generalize (Hbound e He). specialize (HG e He). unfold source, sink in HG.
      repeat destruct Nat.eq_dec; now rewrite !update_other by lia.
  Qed.
End Heights.

Theorem cut_is_total_less_optimum : CutIsTotalLessOptimum.
Proof.
  intros G weight HG Hweight. split.
  - intros inside [Hsource Hsink]. pose (height i := if inside i then 1 else 0).
    exists height, (fun e => 1 - drop G height e). split.
    + apply lp13_by_heights; unfold drop, height; [now rewrite Hsource | now rewrite Hsink |].
      split; [| split]; intros i _; piecewise.
    + rewrite left_out, (capacity_as_cost G weight HG inside height) by easy.
      apply sum_ext; intros e _. ring.
  - intros xs ys (height & Hheight & Hlp)%(with_terminals G HG).
    apply lp13_by_heights in Hlp as (_ & Hy & Hbound); [| apply Hheight ..].
    destruct (no_level_left G weight HG _ _ _ Hheight)
      as (best & (Hsource & Hsink & Hbest) & Hcost).
    exists (fun i => if Rlt_dec 0 (best i) then true else false).
    split; [split; destruct Rlt_dec; easy || lra |].
    rewrite left_out, (capacity_as_cost G weight HG _ best).
    + apply (Rle_trans _ _ _ Hcost), sum_le; intros e He. apply Rmult_le_compat_l; [auto |].
      specialize (Hy e He). specialize (Hbound e He). unfold drop. piecewise.
    + intros i [_ [? | [? | (l & ? & _)]]]%Hbest; destruct Rlt_dec; lia || lra.
Qed.
