(** * One-sided slopes, and what they are at an interior minimum

    The functions met here are piecewise affine, so a slope needs no limit: the
    function is exactly affine over every small enough step. *)

From Coq Require Import Lra.
From CoordinateLP Require Import Statement Basics.

(** ** Small steps *)

Definition for_small (Q : R -> Prop) : Prop :=
  exists eps, 0 < eps /\ forall h, 0 < h < eps -> Q h.

Lemma small_always (Q : R -> Prop) : (forall h, 0 < h -> Q h) -> for_small Q.
Proof. intros H. exists 1. split; [lra | intros h [Hh _]; auto]. Qed.

Lemma small_impl (Q Q' : R -> Prop) :
  for_small Q -> (forall h, 0 < h -> Q h -> Q' h) -> for_small Q'.
Proof.
  intros (eps & Heps & HQ) H. exists eps. split; [exact Heps |].
  intros h Hh. apply H; [lra | auto].
Qed.

Lemma small_and {Q Q'} : for_small Q -> for_small Q' -> for_small (fun h => Q h /\ Q' h).
Proof.
  intros (eps & Heps & HQ) (eps' & Heps' & HQ'). exists (Rmin eps eps').
  split; [piecewise |]. intros h Hh. split; [apply HQ | apply HQ']; revert Hh; piecewise.
Qed.

Lemma small_witness {Q} : for_small Q -> exists h, 0 < h /\ Q h.
Proof. intros (eps & Heps & HQ). exists (eps / 2). split; [| apply HQ]; lra. Qed.

Lemma small_step d margin : 0 < margin -> for_small (fun h => - margin < h * d < margin).
Proof.
  intros Hmargin. assert (Hd : 0 < Rabs d + 1) by piecewise.
  exists (margin / (Rabs d + 1)). split; [now apply Rdiv_lt_0_compat |].
  intros h [Hpos Hsmall]. apply (Rmult_lt_compat_r _ _ _ Hd) in Hsmall.
  replace (margin / (Rabs d + 1) * (Rabs d + 1)) with margin in Hsmall by (field; lra).
  assert (- Rabs d <= d <= Rabs d) by piecewise. nra.
Qed.

(** ** Slopes *)

(** From [t], in the direction [d], the function [f] rises at [rate]. *)
Definition slope (f : R -> R) (t d rate : R) : Prop :=
  for_small (fun h => f (t + h * d) = f t + h * rate).

Lemma slope_linear c t d : slope (fun t => c * t) t d (c * d).
Proof. apply small_always; intros h _. ring. Qed.

Lemma slope_rate f t d rate rate' : slope f t d rate -> rate = rate' -> slope f t d rate'.
Proof. now intros H <-. Qed.

Lemma slope_shift f g c t d rate :
  (forall t', f t' = c + g t') -> slope g t d rate -> slope f t d rate.
Proof. intros Hfg Hg. apply (small_impl _ _ Hg); intros h _ E. rewrite !Hfg. lra. Qed.

Lemma slope_plus f g t d rate rate' :
  slope f t d rate -> slope g t d rate' -> slope (fun t => f t + g t) t d (rate + rate').
Proof. intros Hf Hg. apply (small_impl _ _ (small_and Hf Hg)); intros h _ [-> ->]. ring. Qed.

Lemma slope_sum n (f : nat -> R -> R) t d rate :
  (forall j, slope (f j) t d (rate j)) -> slope (fun t => \sum_(j < n) f j t) t d (sum n rate).
Proof.
  intros H. induction n; simpl.
  - apply small_always; intros h _. ring.
  - now apply slope_plus.
Qed.

(** The rate of max(u, 0) when [u] rises at the rate [e]. *)
Definition hinge_rate (u e : R) : R := by_sign u 0 (Rmax e 0) e.

Lemma hinge_small_step u e :
  for_small (fun h => Rmax (u + h * e) 0 = Rmax u 0 + h * hinge_rate u e).
Proof.
  unfold hinge_rate. destruct (Req_dec u 0) as [-> | Hu].
  - apply small_always; intros h Hh.
    assert (e <= 0 /\ h * e <= 0 \/ 0 < e /\ 0 < h * e) by (destruct (Rle_dec e 0); nra).
    piecewise.
  - apply (small_impl _ _ (small_step e _ (Rabs_pos_lt u Hu))); intros h _. piecewise.
Qed.

Lemma hinge_above_tangent u e h : 0 <= h -> Rmax u 0 + h * hinge_rate u e <= Rmax (u + h * e) 0.
Proof.
  intros Hh. assert (e <= 0 /\ h * e <= 0 \/ 0 < e /\ 0 <= h * e) by (destruct (Rle_dec e 0); nra).
  unfold hinge_rate. piecewise.
Qed.

Lemma slope_hinge (g : R -> R) u e t d :
  (forall t', g t' = u + e * (t' - t)) -> slope (fun t => Rmax (g t) 0) t d (hinge_rate u (e * d)).
Proof.
  intros Hg. apply (small_impl _ _ (hinge_small_step u (e * d))); intros h _ E.
  replace (g t) with u by (rewrite Hg; ring). rewrite <- E, Hg. f_equal. ring.
Qed.

(** ** Interior minima *)

(** At an interior minimum, a feasible direction either goes strictly up, or is
    flat, and then so is the opposite direction. This is the one place where the
    proof uses the relative interior. *)
Lemma up_or_flat X f t d ahead behind :
  relative_interior (argmin X f) t -> for_small (fun h => X (t + h * d)) ->
  slope f t d ahead -> slope f t (- d) behind ->
  0 < ahead \/ (ahead = 0 /\ behind = 0).
Proof.
  intros (Hmin & eps & Heps & Hinterior) Hfeasible Hahead Hbehind.
  destruct (small_witness (small_and (small_and Hfeasible (small_step d eps Heps))
                                     (small_and Hahead Hbehind)))
    as (h & Hh & (HX & Hnear) & Eahead & Ebehind).
  pose proof Hmin as [Ht Hleast].
  assert (0 <= ahead) as [Hup | <-] by (specialize (Hleast _ HX); nra); [now left | right].
  (* The step ahead is a minimizer too, so its mirror image is in the affine hull. *)
  assert (Hstep : argmin X f (t + h * d)).
  { split; [exact HX |]. intros t' Ht'. specialize (Hleast t' Ht'). lra. }
  assert (argmin X f (t + h * - d)) as [HX' Hleast'].
  { apply Hinterior; [| piecewise].
    exists t, (t + h * d), (-1). split; [exact Hmin |]. split; [exact Hstep | ring]. }
  specialize (Hleast _ HX'). specialize (Hleast' _ Ht). nra.
Qed.

(** A variable that is not at a bound can move towards it. *)
Lemma room_above lo hi t :
  within lo hi t -> hi <> Finite t -> for_small (fun h => within lo hi (t + h * 1)).
Proof.
  intros [Hlo Hhi] Hne.
  assert (Hroom : for_small (fun h => forall c, hi = Finite c -> t + h * 1 <= c)).
  { destruct hi as [c |]; [| now apply small_always].
    destruct (Hhi c eq_refl) as [Hlt | ->]; [| easy].
    exists (c - t). split; [| intros h Hh c' [= <-]]; lra. }
  apply (small_impl _ _ Hroom); intros h Hh Hbelow.
  split; [| exact Hbelow]. intros c Hc. specialize (Hlo c Hc). lra.
Qed.

Lemma room_below lo hi t :
  within lo hi t -> lo <> Finite t -> for_small (fun h => within lo hi (t + h * -1)).
Proof.
  intros [Hlo Hhi] Hne.
  assert (Hroom : for_small (fun h => forall c, lo = Finite c -> c <= t + h * -1)).
  { destruct lo as [c |]; [| now apply small_always].
    destruct (Hlo c eq_refl) as [Hlt | ->]; [| easy].
    exists (t - c). split; [| intros h Hh c' [= <-]]; lra. }
  apply (small_impl _ _ Hroom); intros h Hh Habove.
  split; [exact Habove |]. intros c Hc. specialize (Hhi c Hc). lra.
Qed.
