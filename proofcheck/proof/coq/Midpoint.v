(** * What the midpoint rule does on one line

    Step 1: an update that gains little at most halves a slack.
    Step 2: just after an update, the variable is interior even if small slacks
    are rounded to 0. These are the only uses of the rule. *)

From Coq Require Import Lra.
From CoordinateLP Require Import Basics Slopes Row Examples ConvergenceStatement Line Minimizers.

(** ** The rule on an interval *)

Lemma chosen_member Delta M old new : 0 < Delta -> chosen Delta M old new -> M new.
Proof.
  intros HDelta (lo & hi & [t Ht] & HM & ->). rewrite HM, within_iff in *.
  destruct lo, hi; simpl; intuition lra.
Qed.

(** Up to [Delta], the interval reaches equally far to both sides. *)
Lemma chosen_symmetric Delta M old new eta d :
  chosen Delta M old new -> 0 < eta <= Delta -> direction d ->
  M (new + eta * d) -> M (new + eta * - d).
Proof.
  intros (lo & hi & _ & HM & ->) Heta Hd. rewrite !HM, !within_iff.
  destruct lo, hi, Hd as [-> | ->]; simpl; intuition lra.
Qed.

(** A point outside an interval lies beyond one of its ends. *)
Lemma inside_or_beyond lo hi member old : within lo hi member ->
  within lo hi old \/
  exists t h d, direction d /\ 0 < h /\ old = t + h * d /\ within lo hi t /\
                forall h', 0 < h' -> ~ within lo hi (t + h' * d).
Proof.
  intros Hmember%within_iff. unfold direction.
  assert (within lo hi old \/
          (exists l, lo = Finite l /\ old < l) \/ (exists h, hi = Finite h /\ h < old))
    as [Hin | [(l & -> & Hl) | (h & -> & Hh)]].
  { rewrite within_iff. destruct lo as [l |], hi as [h |];
      try destruct (Rle_lt_dec l old); try destruct (Rle_lt_dec old h); eauto. }
  - now left.
  - right. exists l, (l - old), (-1). rewrite within_iff. repeat apply conj; try lra.
    + destruct hi; [lra | easy].
    + intros h' Hh' [Hin _]%within_iff. lra.
  - right. exists h, (old - h), 1. rewrite within_iff. repeat apply conj; try lra.
    + destruct lo; [lra | easy].
    + intros h' Hh' [_ Hin]%within_iff. lra.
Qed.

Definition unit_affine (sigma : R -> R) : Prop :=
  exists e, ternary e /\ forall t t', sigma t' = sigma t + e * (t' - t).

(** An affine function that is nowhere negative on the interval keeps half of any
    of its values there, or else grows along a half-line to [Delta] at least. *)
Lemma chosen_keeps_half Delta M old new sigma t :
  chosen Delta M old new -> unit_affine sigma -> (forall t, M t -> 0 <= sigma t) -> M t ->
  sigma t / 2 <= sigma new \/ Delta <= sigma new.
Proof.
  intros (lo & hi & _ & HM & ->) (e & He & Hsigma) Hsign Ht.
  assert (Hat : forall t', within lo hi t' -> 0 <= sigma t + e * (t' - t)).
  { intros t' Ht'%HM. rewrite <- Hsigma. now apply Hsign. }
  pose proof (Hsign t Ht) as Hnow. apply HM, within_iff in Ht.
  rewrite (Hsigma t (pick Delta lo hi old)).
  (* Look at each finite end, and far out towards each infinite one. *)
  pose proof (Hat match lo with Finite l => l | Infinite => t - sigma t - 1 end) as Hleft.
  pose proof (Hat match hi with Finite h => h | Infinite => t + sigma t + 1 end) as Hright.
  rewrite within_iff in Hleft, Hright. clear HM Hsigma Hsign Hat.
  destruct lo, hi; simpl;
    (lapply Hleft; [clear Hleft | intuition lra]); (lapply Hright; [clear Hright | intuition lra]);
    destruct He as [-> | [-> | ->]]; lra.
Qed.

(** ** Interior, in terms of rates

    Each direction with room goes up, or it and its opposite are flat and have room. *)

Definition settled (room : R -> Prop) (rate : R -> R) : Prop :=
  forall d, direction d -> room d -> 0 < rate d \/ (rate d = 0 /\ rate (- d) = 0 /\ room (- d)).

Lemma settled_ext (room room' : R -> Prop) rate rate' :
  settled room rate -> (forall d, direction d -> (room' d <-> room d) /\ rate' d = rate d) ->
  settled room' rate'.
Proof.
  intros Hsettled E d Hd. specialize (Hsettled d Hd).
  destruct (E d Hd) as [Hahead ->], (E (- d) (direction_opposite d Hd)) as [Hbehind ->]. tauto.
Qed.

Section Line.
  Context {L : line} (HL : well_formed L).

  (** ** Step 1 *)

  (** Beyond the last minimizer, the function rises at the rate [g] or more. *)
  Lemma sharp_end g t h d :
    rate_gap g (cost L) -> direction d -> 0 < h -> lowest L t -> box L (t + h * d) ->
    (forall h', 0 < h' -> ~ lowest L (t + h' * d)) -> g * h <= height L (t + h * d) - height L t.
  Proof.
    intros Hgap Hd Hh Ht Hfar Hlast.
    assert (Hup : 0 < rate L (argument L t) d).
    { destruct (small_witness (affine_step HL t h d Hd Hh (lowest_box HL t Ht) Hfar))
        as (h' & Hh' & Hbox & E).
      apply Rnot_le_lt; intros Hflat. apply (Hlast h' Hh'), (lowest_too HL t); [easy .. | nra]. }
    apply (rate_at_least HL g _ _ Hgap Hd) in Hup.
    pose proof (above_tangent HL t h d Hd (Rlt_le _ _ Hh)). nra.
  Qed.

  Lemma near_minimizer g Delta old new :
    rate_gap g (cost L) -> box L old -> chosen Delta (lowest L) old new ->
    exists t, lowest L t /\ g * Rabs (old - t) <= height L old - height L t.
  Proof.
    intros Hgap Hold (lo & hi & [t0 Ht0] & HM & _).
    destruct (inside_or_beyond lo hi t0 old) as [Hin | (t & h & d & Hd & Hh & -> & Ht & Hlast)].
    - now apply HM.
    - exists old. split; [now apply HM | piecewise].
    - exists t. apply HM in Ht. split; [exact Ht |].
      replace (Rabs (t + h * d - t)) with h by (destruct Hd as [-> | ->]; piecewise).
      apply sharp_end; try assumption. intros h' Hh'. rewrite HM. now apply Hlast.
  Qed.

  (** A slack does not change sign among the minimizers. *)
  Definition slack_on (sigma : R -> R) : Prop :=
    unit_affine sigma /\ forall t t', lowest L t -> lowest L t' -> 0 < sigma t -> 0 <= sigma t'.

  (** With a gain of at most [g * radius], the nearest minimizer is within [radius]. *)
  Theorem slack_at_most_halves g Delta old new sigma radius :
    0 < g -> rate_gap g (cost L) -> 0 < Delta -> box L old -> chosen Delta (lowest L) old new ->
    slack_on sigma -> height L old - height L new <= g * radius -> radius < sigma old ->
    Rmin ((sigma old - radius) / 2) Delta <= sigma new.
  Proof.
    intros Hg Hgap HDelta Hold Hchosen [Haffine Hsign] Hgain Hlarge.
    destruct (near_minimizer g Delta old new Hgap Hold Hchosen) as (t & Ht & Hnear).
    pose proof (lowest_le HL new t (chosen_member _ _ _ _ HDelta Hchosen) (lowest_box HL t Ht)).
    assert (Hradius : Rabs (old - t) <= radius) by nra.
    assert (Hkept : sigma old - radius <= sigma t).
    { destruct Haffine as (e & He & Hsigma). rewrite (Hsigma old t). revert Hradius.
      destruct He as [-> | [-> | ->]]; piecewise. }
    destruct (chosen_keeps_half Delta _ old new sigma t Hchosen Haffine); try piecewise; [| easy].
    intros t' Ht'. apply (Hsign t t' Ht Ht'). lra.
  Qed.

  (** ** Step 2 *)

  Theorem midpoint_survives_rounding Delta old new eta :
    chosen Delta (lowest L) old new -> 0 < eta <= Delta ->
    settled (fun d => box L (new + eta * d)) (rate L (fun j => round eta (argument L new j))).
  Proof.
    intros Hchosen Heta d Hd Hroom. set (u := fun j => round eta (argument L new j)).
    assert (Hnew : lowest L new) by (apply (chosen_member Delta _ old); [lra | easy]).
    pose proof (below_rounded HL new eta d Hd (proj1 Heta)) as Hstep. fold u in Hstep.
    pose proof (lowest_le HL _ _ Hnew Hroom) as Hleast.
    assert (0 <= rate L u d) as [Hup | Hflat] by nra; [now left | right].
    (* The step ahead is a minimizer, so by the rule the step back is one too. *)
    assert (Hahead : lowest L (new + eta * d)) by (apply (lowest_too HL new); [easy .. | nra]).
    pose proof (chosen_symmetric _ _ _ _ _ _ Hchosen Heta Hd Hahead) as Hbehind.
    split; [easy |]. split; [| now apply lowest_box].
    (* No breakpoint lies between the two, so rounding makes no tie on this line. *)
    enough (row_rate (terms L) (coefficient L) u d + row_rate (terms L) (coefficient L) u (- d) = 0)
      by (unfold rate in *; lra).
    unfold row_rate. rewrite <- sum_plus. apply sum_zero; intros j Hj.
    generalize (no_breakpoint HL _ _ j Hj Hahead Hbehind)
               (no_breakpoint HL _ _ j Hj Hbehind Hahead).
    rewrite !(argument_affine L HL new (new + _)). unfold u, hinge_rate, round.
    generalize (argument L new j) (proj1 Heta) (coefficient_ternary L HL j Hj). clear - Hd.
    intros here Heta [-> | [-> | ->]]; destruct Hd as [-> | ->]; piecewise.
  Qed.

  (** ** Back from rates to the relative interior *)

  Lemma settled_interior t :
    box L t -> settled (has_room L t) (rate L (argument L t)) -> relative_interior (lowest L) t.
  Proof.
    intros Ht Hsettled.
    assert (Hlowest : lowest L t).
    { apply (lowest_iff HL). split; [exact Ht |]. intros d Hd Hroom.
      destruct (Hsettled d Hd Hroom) as [? | (? & _)]; lra. }
    assert (has_room L t 1 /\ rate L (argument L t) 1 = 0 \/
            ~ (has_room L t 1 /\ rate L (argument L t) 1 = 0)) as [[Hroom Hflat] | Hkink].
    { destruct (@room_or_blocked L 1 t (or_introl eq_refl) Ht),
        (Req_dec (rate L (argument L t) 1) 0); tauto. }
    - (* Flat both ways: the minimizers contain a segment around [t]. *)
      assert (Hsmall : forall d, direction d -> has_room L t d -> rate L (argument L t) d = 0 ->
                                 for_small (fun h => lowest L (t + h * d))).
      { intros d Hd (room & Hpos & Hfar) Hzero.
        apply (small_impl _ _ (affine_step HL t room d Hd Hpos Ht Hfar)); intros h _ [Hbox E].
        apply (lowest_too HL t); [easy .. | nra]. }
      assert (Hup : direction 1) by now left.
      destruct (Hsettled 1 Hup Hroom) as [? | (_ & Hflat' & Hroom')]; [lra |].
      destruct (small_and (Hsmall _ Hup Hroom Hflat)
                          (Hsmall _ (direction_opposite _ Hup) Hroom' Hflat'))
        as (eps & Heps & Hnear).
      apply (interior_of_segment _ _ eps Heps); intros t' Ht'.
      destruct (towards t t') as [-> | (h & d & Hh & [-> | ->] & ->)]; [easy | ..];
        apply (Hnear h); lra.
    - (* Otherwise [t] is the only minimizer. *)
      assert (Hunique : forall t', lowest L t' -> t' = t).
      { intros t' Ht'. destruct (towards t t') as [-> | (h & d & Hh & Hd & ->)]; [easy | exfalso].
        assert (Hroom : has_room L t d) by (exists h; split; [easy | now apply lowest_box]).
        pose proof (above_tangent HL t h d Hd (Rlt_le _ _ Hh)).
        pose proof (lowest_le HL _ _ Ht' Ht).
        destruct (Hsettled d Hd Hroom) as [Hup | Hflat]; [nra |].
        destruct Hd as [-> | ->]; [| replace (- (-1)) with 1 in Hflat by ring]; tauto. }
      split; [exact Hlowest |]. exists 1. split; [lra |].
      intros t' (t0 & t1 & c & H0%Hunique & H1%Hunique & E) _.
      now replace t' with t by (subst; ring).
  Qed.
End Line.
