(** * The three theorems

    Steps 3 and 4 give an error bound: if enough sweeps gain little, they end within
    a constant times their gain of every feasible value. All three follow from it. *)

From Coq Require Import ZArith Lia Lra.
From CoordinateLP Require Import Basics ConvergenceStatement Line Coordinates Rounding Quiet.

(** ** Two facts about powers *)

Lemma bernoulli h k : 0 <= h <= 1 -> 1 - INR k * h <= (1 - h) ^ k.
Proof.
  intros Hh. induction k as [| k IH]; [simpl; lra |].
  rewrite S_INR. simpl. assert (0 <= INR k * h) by (pose proof (pos_INR k); nra). nra.
Qed.

(** A factor for every [period] steps can be spread over the single steps. *)
Lemma spread_factor theta period : 0 < theta < 1 ->
  exists rho, 0 < rho < 1 /\ forall k, (k <= period)%nat -> theta <= rho ^ k.
Proof.
  intros Htheta. pose proof (pos_INR period). set (h := (1 - theta) / (INR period + 1)).
  assert (0 < h) by (apply Rdiv_lt_0_compat; lra).
  assert (h * (INR period + 1) = 1 - theta) by (unfold h; field; lra).
  exists (1 - h). split; [nra |]. intros k Hk%le_INR.
  apply Rle_trans with (1 - INR k * h); [| apply bernoulli]; nra.
Qed.

Section Sweeps.
  Context {P : problem} {Delta : R} {order : list coordinate} {start : point}.
  Hypothesis Hsetting : setting P Delta order start.

  Let leads := sweeps P Delta order.

  Lemma descend k X Y :
    feasible_point P X -> leads k X Y -> feasible_point P Y /\ value P Y <= value P X.
  Proof. apply sweeps_descend; try apply Hsetting. intros c. apply Hsetting. Qed.

  Lemma descend_from_start k X :
    leads k start X -> feasible_point P X /\ value P X <= value P start.
  Proof. apply descend, Hsetting. Qed.

  (** ** The error bound *)

  Theorem error_bound : exists G0 C, 0 < G0 /\ 0 < C /\ forall X Y Z,
    feasible_point P X -> leads (patience P) X Y -> feasible_point P Z ->
    value P X - value P Y <= G0 -> value P Y <= value P Z + C * (value P X - value P Y).
  Proof.
    destruct Hsetting as (Hclass & HDelta & Horder & _).
    destruct (common_rate_gap P order) as (g & Hg & Hgap).
    destruct (nearly_optimal P Hclass) as (C & HC & Hnear).
    set (gamma := g * ((/ 4) ^ length order) ^ patience P).
    assert (Hgamma : 0 < gamma) by (apply Rmult_lt_0_compat, pow_lt, pow_lt; lra).
    exists (gamma * Delta), (C / gamma).
    split; [nra |]. split; [now apply Rdiv_lt_0_compat |]. intros X Y Z HX HY HZ.
    destruct (descend _ _ _ HX HY) as [_ Hle].
    (* Any first threshold [tau] will do for which the gain is at most gamma * tau. *)
    assert (Hany : forall tau, 0 < tau <= Delta -> value P X - value P Y <= gamma * tau ->
                               value P Y <= value P Z + C * tau).
    { intros tau Htau Hgain.
      destruct (quiet_sweep Hclass HDelta Hg (fun c Hc => Hgap c (proj2 (Horder c) Hc))
                  order (patience P) (fun c => proj1 (Horder c)) tau X Y HX HY Htau)
        as (eta & Q & Heta & HQ & Hbelow & Hinterior).
      - eapply Nat.le_lt_trans; [apply count_length | apply slacks_length].
      - unfold gamma in Hgain. lra.
      - enough (value P Q <= value P Z + C * eta) by nra.
        apply Hnear; try easy. intros c Hc. now apply Hinterior, Horder. }
    clearbody gamma. set (least := (value P X - value P Y) / gamma).
    replace (value P X - value P Y) with (gamma * least) in * by (unfold least; field; lra).
    replace (C / gamma * (gamma * least)) with (C * least) by (field; lra).
    assert (Hleast : 0 <= least).
    { apply Rmult_le_pos; [lra | now apply Rlt_le, Rinv_0_lt_compat]. }
    intros Hsmall. destruct Hleast as [Hpos | <-]; [apply Hany; nra |].
    (* Without gain, every small threshold will do. *)
    apply Rnot_lt_le; intros Hworse. set (half := (value P Y - value P Z) / (2 * C)).
    assert (0 < half) by (apply Rdiv_lt_0_compat; lra).
    assert (2 * C * half = value P Y - value P Z) by (unfold half; field; lra).
    assert (0 < Rmin Delta half <= Delta /\ Rmin Delta half <= half) as [Htau ?] by piecewise.
    apply Hany in Htau; nra.
  Qed.

  (** ** Bounded below *)

  (** Every [patience P] sweeps shrink the error by a fixed factor. *)
  Lemma contraction : bounded_below P -> exists theta, 0 < theta < 1 /\ forall k X Y Z,
    leads k start X -> leads (patience P) X Y -> feasible_point P Z ->
    value P Y - value P Z <= theta * (value P X - value P Z).
  Proof.
    intros [floor Hfloor]. destruct error_bound as (G0 & C & HG0 & HC & Hbound).
    set (ratio := (value P start - floor) / G0).
    assert (ratio * G0 = value P start - floor) by (unfold ratio; field; lra).
    assert (exists D, C <= D /\ ratio <= D) as (D & HCD & Hratio).
    { exists (Rmax C ratio). piecewise. }
    assert (exists theta, theta * (1 + D) = D) as [theta Htheta].
    { exists (D / (1 + D)). field. lra. }
    exists theta. split; [nra |]. intros k X Y Z [HX Hstart]%descend_from_start HY HZ.
    destruct (descend _ _ _ HX HY) as [_ Hle].
    (* A large gain is a fixed share of the first error, and a small one bounds the error. *)
    assert (value P Y - value P Z <= D * (value P X - value P Y)).
    { destruct (Rle_dec (value P X - value P Y) G0) as [Hsmall | Hlarge].
      - pose proof (Hbound X Y Z HX HY HZ Hsmall). nra.
      - pose proof (Hfloor Z HZ). nra. }
    apply Rmult_le_reg_r with (1 + D); [lra |].
    rewrite (Rmult_comm theta), Rmult_assoc, Htheta. lra.
  Qed.

  Lemma linear_rate : bounded_below P -> exists C rho, 0 < rho < 1 /\ forall k X Z,
    leads k start X -> feasible_point P Z -> value P X <= value P Z + C * rho ^ k.
  Proof.
    intros Hbounded. destruct (contraction Hbounded) as (theta & Htheta & Hshrink).
    destruct (spread_factor theta (patience P) Htheta) as (rho & Hrho & Hspread).
    destruct Hbounded as [floor Hfloor]. set (C := (value P start - floor) / theta).
    assert (HC : C * theta = value P start - floor) by (unfold C; field; lra).
    assert (0 <= C) by (pose proof (Hfloor start ltac:(apply Hsetting)); nra).
    exists C, rho. split; [exact Hrho |]. intros k.
    induction k as [k IH] using (well_founded_ind Nat.lt_wf_0). intros X Z HX HZ.
    destruct (Nat.le_gt_cases k (patience P)) as [Hfew | Hmany].
    - destruct (descend_from_start _ _ HX). pose proof (Hfloor Z HZ).
      pose proof (Hspread k Hfew). nra.
    - assert (exists j, k = j + patience P /\ j < k)%nat as (j & -> & Hj).
      { exists (k - patience P)%nat. unfold patience in *. lia. }
      apply sweeps_add in HX as (W & HW & HX). rewrite pow_add.
      pose proof (IH j Hj W Z HW HZ). pose proof (Hshrink j W X Z HW HX HZ).
      pose proof (Hspread _ (le_n _)).
      assert (0 <= C * rho ^ j) by (apply Rmult_le_pos, pow_le; lra). nra.
  Qed.

  (** ** Not bounded below *)

  Lemma steady_gain : ~ bounded_below P -> exists G0, 0 < G0 /\ forall rounds X,
    leads (rounds * patience P) start X -> value P X <= value P start - INR rounds * G0.
  Proof.
    intros Hunbounded. destruct error_bound as (G0 & C & HG0 & _ & Hbound).
    exists G0. split; [exact HG0 |]. induction rounds as [| rounds IH]; intros Y HY.
    - rewrite HY. simpl. lra.
    - rewrite Nat.mul_succ_l in HY. apply sweeps_add in HY as (X & HX & HY).
      specialize (IH X HX). apply descend_from_start in HX as [HX _]. rewrite S_INR.
      destruct (Rle_dec (value P X - value P Y) G0) as [Hsmall | Hlarge]; [exfalso | lra].
      (* A small gain would bound the objective. *)
      apply Hunbounded. exists (value P Y - C * (value P X - value P Y)). intros Z HZ.
      pose proof (Hbound X Y Z HX HY HZ Hsmall). lra.
  Qed.

  Lemma to_minus_infinity : ~ bounded_below P -> forall level, exists k0,
    forall k X, (k0 <= k)%nat -> leads k start X -> value P X < level.
  Proof.
    intros (G0 & HG0 & Hgain)%steady_gain level.
    assert (exists rounds, value P start - level < INR rounds * G0) as [rounds Hrounds].
    { set (needed := (value P start - level) / G0). destruct (archimed needed) as [Hup _].
      assert (needed * G0 = value P start - level) by (unfold needed; field; lra).
      exists (Z.to_nat (up needed)). rewrite INR_IZR_INZ.
      assert (IZR (up needed) <= IZR (Z.of_nat (Z.to_nat (up needed)))) by (apply IZR_le; lia).
      nra. }
    exists (rounds * patience P)%nat. intros k Y Hk HY.
    replace k with (rounds * patience P + (k - rounds * patience P))%nat in HY by lia.
    apply sweeps_add in HY as (X & HX & HY). specialize (Hgain _ _ HX).
    apply descend_from_start in HX as [HX _]. destruct (descend _ _ _ HX HY). lra.
  Qed.

  Lemma sweeps_or_no_minimizer :
    sweeps_exist P Delta order start \/
    exists c, variable P c /\ forall X depth, feasible_point P X ->
      exists t, feasible_point P (move X c t) /\ value P (move X c t) < depth.
  Proof.
    destruct Hsetting as (Hclass & HDelta & Horder & Hstart).
    destruct (endless_or_sweeps Hclass HDelta order start (fun c => proj1 (Horder c)) Hstart)
      as [(c & Hc & Hendless) | Hsweeps]; [right | now left].
    exists c. split; [exact Hc |]. intros X depth. now apply (endless_unbounded Hclass start).
  Qed.
End Sweeps.

Theorem linear_convergence : LinearConvergence.
Proof.
  intros P Delta order start Hsetting Hbounded. split; [| now apply linear_rate].
  destruct (sweeps_or_no_minimizer Hsetting) as [Hsweeps | (c & _ & Hfalls)]; [easy | exfalso].
  destruct Hbounded as [floor Hfloor], (Hfalls start floor) as (t & Ht%Hfloor & Hlow);
    [apply Hsetting | lra].
Qed.

Theorem divergence : Divergence.
Proof.
  intros P Delta order start Hsetting Hunbounded.
  destruct (sweeps_or_no_minimizer Hsetting) as [Hsweeps | (c & Hc & Hfalls)]; [right | left].
  - split; [exact Hsweeps | now apply to_minus_infinity].
  - exists c. split; [exact Hc |]. intros X t HX [_ Hleast].
    destruct (Hfalls X (value P (move X c t)) HX) as (t' & Ht'%Hleast & Hlow). lra.
Qed.

Theorem stopping_rule : StoppingRule.
Proof.
  intros P Delta order start X Hsetting Hsweeps Hnogain.
  destruct (error_bound Hsetting) as (G0 & C & HG0 & HC & Hbound).
  destruct (descend_from_start Hsetting _ _ Hsweeps) as [HX Hle], Hsetting as (_ & _ & _ & Hstart).
  assert (Hbest : forall Z, feasible_point P Z -> value P start <= value P Z).
  { intros Z HZ. specialize (Hbound start X Z Hstart Hsweeps HZ ltac:(lra)). nra. }
  split; (split; [assumption |]); intros phi lam HZ;
    specialize (Hbest {| phi_of := phi; lam_of := lam |} HZ); unfold value in *; simpl in *; lra.
Qed.
