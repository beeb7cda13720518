(** * The objective along one coordinate

    It is a linear term plus hinges max(u, 0), and each argument u moves at the
    rate -1, 0 or 1. This file bounds such a function by its one-sided rates. *)

From Coq Require Import ZArith Lia Lra.
From CoordinateLP Require Import Basics Slopes Row ConvergenceStatement.

Definition direction (d : R) : Prop := d = 1 \/ d = -1.
Definition ternary (e : R) : Prop := e = -1 \/ e = 0 \/ e = 1.

Lemma direction_opposite d : direction d -> direction (- d).
Proof. unfold direction. lra. Qed.

Lemma sum_lt k f g j :
  (forall j, (j < k)%nat -> f j <= g j) -> (j < k)%nat -> f j < g j -> sum k f < sum k g.
Proof.
  induction k as [| k IH]; intros H Hj Hlt; [lia | simpl].
  destruct (Nat.eq_dec j k) as [-> | Hne].
  - apply Rplus_le_lt_compat; [apply sum_le |]; auto.
  - apply Rplus_lt_le_compat; [apply IH |]; auto. lia.
Qed.

(** ** Intervals *)

Lemma within_iff lo hi t :
  within lo hi t <->
  match lo with Finite l => l <= t | Infinite => True end /\
  match hi with Finite h => t <= h | Infinite => True end.
Proof.
  split; intros [Hlo Hhi].
  - split; [destruct lo | destruct hi]; auto.
  - split; intros c ->; assumption.
Qed.

Lemma within_between lo hi t0 t1 t :
  within lo hi t0 -> within lo hi t1 -> t0 <= t <= t1 \/ t1 <= t <= t0 -> within lo hi t.
Proof. rewrite !within_iff. destruct lo, hi; intuition lra. Qed.

(** ** Lines *)

Record line := {
  domain : R -> Prop;  lower : bound;  upper : bound;
  height : R -> R;  cost : R;
  terms : nat;  argument : R -> vector;  coefficient : vector }.

Definition box (L : line) : R -> Prop := within (lower L) (upper L).

Record well_formed (L : line) : Prop := {
  domain_box : forall t, domain L t <-> box L t;
  height_hinges : exists base, forall t,
    height L t = base + (cost L * t + \sum_(j < terms L) Rmax (argument L t j) 0);
  argument_affine : forall t t' j, argument L t' j = argument L t j + coefficient L j * (t' - t);
  coefficient_ternary : forall j, (j < terms L)%nat -> ternary (coefficient L j) }.

Definition lowest (L : line) : R -> Prop := argmin (domain L) (height L).

(** The rate in the direction [d] where the arguments have the signs of [u]. *)
Definition rate (L : line) (u : vector) (d : R) : R :=
  cost L * d + row_rate (terms L) (coefficient L) u d.

(** The rate if all arguments were 0. No rate is greater. *)
Definition steepest (L : line) : R -> R := rate L (fun _ => 0).

(** A size below [eta] counts as 0. *)
Definition round (eta u : R) : R := if Rlt_dec (Rabs u) eta then 0 else u.

(** No rate of a line with the cost [c] lies strictly between 0 and [g]. *)
Definition rate_gap (g c : R) : Prop :=
  forall d k, direction d -> integer k -> 0 < c * d + k -> g <= c * d + k.

Lemma rate_gap_smaller g g' c : rate_gap g c -> g' <= g -> rate_gap g' c.
Proof. intros Hgap Hle d k Hd Hk Hpos. specialize (Hgap d k Hd Hk Hpos). lra. Qed.

Lemma rate_gap_exists c : exists g, 0 < g /\ rate_gap g c.
Proof.
  (* The least positive number of the form c' + k is c' + up (- c'). *)
  assert (Hleast : forall c', exists g, 0 < g /\ forall k, 0 < c' + IZR k -> g <= c' + IZR k).
  { intros c'. destruct (archimed (- c')) as [Habove Hnear].
    exists (c' + IZR (up (- c'))). split; [lra |]. intros k Hk.
    assert (Hlt : (up (- c') < k + 1)%Z) by (apply lt_IZR; rewrite plus_IZR; lra).
    apply Rplus_le_compat_l, IZR_le. lia. }
  destruct (Hleast (c * 1)) as (g & Hg & Hup), (Hleast (c * -1)) as (g' & Hg' & Hdown).
  exists (Rmin g g'). split; [piecewise |].
  intros d _ [-> | ->] [k ->]; [intros Hk%Hup | intros Hk%Hdown]; piecewise.
Qed.

Section Line.
  Context {L : line} (HL : well_formed L).

  (** Takes the three coefficients and the two directions one at a time. *)
  Local Ltac each_sign Hj Hd :=
    destruct (coefficient_ternary L HL _ Hj) as [-> | [-> | ->]], Hd as [-> | ->].

  (** How far a step departs from a straight line is a sum over the hinges. *)
  Lemma height_step u t h d :
    height L (t + h * d) - (height L t + h * rate L u d) =
    \sum_(j < terms L) Rmax (argument L t j + coefficient L j * d * h) 0
    - \sum_(j < terms L) (Rmax (argument L t j) 0 + hinge_rate (u j) (coefficient L j * d) * h).
  Proof.
    destruct (height_hinges L HL) as [base Hheight]. rewrite !Hheight, sum_plus, <- sum_scale.
    rewrite (sum_ext _ _ (fun j => Rmax (argument L t j + coefficient L j * d * h) 0)).
    - unfold rate, row_rate. ring.
    - intros j _. rewrite (argument_affine L HL t). f_equal. ring.
  Qed.

  (** Convexity: the function lies above its one-sided tangents. *)
  Lemma above_tangent t h d : direction d -> 0 <= h ->
    height L t + h * rate L (argument L t) d <= height L (t + h * d).
  Proof.
    intros Hd Hh. apply Rge_le, Rminus_ge. rewrite height_step.
    apply Rge_minus, Rle_ge, sum_le; intros j Hj. unfold hinge_rate. each_sign Hj Hd; piecewise.
  Qed.

  Lemma below_steepest t h d : direction d -> 0 <= h ->
    height L (t + h * d) <= height L t + h * steepest L d.
  Proof.
    intros Hd Hh. apply Rminus_le. unfold steepest. rewrite height_step.
    apply Rle_minus, sum_le; intros j Hj. unfold hinge_rate. each_sign Hj Hd; piecewise.
  Qed.

  (** A step of [eta] passes only breakpoints that rounding turns into ties. *)
  Lemma below_rounded t eta d : direction d -> 0 < eta ->
    height L (t + eta * d) <= height L t + eta * rate L (fun j => round eta (argument L t j)) d.
  Proof.
    intros Hd Heta. apply Rminus_le. rewrite height_step.
    apply Rle_minus, sum_le; intros j Hj. unfold hinge_rate, round. each_sign Hj Hd; piecewise.
  Qed.

  Lemma height_slope t d : slope (height L) t d (rate L (argument L t) d).
  Proof.
    destruct (height_hinges L HL) as [base Hheight]. apply (slope_shift _ _ _ _ _ _ Hheight).
    apply slope_plus; [apply slope_linear |].
    apply (slope_sum _ (fun j t => Rmax (argument L t j) 0)); intros j.
    apply (slope_hinge (fun t => argument L t j)); intros t'. apply HL.
  Qed.

  (** If the box has room in some direction, a step there is exactly affine. *)
  Lemma affine_step t room d : direction d -> 0 < room -> box L t -> box L (t + room * d) ->
    for_small (fun h => box L (t + h * d) /\
                        height L (t + h * d) = height L t + h * rate L (argument L t) d).
  Proof.
    intros Hd Hroom Ht Hfar. apply small_and; [| apply height_slope].
    exists room. split; [exact Hroom |]. intros h Hh.
    apply (within_between _ _ _ _ _ Ht Hfar). destruct Hd as [-> | ->]; lra.
  Qed.

  Lemma rates_convex u : 0 <= rate L u 1 + rate L u (-1).
  Proof.
    enough (0 <= row_rate (terms L) (coefficient L) u 1 + row_rate (terms L) (coefficient L) u (-1))
      by (unfold rate; lra).
    unfold row_rate. rewrite <- sum_plus. apply sum_nonneg; intros j _.
    unfold hinge_rate. piecewise.
  Qed.

  (** A rate is the cost plus an integer, so a positive one is at least [g]. *)
  Lemma rate_at_least g u d :
    rate_gap g (cost L) -> direction d -> 0 < rate L u d -> g <= rate L u d.
  Proof.
    intros Hgap Hd. apply Hgap; [exact Hd |].
    destruct (row_rates (\sum_(j < terms L) Rabs (coefficient L j)) (terms L) (coefficient L) u)
      as (Hup & Hdown & _); [split; [apply HL | lra] |].
    now destruct Hd as [-> | ->].
  Qed.

  (** ** Minimizers *)

  Lemma lowest_box t : lowest L t -> box L t.
  Proof. intros [Ht _]. now apply HL. Qed.

  Lemma lowest_le t t' : lowest L t -> box L t' -> height L t <= height L t'.
  Proof. intros [_ Hleast] Ht'. now apply Hleast, HL. Qed.

  Lemma lowest_too t t' : lowest L t -> box L t' -> height L t' <= height L t -> lowest L t'.
  Proof.
    intros [_ Hleast] Ht' Hle. split; [now apply HL |].
    intros t'' Ht''. specialize (Hleast _ Ht''). lra.
  Qed.

  Definition has_room (t d : R) : Prop := exists h, 0 < h /\ box L (t + h * d).

  Lemma towards t t' : t' = t \/ exists h d, 0 < h /\ direction d /\ t' = t + h * d.
  Proof.
    unfold direction.
    destruct (Rtotal_order t' t) as [Hlt | [Heq | Hgt]]; [right | now left | right].
    - exists (t - t'), (-1). lra.
    - exists (t' - t), 1. lra.
  Qed.

  (** A point of the box is a minimizer just if no direction with room goes down. *)
  Lemma lowest_iff t :
    lowest L t <-> box L t /\ forall d, direction d -> has_room t d -> 0 <= rate L (argument L t) d.
  Proof.
    split.
    - intros Hlowest. pose proof (lowest_box _ Hlowest) as Ht. split; [exact Ht |].
      intros d Hd (room & Hroom & Hfar).
      destruct (small_witness (affine_step t room d Hd Hroom Ht Hfar)) as (h & Hh & Hbox & E).
      pose proof (lowest_le _ _ Hlowest Hbox). nra.
    - intros [Ht Hrates]. split; [now apply HL |]. intros t' Ht'%(domain_box L HL).
      destruct (towards t t') as [-> | (h & d & Hh & Hd & ->)]; [lra |].
      assert (0 <= rate L (argument L t) d) by (apply Hrates; [| exists h]; auto).
      pose proof (above_tangent t h d Hd (Rlt_le _ _ Hh)). nra.
  Qed.

  (** Lemma 1 of the paper: no breakpoint lies strictly between two minimizers.
      Otherwise the point halfway between them would be lower. *)
  Lemma no_breakpoint t0 t1 j : (j < terms L)%nat -> lowest L t0 -> lowest L t1 ->
    0 < argument L t0 j -> 0 <= argument L t1 j.
  Proof.
    intros Hj H0 H1 Hpos. apply Rnot_lt_le; intros Hneg. set (t := (t0 + t1) / 2).
    assert (Ht : box L t).
    { apply (within_between _ _ t0 t1); [now apply lowest_box .. | unfold t; lra]. }
    assert (Hmean : forall j, argument L t j = (argument L t0 j + argument L t1 j) / 2).
    { intros j'. rewrite (argument_affine L HL t0 t), (argument_affine L HL t0 t1). unfold t. lra. }
    assert (Hstrict : \sum_(j < terms L) Rmax (argument L t j) 0 * 2
                      < \sum_(j < terms L) (Rmax (argument L t0 j) 0 + Rmax (argument L t1 j) 0)).
    { apply (sum_lt _ _ _ j); [intros j' _ | exact Hj |]; rewrite Hmean; piecewise. }
    rewrite <- sum_scale, sum_plus in Hstrict.
    pose proof (lowest_le _ _ H0 Ht) as Hle0. pose proof (lowest_le _ _ H1 Ht) as Hle1.
    destruct (height_hinges L HL) as [base Hheight]. rewrite !Hheight in Hle0, Hle1.
    unfold t in *. lra.
  Qed.
End Line.

Arguments has_room : clear implicits.
