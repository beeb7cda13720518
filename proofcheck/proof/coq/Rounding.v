(** * Step 4: a point that is interior after rounding is nearly optimal

    Shift v, w and the finite bounds by less than eta, so that each slack below eta
    becomes 0. If the point is an interior local minimum of that problem, Theorem 1
    makes it optimal there. The shift changes values by a constant times eta at most. *)

From Coq Require Import Compare_dec Lra.
From CoordinateLP Require Import Basics Slopes Row Theorems ConvergenceStatement.
From CoordinateLP Require Import Line Midpoint Coordinates.

(** The variable [c] is interior at [X] if slacks below [eta] count as 0. *)
Definition interior_within (P : problem) (eta : R) (X : point) (c : coordinate) : Prop :=
  settled (fun d => within (lower_of P c) (upper_of P c) (entry X c + eta * d))
          (rate (along P X c) (fun j => round eta (hinge P X j))).

(** ** The rounded problem *)

Definition snap (eta t : R) (limit : bound) : bound :=
  match limit with Finite c => Finite (t + round eta (c - t)) | Infinite => Infinite end.

Definition rounded (P : problem) (eta : R) (X : point) : problem :=
  let phi := phi_of X in let lam := lam_of X in {|
  m := m P;  n := n P;  p := p P;  A := A P;  B := B P;  a := a P;  b := b P;
  w i := phi i + round eta (w P i - phi i);
  v j := v P j + (round eta (column P phi lam j) - column P phi lam j);
  phi_lo i := snap eta (phi i) (phi_lo P i);  phi_hi i := snap eta (phi i) (phi_hi P i);
  lam_lo i := snap eta (lam i) (lam_lo P i);  lam_hi i := snap eta (lam i) (lam_hi P i) |}.

Lemma hinge_rounded P eta X Y j :
  hinge (rounded P eta X) Y j = hinge P Y j + (round eta (hinge P X j) - hinge P X j).
Proof.
  unfold hinge. simpl. destruct lt_dec; [| ring]. unfold column at 1. simpl. unfold column. ring.
Qed.

Lemma bounds_rounded P eta X c :
  lower_of (rounded P eta X) c = snap eta (entry X c) (lower_of P c) /\
  upper_of (rounded P eta X) c = snap eta (entry X c) (upper_of P c).
Proof. now destruct c. Qed.

Lemma within_snap eta lo hi t : within lo hi t -> within (snap eta t lo) (snap eta t hi) t.
Proof. rewrite !within_iff. destruct lo, hi; simpl; unfold round; piecewise. Qed.

Lemma room_snap eta lo hi t d : 0 < eta -> direction d -> within lo hi t ->
  (exists h, 0 < h /\ within (snap eta t lo) (snap eta t hi) (t + h * d)) <->
  within lo hi (t + eta * d).
Proof.
  intros Heta Hd Ht%within_iff. split.
  - intros (h & Hh & Hstep). revert Hstep. rewrite !within_iff.
    destruct lo, hi, Hd as [-> | ->]; simpl; unfold round; piecewise.
  - intros Hstep. exists eta. split; [exact Heta |]. revert Hstep. rewrite !within_iff.
    destruct lo, hi, Hd as [-> | ->]; simpl; unfold round; piecewise.
Qed.

Lemma rounded_minimum P eta X :
  in_class P -> 0 < eta -> feasible_point P X ->
  (forall c, variable P c -> interior_within P eta X c) ->
  interior_local_minimum (rounded P eta X) (phi_of X) (lam_of X).
Proof.
  intros Hclass Heta HX Hinterior. set (Q := rounded P eta X). rewrite feasible_entries in HX.
  assert (HXQ : feasible_point Q X).
  { apply feasible_entries; intros c Hc. unfold Q. destruct (bounds_rounded P eta X c) as [-> ->].
    now apply within_snap, HX. }
  enough (H : forall c, variable Q c -> relative_interior (minimizers Q X c) (entry X c)).
  { split; [exact HXQ |]. split; intros i; [apply (H (Phi i)) | apply (H (Lam i))]. }
  intros c Hc. apply (settled_interior (along_well_formed X Hc Hclass HXQ)); [now apply box_here |].
  apply (settled_ext _ _ _ _ (Hinterior c Hc)); intros d Hd. split.
  - unfold has_room, box, Q. simpl. destruct (bounds_rounded P eta X c) as [-> ->].
    apply room_snap; auto.
  - apply (rate_ext (along P X c)); intros j _.
    rewrite (argument_here X Hc). unfold Q. rewrite hinge_rounded. ring.
Qed.

(** ** Small shifts change the value little *)

Lemma sum_constant k c : \sum_(j < k) c = INR k * c.
Proof. induction k as [| k IH]; [simpl | rewrite S_INR; simpl; rewrite IH]; ring. Qed.

Lemma value_rounded P eta X Y : 0 < eta ->
  value (rounded P eta X) Y <= value P Y + INR (hinges P) * eta /\
  value P Y <= value (rounded P eta X) Y + INR (hinges P) * eta.
Proof.
  intros Heta. rewrite !value_hinges, <- sum_constant, !Rplus_assoc, <- !sum_plus.
  split; apply Rplus_le_compat_l, sum_le; intros j _;
    rewrite hinge_rounded; unfold round; piecewise.
Qed.

Definition close (P : problem) (eta : R) (X Y : point) : Prop :=
  forall c, variable P c -> - eta <= entry Y c - entry X c <= eta.

Lemma dot_close k (c u u' : vector) eta : (forall i, (i < k)%nat -> - eta <= u' i - u i <= eta) ->
  \sum_(i < k) c i * u' i <= \sum_(i < k) c i * u i + (\sum_(i < k) Rabs (c i)) * eta.
Proof.
  intros Hclose. rewrite sum_scale, <- sum_plus. apply sum_le; intros i Hi%Hclose.
  unfold Rabs. destruct Rcase_abs; nra.
Qed.

Lemma value_lipschitz P : exists C, forall eta X Y,
  0 <= eta -> close P eta X Y -> value P Y <= value P X + C * eta.
Proof.
  pose (size j := \sum_(i < m P) Rabs (A P i j) + \sum_(i < n P) Rabs (B P i j)).
  exists (INR (m P) + \sum_(i < m P) Rabs (a P i) + \sum_(i < n P) Rabs (b P i) + sum (p P) size).
  intros eta [phi lam] [phi' lam'] Heta Hclose.
  pose proof (fun c => dot_close (m P) c phi phi' eta (fun i => Hclose (Phi i))) as Hphi.
  pose proof (fun c => dot_close (n P) c lam lam' eta (fun i => Hclose (Lam i))) as Hlam.
  assert (\sum_(i < m P) Rmax (w P i - phi' i) 0
          <= \sum_(i < m P) Rmax (w P i - phi i) 0 + INR (m P) * eta).
  { rewrite <- sum_constant, <- sum_plus. apply sum_le; intros i Hi%(Hclose (Phi i)).
    simpl in Hi. piecewise. }
  assert (\sum_(j < p P) Rmax (column P phi' lam' j) 0
          <= \sum_(j < p P) Rmax (column P phi lam j) 0 + sum (p P) size * eta).
  { rewrite sum_scale, <- sum_plus. apply sum_le; intros j _.
    assert (0 <= size j * eta).
    { apply Rmult_le_pos, Heta. apply Rplus_le_le_0_compat; apply sum_nonneg; auto using Rabs_pos. }
    assert (column P phi' lam' j <= column P phi lam j + size j * eta).
    { generalize (Hphi (fun i => A P i j)) (Hlam (fun i => B P i j)). unfold column, size. lra. }
    piecewise. }
  generalize (Hphi (a P)) (Hlam (b P)). unfold value, objective. simpl. lra.
Qed.

(** A feasible point is close to one that is feasible for the rounded problem. *)
Definition clamp (lo hi : bound) (t : R) : R :=
  let raised := match lo with Finite l => Rmax l t | Infinite => t end in
  match hi with Finite h => Rmin h raised | Infinite => raised end.

Lemma clamp_snap eta lo hi t t' : 0 < eta -> within lo hi t -> within lo hi t' ->
  let clamped := clamp (snap eta t lo) (snap eta t hi) t' in
  within (snap eta t lo) (snap eta t hi) clamped /\ - eta <= clamped - t' <= eta.
Proof.
  intros Heta Ht%within_iff Ht'%within_iff. cbv zeta. rewrite within_iff. unfold clamp.
  destruct lo, hi; simpl; unfold round; piecewise.
Qed.

Lemma close_rounded P eta X Z : 0 < eta -> feasible_point P X -> feasible_point P Z ->
  exists Z', feasible_point (rounded P eta X) Z' /\ close P eta Z Z'.
Proof.
  rewrite !feasible_entries. intros Heta HX HZ. set (Q := rounded P eta X).
  pose (clamped c := clamp (lower_of Q c) (upper_of Q c) (entry Z c)).
  exists {| phi_of i := clamped (Phi i);  lam_of i := clamped (Lam i) |}. rewrite feasible_entries.
  split; intros c Hc; destruct (clamp_snap eta _ _ _ _ Heta (HX c Hc) (HZ c Hc)); now destruct c.
Qed.

Theorem nearly_optimal P : in_class P -> exists C, 0 < C /\ forall eta X Z,
  0 < eta -> feasible_point P X -> (forall c, variable P c -> interior_within P eta X c) ->
  feasible_point P Z -> value P X <= value P Z + C * eta.
Proof.
  intros Hclass. destruct (value_lipschitz P) as [C Hlipschitz].
  exists (Rmax 1 (C + 2 * INR (hinges P))). split; [piecewise |].
  intros eta X Z Heta HX Hinterior HZ.
  destruct (close_rounded P eta X Z Heta HX HZ) as (Z' & HZ' & Hclose).
  assert (value (rounded P eta X) X <= value (rounded P eta X) Z').
  { apply theorem1; [exact Hclass | now apply rounded_minimum | exact HZ']. }
  pose proof (Hlipschitz eta Z Z' (Rlt_le _ _ Heta) Hclose).
  destruct (value_rounded P eta X X Heta), (value_rounded P eta X Z' Heta).
  pose proof (Rmax_r 1 (C + 2 * INR (hinges P))). nra.
Qed.
