(** * Lemma 1 and Appendix A

    Everything follows from the rate of (27) in the directions 1 and -1. The
    function lies above its tangents, the two rates add up to more than 0 at a
    breakpoint, and each is at least 0 on a ray that starts at a breakpoint. *)

From Coq Require Import Lia Lra.
From CoordinateLP Require Import Statement Basics Slopes Examples Lemma1Statement.

Lemma within_iff lo hi t : within lo hi t <->
  match lo with Finite l => l <= t | Infinite => True end /\
  match hi with Finite u => t <= u | Infinite => True end.
Proof.
  split; [intros [? ?]; destruct lo, hi; auto | intros [? ?]; now apply within_intro].
Qed.

Lemma within_everything t : within Infinite Infinite t.
Proof. now apply within_iff. Qed.

(** ** Rates *)

Definition term_rate (f : hinges) (t way : R) (i : nat) : R :=
  hinge_rate (c f i * t + d f i) (c f i * way).

Definition rate (f : hinges) (t way : R) : R := sum (terms f) (term_rate f t way) + k f * way.

Lemma slope_value f t way : slope (value f) t way (rate f t way).
Proof.
  apply slope_plus; [| apply slope_linear].
  apply slope_sum; intros i. apply slope_hinge; intros t'. ring.
Qed.

Lemma above_tangent f t way h : 0 <= h -> value f t + rate f t way * h <= value f (t + h * way).
Proof.
  intros Hh. unfold value, rate.
  enough (\sum_(i < terms f) Rmax (c f i * t + d f i) 0 + sum (terms f) (term_rate f t way) * h
          <= \sum_(i < terms f) Rmax (c f i * (t + h * way) + d f i) 0) by lra.
  rewrite sum_scale, <- sum_plus. apply sum_le; intros i _.
  replace (c f i * (t + h * way) + d f i) with (c f i * t + d f i + h * (c f i * way)) by ring.
  rewrite Rmult_comm with (r2 := h). now apply hinge_above_tangent.
Qed.

Lemma tangents f t t' : t <= t' ->
  value f t + rate f t 1 * (t' - t) <= value f t' /\
  value f t' + rate f t' (-1) * (t' - t) <= value f t.
Proof.
  intros Horder. split; (eapply Rle_trans; [apply above_tangent; lra | right; f_equal; ring]).
Qed.

Lemma rates_sum f t :
  rate f t 1 + rate f t (-1) = \sum_(i < terms f) by_sign (c f i * t + d f i) 0 (Rabs (c f i)) 0.
Proof.
  transitivity (sum (terms f) (term_rate f t 1) + sum (terms f) (term_rate f t (-1)));
    [unfold rate; ring |].
  rewrite <- sum_plus. apply sum_ext; intros i _. unfold term_rate, hinge_rate. piecewise.
Qed.

Lemma rates_convex f t : 0 <= rate f t 1 + rate f t (-1).
Proof. rewrite rates_sum. apply sum_nonneg; intros i _. piecewise. Qed.

Lemma rates_at_breakpoint f t : breakpoint f t -> 0 < rate f t 1 + rate f t (-1).
Proof.
  intros (i & Hi & Hc & Ht). rewrite rates_sum.
  eapply Rlt_le_trans; [| apply (term_le_sum i _ _ Hi); intros; piecewise]. simpl.
  replace (c f i * t + d f i) with 0 by (subst t; now field). piecewise.
Qed.

Lemma minimizer_rates f t :
  minimizers f Infinite Infinite t <-> 0 <= rate f t 1 /\ 0 <= rate f t (-1).
Proof.
  split.
  - intros [_ Hleast]. enough (H : forall way, 0 <= rate f t way) by auto. intros way.
    destruct (small_witness (slope_value f t way)) as (h & Hh & E).
    specialize (Hleast (t + h * way) (within_everything _)). nra.
  - intros [Hup Hdown]. split; [apply within_everything |]. intros t' _.
    destruct (Rle_lt_dec t t') as [H | H%Rlt_le]; pose proof (tangents f _ _ H); nra.
Qed.

Theorem slopes_decide : SlopesDecide.
Proof.
  intros f t. rewrite minimizer_rates. unfold rate, slope_below, slope_above.
  set (below := \sum_(i < _) by_sign _ _ (Rmin _ _) _).
  set (above := \sum_(i < _) by_sign _ _ (Rmax _ _) _).
  enough (sum (terms f) (term_rate f t 1) = above /\
          sum (terms f) (term_rate f t (-1)) = below * -1) by lra.
  unfold below. rewrite sum_scale.
  split; apply sum_ext; intros i _; unfold term_rate, hinge_rate; piecewise.
Qed.

(** ** Lemma 1 *)

(** Both neighbours of [t] minimize too, so it is at no bound and both rates are 0. *)
Theorem lemma1 : Lemma1.
Proof.
  intros f lo hi t0 t1 t H0 H1 Hne (Hmin & eps & Heps & Hinterior).
  assert (Hnear : forall t', t - eps < t' < t + eps -> minimizers f lo hi t').
  { intros t' Ht'. apply Hinterior; [| piecewise].
    exists t0, t1, ((t' - t0) / (t1 - t0)). repeat (split; [assumption |]). field. lra. }
  destruct (Hnear (t - eps / 2)) as [Hleft Hleast_left]; [lra |].
  destruct (Hnear (t + eps / 2)) as [Hright Hleast_right]; [lra |].
  split; [| split; [intros ?%Hleft | intros ?%Hright]; lra].
  intros Hkink%rates_at_breakpoint.
  specialize (Hleast_left t (proj1 Hmin)). specialize (Hleast_right t (proj1 Hmin)).
  destruct (tangents f (t - eps / 2) t), (tangents f t (t + eps / 2)); nra.
Qed.

(** ** The restrictions (23) and (25) *)

Lemma dot_except count (row u : vector) i t : (i < count)%nat ->
  \sum_(l < count) row l * update u i t l = row i * t + sum_except i count (fun l => row l * u l).
Proof.
  intros Hi. unfold sum_except. rewrite dot_update, (sum_update (fun _ e => e)) by exact Hi. ring.
Qed.

Theorem restrictions : Restrictions.
Proof.
  intros P phi lam i. split; intros Hi; unfold objective, value; simpl.
  - exists (\sum_(l < m P) Rmax (w P l - phi l) 0 - Rmax (w P i - phi i) 0
            + sum_except i (m P) (fun l => a P l * phi l) + \sum_(l < n P) b P l * lam l).
    intros t. rewrite dot_except, (sum_update (fun l t => Rmax (w P l - t) 0)) by exact Hi.
    rewrite !update_same. replace (-1 * t + w P i) with (w P i - t) by ring.
    set (whole := sum (p P) _). set (along := sum (p P) _). enough (whole = along) by lra.
    apply sum_ext; intros j Hj. unfold column. rewrite !update_other, dot_except by lia.
    f_equal. ring.
  - exists (\sum_(l < m P) Rmax (w P l - phi l) 0 + \sum_(l < m P) a P l * phi l
            + sum_except i (n P) (fun l => b P l * lam l)).
    intros t. rewrite dot_except by exact Hi.
    set (whole := sum (p P) _). set (along := sum (p P) _). enough (whole = along) by lra.
    apply sum_ext; intros j _. unfold column. rewrite dot_except by exact Hi. f_equal. ring.
Qed.

(** ** The three cases *)

Section Rays.
  Variables (f : hinges) (way : R).
  Hypothesis Hway : way = 1 \/ way = -1.

  (** Nothing, everything, or what lies from a breakpoint onwards. *)
  Inductive ray (Y : R -> Prop) : Prop :=
  | Nothing : (forall t, ~ Y t) -> ray Y
  | Everything : (forall t, Y t) -> ray Y
  | From start : breakpoint f start -> (forall t, Y t <-> start * way <= t * way) -> ray Y.

  Lemma ray_same (Y Y' : R -> Prop) : ray Y -> (forall t, Y' t <-> Y t) -> ray Y'.
  Proof.
    intros [H | H | start Hstart H] Hsame;
      [apply Nothing | apply Everything | apply (From _ _ Hstart)]; intros t; now rewrite Hsame.
  Qed.

  Lemma rays_nested Y Y' : ray Y -> ray Y' -> (forall t, Y t -> Y' t) \/ (forall t, Y' t -> Y t).
  Proof.
    intros [H | H | start _ H]; [left; now intros t ?%H | now right |].
    intros [H' | H' | start' _ H']; [right; now intros t ?%H' | now left |].
    destruct (Rle_lt_dec (start * way) (start' * way));
      [right | left]; intros t; rewrite H, H'; lra.
  Qed.

  Lemma ray_and Y Y' : ray Y -> ray Y' -> ray (fun t => Y t /\ Y' t).
  Proof.
    intros H H'. destruct (rays_nested _ _ H H') as [Hin | Hin];
      [apply (ray_same _ _ H) | apply (ray_same _ _ H')]; intros t; specialize (Hin t); tauto.
  Qed.

  Lemma ray_or Y Y' : ray Y -> ray Y' -> ray (fun t => Y t \/ Y' t).
  Proof.
    intros H H'. destruct (rays_nested _ _ H H') as [Hin | Hin];
      [apply (ray_same _ _ H') | apply (ray_same _ _ H)]; intros t; specialize (Hin t); tauto.
  Qed.

  (** A term's rate steps up once, at its breakpoint. *)
  Lemma term_steps i t : c f i <> 0 -> let start := - d f i / c f i in
    start * way <= t * way /\ term_rate f t way i = Rmax (c f i * way) 0 \/
    t * way < start * way /\ term_rate f t way i = Rmin (c f i * way) 0.
  Proof.
    intros Hc start. unfold term_rate, hinge_rate.
    replace (c f i * t + d f i) with (c f i * (t - start)) by (unfold start; now field).
    clearbody start. destruct (Req_dec t start) as [-> | Hne]; [| assert (Hsigns :
      0 < c f i * (t - start) /\ (0 < c f i /\ start < t \/ c f i < 0 /\ t < start) \/
      c f i * (t - start) < 0 /\ (0 < c f i /\ t < start \/ c f i < 0 /\ start < t))].
    2: destruct (Rdichotomy _ _ Hc), (Rdichotomy _ _ Hne); [left | right | right | left]; nra.
    all: destruct Hway as [-> | ->]; piecewise.
  Qed.

  Lemma ray_partial count : (count <= terms f)%nat ->
    forall offset, ray (fun t => 0 <= sum count (term_rate f t way) + offset).
  Proof.
    induction count as [| i IH]; intros Hi offset; simpl.
    { destruct (Rle_lt_dec 0 offset); [apply Everything | apply Nothing]; intros t; lra. }
    specialize (IH ltac:(lia)). destruct (Req_dec (c f i) 0) as [Hc | Hc].
    { apply (ray_same _ _ (IH offset)); intros t.
      unfold term_rate at 2. rewrite Hc. unfold hinge_rate. piecewise. }
    assert (Hpast : ray (fun t => - d f i / c f i * way <= t * way)).
    { apply (From _ (- d f i / c f i)); [now exists i | reflexivity]. }
    apply (ray_same _ _ (ray_or _ _ (IH (offset + Rmin (c f i * way) 0))
                           (ray_and _ _ (IH (offset + Rmax (c f i * way) 0)) Hpast))).
    intros t. destruct (term_steps i t Hc) as [[? ->] | [? ->]]; piecewise.
  Qed.

  Lemma ray_rate : ray (fun t => 0 <= rate f t way).
  Proof. now apply ray_partial. Qed.

  (** Past all breakpoints, the function is affine. *)
  Lemma affine_far_out : exists far base incline, forall h, far <= h ->
    value f (h * way) = base + incline * h.
  Proof.
    unfold value. induction (terms f) as [| i (far & base & incline & IH)]; simpl.
    { exists 0, 0, (k f * way). intros; ring. }
    destruct (Req_dec (c f i * way) 0) as [Hc | Hc].
    { exists far, (base + Rmax (d f i) 0), incline. intros h Hh%IH.
      replace (c f i * (h * way)) with (c f i * way * h) by ring.
      rewrite Hc, Rmult_0_l, Rplus_0_l. lra. }
    set (start := - d f i / (c f i * way)).
    assert (Hterm : forall h, c f i * (h * way) + d f i = c f i * way * (h - start))
      by (intros; unfold start; field; split; intros E; rewrite E in Hc; lra).
    exists (Rmax far start), (base - Rmax (c f i * way) 0 * start),
      (incline + Rmax (c f i * way) 0).
    intros h Hh. assert (far <= h /\ start <= h) as [E%IH ?] by (revert Hh; piecewise).
    rewrite Hterm. generalize (c f i * way); intros e.
    assert (e <= 0 /\ e * (h - start) <= 0 \/ 0 < e /\ 0 <= e * (h - start))
      by (destruct (Rle_dec e 0); nra).
    piecewise.
  Qed.

  Lemma falls_for_ever : (forall h, value f ((h + 1) * way) < value f (h * way)) ->
    forall from level, exists h, from <= h /\ value f (h * way) < level.
  Proof.
    intros Hfalls from level. destruct affine_far_out as (far & base & incline & Haffine).
    specialize (Hfalls far). rewrite !Haffine in Hfalls by lra.
    set (crossing := (level - base) / incline).
    assert (incline * crossing = level - base) by (unfold crossing; field; lra).
    assert (exists h, from <= h /\ far <= h /\ crossing < h) as (h & ? & ?%Haffine & ?).
    { exists (Rmax from (Rmax far (crossing + 1))). piecewise. }
    exists h. nra.
  Qed.
End Rays.

Lemma ray_as_bound f way Y : ray f way Y -> (forall t, ~ Y t) \/ exists limit,
  (forall t, limit = Finite t -> breakpoint f t) /\
  forall t, Y t <-> match limit with Finite start => start * way <= t * way | Infinite => True end.
Proof.
  intros [H | H | start Hstart H];
    [now left | right; exists Infinite | right; exists (Finite start)].
  - now repeat split.
  - split; [now intros t [= <-] | exact H].
Qed.

Theorem three_cases : ThreeCases.
Proof.
  intros f.
  destruct (ray_as_bound _ _ _ (ray_rate f 1 ltac:(lra))) as [Hfalls | (b1 & Hb1 & Hup)].
  { left. intros t t' Ht. destruct (tangents f t t'); [lra |].
    specialize (Hfalls t'). pose proof (rates_convex f t'). nra. }
  destruct (ray_as_bound _ _ _ (ray_rate f (-1) ltac:(lra))) as [Hrises | (b2 & Hb2 & Hdown)].
  { right; left. intros t t' Ht. destruct (tangents f t t'); [lra |].
    specialize (Hrises t). pose proof (rates_convex f t). nra. }
  right; right. exists b1, b2. split; [split | intros t [? | ?]; auto].
  - destruct b1 as [l |], b2 as [u |]; [exists l | exists l | exists u | exists 0];
      apply within_iff; split; try easy; try lra.
    pose proof (rates_convex f ((l + u) / 2)).
    specialize (Hup ((l + u) / 2)). specialize (Hdown ((l + u) / 2)). lra.
  - intros t. rewrite minimizer_rates, within_iff, Hup, Hdown. destruct b1, b2; intuition lra.
Qed.

Theorem monotone_cases : MonotoneCases.
Proof.
  intros f lo hi [t0 H0%within_iff].
  split; intros Hf; [destruct hi as [last |] | destruct lo as [last |]].
  - assert (Hlast : within lo (Finite last) last) by (apply within_iff; destruct lo; intuition lra).
    intros t. split.
    + intros [[_ Hhi] Hleast]. specialize (Hleast _ Hlast).
      destruct (Hhi _ eq_refl) as [?%Hf | ?]; lra.
    + intros ->. split; [exact Hlast |]. intros t [_ Hhi].
      destruct (Hhi _ eq_refl) as [?%Hf | ->]; lra.
  - intros level.
    destruct (falls_for_ever f 1) with (from := t0) (level :=
      level) as (h & ? & ?); [intros; apply Hf; lra |].
    exists (h * 1). split; [apply within_iff; destruct lo; intuition lra | assumption].
  - assert (Hlast : within (Finite last) hi last) by (apply within_iff; destruct hi; intuition lra).
    intros t. split.
    + intros [[Hlo _] Hleast]. specialize (Hleast _ Hlast).
      destruct (Hlo _ eq_refl) as [?%Hf | ?]; lra.
    + intros ->. split; [exact Hlast |]. intros t [Hlo _].
      destruct (Hlo _ eq_refl) as [?%Hf | ->]; lra.
  - intros level.
    destruct (falls_for_ever f (-1)) with (from := - t0) (level := level) as (h & ? & ?);
      [intros; apply Hf; lra |].
    exists (h * -1). split; [apply within_iff; destruct hi; intuition lra | assumption].
Qed.

(** By convexity, each step from a point that is no minimizer towards one gains. *)
Lemma towards_minimizer f best t t' : minimizers f Infinite Infinite best ->
  ~ minimizers f Infinite Infinite t -> t < t' <= best \/ best <= t' < t -> value f t' < value f t.
Proof.
  intros [_ Hleast] Hworse Hbetween.
  destruct (Rlt_le_dec (value f best) (value f t)) as [Hgap | ?].
  2: { destruct Hworse. split; [apply within_everything |]. intros t'' ?%Hleast. lra. }
  pose proof (rates_convex f t'). destruct Hbetween.
  - destruct (tangents f t t'), (tangents f t' best), (Rle_lt_dec 0 (rate f t' 1)); try lra; nra.
  - destruct (tangents f t' t), (tangents f best t'), (Rle_lt_dec 0 (rate f t' (-1))); try lra; nra.
Qed.

Lemma minimizers_in_box f lo hi b1 b2 t : least_on f b1 b2 -> within lo hi t ->
  minimizers f lo hi t <->
  (forall l, b1 = Finite l -> t < l -> hi = Finite t) /\
  (forall u, b2 = Finite u -> u < t -> lo = Finite t).
Proof.
  intros [[t0 H0] Hinterval] Ht.
  assert (Hfalls : forall l t t', b1 = Finite l -> t < t' <= l -> value f t' < value f t).
  { intros l t1 t2 Hl ?. apply (towards_minimizer f t0); rewrite ?Hinterval;
      [exact H0 | intros [Hlo _]; apply Hlo in Hl | apply H0 in Hl]; lra. }
  assert (Hrises : forall u t t', b2 = Finite u -> u <= t' < t -> value f t' < value f t).
  { intros u t1 t2 Hu ?. apply (towards_minimizer f t0); rewrite ?Hinterval;
      [exact H0 | intros [_ Hhi]; apply Hhi in Hu | apply H0 in Hu]; lra. }
  split.
  - intros [_ Hleast]. apply within_iff in Ht. split; intros limit Hlimit Hout.
    + destruct hi as [u |];
        [destruct Ht as [? [? | ->]]; [set (t' := Rmin u limit) | easy] | set (t' := limit)].
      all: assert (value f t' < value f t) by (apply (Hfalls limit); [easy | unfold t'; piecewise]).
      all: enough (value f t <= value f t') by lra.
      all: apply Hleast, within_iff; unfold t'; destruct lo; intuition piecewise.
    + destruct lo as [l |];
        [destruct Ht as [[? | ->] ?]; [set (t' := Rmax l limit) | easy] | set (t' := limit)].
      all: assert (value f t' < value f t) by (apply (Hrises limit); [easy | unfold t'; piecewise]).
      all: enough (value f t <= value f t') by lra.
      all: apply Hleast, within_iff; unfold t'; destruct hi; intuition piecewise.
  - intros [Hbelow Habove]. split; [exact Ht |]. intros t' [Hlo Hhi].
    assert (within b1 b2 t \/ (exists l, b1 = Finite l /\ t < l) \/ exists u, b2 = Finite u /\
    u < t)
      as [Hin | [(l & Hl & Hout) | (u & Hu & Hout)]].
    { rewrite within_iff. destruct b1 as [l |]; [destruct (Rle_lt_dec l t) |];
        (destruct b2 as [u |]; [destruct (Rle_lt_dec t u) |]); eauto. }
    + apply Hinterval in Hin. apply Hin, within_everything.
    + destruct (Hhi t (Hbelow l Hl Hout)) as [? | ->]; [left; apply (Hfalls l); [easy |] |]; lra.
    + destruct (Hlo t (Habove u Hu Hout)) as [? | ->]; [left; apply (Hrises u); [easy |] |]; lra.
Qed.

Theorem interval_case : IntervalCase.
Proof.
  intros f lo hi b1 b2 [t0 H0%within_iff] Hinterval t.
  pose (is_t limit := match limit with Finite l => l = t | Infinite => False end).
  assert (Hcases : minimizers f lo hi t <-> within lo hi t /\
    match b1 with Finite l => l <= t \/ is_t hi | Infinite => True end /\
    match b2 with Finite u => t <= u \/ is_t lo | Infinite => True end).
  { split.
    - intros Hmin. pose proof (proj1 Hmin) as Ht. split; [exact Ht |].
      apply (minimizers_in_box _ _ _ _ _ _ Hinterval Ht) in Hmin as [Hbelow Habove]. split.
      + destruct b1 as [l |]; [| easy]. destruct (Rle_lt_dec l t); [now left | right].
        now rewrite (Hbelow l).
      + destruct b2 as [u |]; [| easy]. destruct (Rle_lt_dec t u); [now left | right].
        now rewrite (Habove u).
    - intros (Ht & H1 & H2). apply (minimizers_in_box _ _ _ _ _ _ Hinterval Ht).
      split; intros limit -> ?; [destruct hi | destruct lo]; simpl in *;
        first [f_equal; lra | exfalso; lra]. }
  rewrite Hcases, !within_iff. clear Hcases Hinterval.
  destruct lo, hi, b1, b2; simpl; piecewise.
Qed.

(** ** The update *)

Theorem chosen_is_interior : ChosenIsInterior.
Proof.
  intros [l |] [u |] delta current [t0 H0%within_iff] Hdelta; simpl.
  2-4: apply (interior_of_segment _ _ delta Hdelta); intros t Ht; apply within_iff; lra.
  destruct (Rlt_le_dec l u).
  - apply (interior_of_segment _ _ ((u - l) / 2)); [lra |]. intros t Ht. apply within_iff. lra.
  - split; [apply within_iff; lra |]. exists 1. split; [lra |].
    intros t (t1 & t2 & part & ?%within_iff & ?%within_iff & ->) _.
    replace (t2 - t1) with 0 by lra. apply within_iff. lra.
Qed.
