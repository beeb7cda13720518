(** * No further row can be admitted

    A row that is not good has a point at which both directions go up, and yet the
    cost plus the mean slope is not 0. Each column that is tied there gets a spare
    column and two rows of the paper's class, its pins. They undo a shift of the
    column at half its size, so the mean slope becomes a rate of descent. *)

From Coq Require Import Lia Lra.
From CoordinateLP Require Import Statement Basics Slopes Row Theorems Examples.
From CoordinateLP Require Import LargerStatement Larger.

(** ** A row that is not good *)

Definition both_up (k : nat) (row u : vector) (c : R) : Prop :=
  0 < c + row_rate k row u 1 /\ 0 < - c + row_rate k row u (-1).

(** Each column is tied, or too far from a tie for a step of 1 to reach it. *)
Definition tied_or_far (row u : vector) : Prop := forall j, u j = 0 \/ Rabs (row j) < u j.

Definition misses (k : nat) (row : vector) (c : R) : Prop :=
  exists u, tied_or_far row u /\ both_up k row u c /\ c + row_mean k row u <> 0.

Lemma rates_all_tied k row :
  row_rate k row (const 0) 1 = gains k row /\ row_rate k row (const 0) (-1) = losses k row.
Proof. split; apply sum_ext; intros j _; unfold hinge_rate; simpl; piecewise. Qed.

Lemma small_entry_or_one_size k (row : vector) : let total := \sum_(j < k) Rabs (row j) in
  (exists j, (j < k)%nat /\ 0 < Rabs (row j) < total / 2) \/
  exists size, (forall j, (j < k)%nat -> row j = 0 \/ Rabs (row j) = size) /\ total <= 2 * size.
Proof.
  intros total.
  destruct (search k (fun j => 0 < Rabs (row j) < total / 2)
                     (fun j => row j = 0 \/ total / 2 <= Rabs (row j))) as [? | Hlarge];
    [intros j; piecewise | now left | right].
  destruct (search k (fun j => total / 2 < Rabs (row j)) (fun j => Rabs (row j) <= total / 2))
    as [(i & Hi & Hmost) | Hhalf]; [intros j; lra | |].
  - exists (Rabs (row i)). split; [| lra]. intros j Hj.
    destruct (Nat.eq_dec j i) as [-> | Hne]; [now right |].
    pose proof (term_le_sum j k (fun l => Rabs (update row i 0 l)) Hj (fun _ _ => Rabs_pos _)) as H.
    rewrite (sum_update (fun _ t => Rabs t)), update_other, Rabs_R0 in H by assumption.
    specialize (Hlarge j Hj). fold total in H. lra.
  - exists (total / 2). split; [| lra]. intros j Hj.
    specialize (Hlarge j Hj). specialize (Hhalf j Hj). lra.
Qed.

Lemma good_or_misses k row c : good_b k row c \/ misses k row c.
Proof.
  destruct (Rle_lt_dec c (- gains k row)) as [? | Hup]; [now left; left; left |].
  destruct (Rle_lt_dec (losses k row) c) as [? | Hdown]; [now left; left; right |].
  destruct (rates_all_tied k row) as [Hgains Hlosses].
  destruct (Req_dec c ((losses k row - gains k row) / 2)) as [Hc | Hc].
  2: { right. exists (const 0). split; [now left |]. unfold both_up. rewrite row_mean_rates. lra. }
  destruct (small_entry_or_one_size k row) as [(j & Hj & Hsmall) | ?]; [right | now left; right].
  (* Untie the column of the small entry. *)
  exists (update (const 0) j (Rabs (row j) + 1)). split.
  - intros l. unfold update. destruct (Nat.eq_dec l j) as [-> | _]; simpl; lra.
  - unfold both_up. rewrite row_mean_rates. unfold row_rate in *.
    rewrite !(sum_update (fun l t => hinge_rate t (row l * _))), Hgains, Hlosses by exact Hj.
    rewrite <- gains_plus_losses in Hsmall. revert Hsmall. unfold hinge_rate. simpl. piecewise.
Qed.

(** ** When the origin is interior along a coordinate *)

Definition holds_still (k : nat) (row u : vector) (c : R) : Prop :=
  both_up k row u c \/ (c = 0 /\ forall j, row j = 0).

Lemma columns_above_tangent k row u d h : 0 <= h ->
  \sum_(j < k) Rmax (u j) 0 + row_rate k row u d * h <= \sum_(j < k) Rmax (u j + row j * (h * d)) 0.
Proof.
  intros Hh. unfold row_rate. rewrite sum_scale, <- sum_plus. apply sum_le; intros j _.
  replace (row j * (h * d)) with (h * (row j * d)) by ring.
  rewrite Rmult_comm with (r2 := h). now apply hinge_above_tangent.
Qed.

Lemma origin_interior (X : R -> Prop) f k row u c base :
  holds_still k row u c -> (forall t, -1 < t < 1 -> X t) ->
  (forall t, X t -> f t = base + c * t + \sum_(j < k) Rmax (u j + row j * t) 0) ->
  relative_interior (argmin X f) 0.
Proof.
  intros Hstill Hroom Hf. assert (Horigin : X 0) by (apply Hroom; lra).
  assert (Hflat : forall t, (forall j, row j * t = 0) ->
            \sum_(j < k) Rmax (u j + row j * t) 0 = \sum_(j < k) Rmax (u j) 0).
  { intros t Hzero. apply sum_ext; intros j _. now rewrite Hzero, Rplus_0_r. }
  destruct Hstill as [[Hright Hleft] | [-> Hzero]].
  - assert (Hstrict : forall t, X t -> t = 0 \/ f 0 < f t).
    { intros t Ht. rewrite !Hf, (Hflat 0) by (assumption || (intros; ring)).
      destruct (Rtotal_order t 0) as [Hneg | [? | Hpos]]; [right | now left | right].
      - pose proof (columns_above_tangent k row u (-1) (- t)) as H.
        replace (- t * -1) with t in H by ring. nra.
      - pose proof (columns_above_tangent k row u 1 t) as H. rewrite Rmult_1_r in H. nra. }
    assert (Hmin : argmin X f 0) by (split; [exact Horigin | intros t [-> | ?]%Hstrict; lra]).
    assert (Honly : forall t, argmin X f t -> t = 0).
    { intros t [Ht%Hstrict Hleast]. specialize (Hleast 0 Horigin). lra. }
    split; [exact Hmin |]. exists 1. split; [lra |].
    intros t (t0 & t1 & l & ->%Honly & ->%Honly & ->) _.
    now replace (0 + l * (0 - 0)) with 0 by ring.
  - apply (interior_of_segment _ _ 1); [lra |]. intros t Hnear.
    assert (Ht : X t) by (apply Hroom; lra). split; [exact Ht |]. intros t' Ht'.
    rewrite !Hf, !Hflat by (assumption || (intros j; rewrite Hzero; ring)). lra.
Qed.

(** ** Vectors in two parts *)

Definition join {T : Type} (k : nat) (first second : nat -> T) (i : nat) : T :=
  if i <? k then first i else second (i - k)%nat.

Lemma join_first {T} k (f g : nat -> T) i : (i < k)%nat -> join k f g i = f i.
Proof. unfold join. now intros ->%Nat.ltb_lt. Qed.

Lemma join_second {T} k (f g : nat -> T) i : join k f g (k + i) = g i.
Proof. unfold join. destruct (Nat.ltb_spec (k + i) k); [lia | f_equal; lia]. Qed.

Lemma join_cases {T} k (f g : nat -> T) (Q : T -> Prop) i :
  ((i < k)%nat -> Q (f i)) -> ((k <= i)%nat -> Q (g (i - k)%nat)) -> Q (join k f g i).
Proof. unfold join. destruct (Nat.ltb_spec i k); auto. Qed.

Lemma sum_join {S T} (F : S -> T -> R) k f g f' g' :
  \sum_(j < k + k) F (join k f g j) (join k f' g' j) =
  \sum_(j < k) (F (f j) (f' j) + F (g j) (g' j)).
Proof.
  rewrite sum_split, <- sum_plus. apply sum_ext; intros j Hj.
  now rewrite !join_second, !join_first.
Qed.

Definition only (i : nat) (value : R) : vector := update (const 0) i value.

Lemma padded_join k row : padded k row (join k row (const 0)).
Proof. intros j. split; intros Hj; apply join_cases; simpl; auto; lia. Qed.

(** ** The pinned problem

    It has one phi and one lambda with given rows, and the pins. A column that is
    not tied gets rows of zeros in their place. *)

Section Pinned.
  Variables (k : nat) (u row_a row_b : vector) (cost_a cost_b side : R).

  (** The term max(w - phi, 0) is 0 on the whole box if [side] is -1, and w - phi
      if it is 1. *)
  Hypothesis Hside : side = -1 \/ side = 1.
  Let slope_a := cost_a - (1 + side) / 2.

  Let tied j := by_sign (u j) 0 1 0.
  Let radius := 1 + \sum_(j < k) (Rabs (row_a j) + Rabs (row_b j)).
  Let pad (row : vector) := join k row (const 0).
  Let pin sign j := join k (only j (tied j)) (only j (sign * tied j)).

  Definition pinned : problem := {|
    m := 1;  n := S (k + k);  p := k + k;
    A := const (pad row_a);  a := const cost_a;  w := const (side * radius);  v := pad u;
    B := join (k + k) (join k (pin 1) (pin (-1))) (const (pad row_b));
    b := join (k + k) (join k (fun j => - tied j) (const 0)) (const cost_b);
    phi_lo := const (Finite (- radius));  phi_hi := const (Finite radius);
    lam_lo := const (Finite (- radius));  lam_hi := const (Finite radius) |}.

  Lemma radius_large : 1 <= radius /\
    forall j, (j < k)%nat -> Rabs (row_a j) + Rabs (row_b j) <= radius.
  Proof.
    assert (Hpos : forall j, (j < k)%nat -> 0 <= Rabs (row_a j) + Rabs (row_b j))
      by (intros; piecewise).
    unfold radius. split; [apply sum_nonneg in Hpos; lra |].
    intros j Hj. apply (term_le_sum j _ _ Hj) in Hpos. lra.
  Qed.

  Lemma pinned_boxed : boxed pinned.
  Proof. exists radius. split; [pose proof (proj1 radius_large); lra | now simpl]. Qed.

  Lemma pinned_last : B pinned (k + k)%nat = pad row_b /\ b pinned (k + k)%nat = cost_b.
  Proof. simpl. unfold join. now rewrite Nat.ltb_irrefl. Qed.

  Lemma pinned_pins i : (i < k + k)%nat -> exists j sign, (j < k)%nat /\ (sign = 1 \/ sign = -1) /\
    B pinned i = pin sign j /\ b pinned i = - (1 + sign) / 2 * tied j.
  Proof.
    intros Hi. simpl. rewrite !(join_first (k + k)) by exact Hi. unfold join at 1 2.
    destruct (Nat.ltb_spec i k); [exists i, 1 | exists (i - k)%nat, (-1)];
      repeat split; simpl; lia || lra.
  Qed.

  Lemma sum_pin (F : R -> R -> R) sign j : (j < k)%nat -> (forall t, F t 0 = 0) ->
    \sum_(l < k + k) F (pad u l) (pin sign j l) = F (u j) (tied j) + F 0 (sign * tied j).
  Proof.
    intros Hj Hzero. unfold pad, pin, only. rewrite sum_join, (sum_single j _ _ Hj).
    - now rewrite !update_same.
    - intros l _ Hne. rewrite !update_other by exact Hne. simpl. rewrite !Hzero. ring.
  Qed.

  Lemma pins_in_class i : (i < k + k)%nat -> paper_lam pinned i.
  Proof.
    intros (j & sign & Hj & Hsign & HB & Hb)%pinned_pins. unfold paper_lam. rewrite HB, Hb.
    split; [split |]; cbn [p pinned].
    - intros l _. unfold pin, only, update, tied.
      apply join_cases; intros _; simpl; destruct Hsign; subst sign; piecewise.
    - rewrite (sum_pin (fun _ e => Rabs e)) by auto using Rabs_R0.
      unfold tied. destruct Hsign; subst sign; piecewise.
    - unfold allowed_b, tied. destruct Hsign; subst sign; piecewise.
  Qed.

  Lemma pins_hold_still i : (i < k + k)%nat ->
    holds_still (k + k) (B pinned i) (pad u) (b pinned i).
  Proof.
    intros (j & sign & Hj & Hsign & -> & ->)%pinned_pins.
    assert (u j = 0 /\ tied j = 1 \/ tied j = 0)
      as [[Hu Htied] | Htied] by (unfold tied; piecewise).
    - left. unfold both_up, row_rate.
      rewrite !(sum_pin (fun t e => hinge_rate t (e * _)))
        by (assumption || (intros; unfold hinge_rate; piecewise)).
      rewrite Hu, Htied. unfold hinge_rate. destruct Hsign; subst sign; piecewise.
    - right. unfold pin. rewrite Htied. split; [ring |]. intros l. unfold only, update.
      apply join_cases; intros _; simpl; destruct Nat.eq_dec; ring.
  Qed.

  Lemma pad_holds_still row c : holds_still k row u c -> holds_still (k + k) (pad row) (pad u) c.
  Proof.
    assert (Hrate : forall d, row_rate (k + k) (pad row) (pad u) d = row_rate k row u d).
    { intros d. unfold row_rate, pad. rewrite (sum_join (fun t e => hinge_rate t (e * d))).
      apply sum_ext; intros j _. unfold hinge_rate at 2. simpl. piecewise. }
    intros [Hup | [Hc Hzero]]; [left; unfold both_up; now rewrite !Hrate | right].
    split; [exact Hc |]. intros j. unfold pad. apply join_cases; auto.
  Qed.

  Lemma in_box t : within (Finite (- radius)) (Finite radius) t <-> - radius <= t <= radius.
  Proof. split; [intros [Hlo Hhi]; auto | intros [? ?]; now apply within_intro]. Qed.

  Lemma hinge_on_box t :
    - radius <= t <= radius -> Rmax (side * radius - t) 0 = (1 + side) / 2 * (radius - t).
  Proof. destruct Hside as [-> | ->]; piecewise. Qed.

  Lemma columns_at_origin t row :
    \sum_(j < p pinned) Rmax (column pinned (const 0) (const 0) j + row j * (t - 0)) 0 =
    \sum_(j < k + k) Rmax (pad u j + row j * t) 0.
  Proof.
    apply sum_ext; intros j _. unfold column. rewrite !sum_zero by (intros; simpl; ring).
    simpl. f_equal. ring.
  Qed.

  Lemma pinned_interior : holds_still k row_a u slope_a -> holds_still k row_b u cost_b ->
    interior_local_minimum pinned (const 0) (const 0).
  Proof.
    intros Ha%pad_holds_still Hb%pad_holds_still. pose proof (proj1 radius_large) as Hradius.
    assert (Hroom : forall i t l, -1 < t < 1 ->
              within (Finite (- radius)) (Finite radius) (update (const 0) i t l)).
    { intros i t l Ht. apply in_box. unfold update. destruct Nat.eq_dec; simpl; lra. }
    assert (Horigin : within (Finite (- radius)) (Finite radius) 0) by (apply in_box; lra).
    split; [now split | split]; intros i Hi.
    - eapply (origin_interior _ _ _ _ _ _ _ Ha); [split; intros; [now apply Hroom | easy] |].
      intros t [Ht _]. specialize (Ht i Hi). rewrite update_same in Ht. apply in_box in Ht.
      rewrite objective_update_phi, columns_at_origin by exact Hi.
      set (rest := objective _ _ _ - _). simpl. rewrite (hinge_on_box t Ht).
      instantiate (1 := objective pinned (const 0) (const 0) + (1 + side) / 2 * radius - _).
      unfold slope_a, rest. match goal with |- _ - ?here + _ = _ - ?e + _ + _ => unify e here end.
      ring.
    - assert (Hstill : holds_still (k + k) (B pinned i) (pad u) (b pinned i)).
      { destruct (Nat.eq_dec i (k + k)) as [-> | ?]; [now destruct pinned_last as [-> ->] |].
        apply pins_hold_still. simpl in Hi. lia. }
      eapply (origin_interior _ _ _ _ _ _ _ Hstill); [split; intros; [easy | now apply Hroom] |].
      intros t _. rewrite objective_update_lam, columns_at_origin by exact Hi.
      symmetry. apply Rplus_assoc.
  Qed.

  (** ** A better point: the two variables step, and the pins follow *)

  Let shift ta tb j := row_a j * ta + row_b j * tb.
  Let follow ta tb := join (k + k)
    (join k (fun j => - shift ta tb j / 2) (fun j => - shift ta tb j / 2)) (const tb).

  Lemma objective_pinned phi lam : objective pinned phi lam =
    Rmax (side * radius - phi 0%nat) 0 + cost_a * phi 0%nat + cost_b * lam (k + k)%nat
    + \sum_(j < k) (- tied j * lam j
        + Rmax (u j + shift (phi 0%nat) (lam (k + k)%nat) j + tied j * (lam j + lam (k + j)%nat)) 0
        + Rmax (tied j * (lam j - lam (k + j)%nat)) 0).
  Proof.
    assert (Hrows : forall F : vector -> R -> R -> R,
      \sum_(i < n pinned) F (B pinned i) (b pinned i) (lam i) =
      \sum_(i < k) (F (pin 1 i) (- tied i) (lam i) + F (pin (-1) i) 0 (lam (k + i)%nat))
      + F (pad row_b) cost_b (lam (k + k)%nat)).
    { intros F. cbn [n pinned sum]. destruct pinned_last as [-> ->]. f_equal.
      rewrite sum_split, <- sum_plus. apply sum_ext; intros i Hi. simpl.
      now rewrite !(join_first (k + k)), !join_second, !join_first by lia. }
    assert (Hcolumns : forall j, (j < k)%nat ->
      column pinned phi lam j =
        u j + shift (phi 0%nat) (lam (k + k)%nat) j + tied j * (lam j + lam (k + j)%nat) /\
      column pinned phi lam (k + j) = tied j * (lam j - lam (k + j)%nat)).
    { intros j Hj. unfold column. rewrite !(Hrows (fun row _ t => row _ * t)). simpl.
      rewrite !(sum_single j _ _ Hj); unfold pad, pin, only, shift.
      - rewrite !join_second, !join_first, !update_same by exact Hj. simpl. split; ring.
      - intros i _ Hne. rewrite !join_second, !update_other by auto. simpl. ring.
      - intros i _ Hne. rewrite !join_first, !update_other by auto. simpl. ring. }
    unfold objective. rewrite (Hrows (fun _ c t => c * t)). simpl. rewrite sum_split.
    rewrite (sum_ext k (fun j => Rmax (column _ _ _ j) 0) _
               (fun j Hj => f_equal (fun e => Rmax e 0) (proj1 (Hcolumns j Hj)))).
    rewrite (sum_ext k (fun j => Rmax (column _ _ _ (k + j)) 0) _
               (fun j Hj => f_equal (fun e => Rmax e 0) (proj2 (Hcolumns j Hj)))).
    rewrite !sum_plus, (sum_zero k (fun i => 0 * _)) by (intros; ring). ring.
  Qed.

  Lemma follow_entries ta tb : follow ta tb (k + k)%nat = tb /\ forall j, (j < k)%nat ->
    follow ta tb j = - shift ta tb j / 2 /\ follow ta tb (k + j)%nat = - shift ta tb j / 2.
  Proof.
    unfold follow. split; [unfold join; now rewrite Nat.ltb_irrefl |]. intros j Hj.
    now rewrite !(join_first (k + k)), join_second, join_first by lia.
  Qed.

  Lemma pinned_not_global ta tb : -1 <= ta <= 1 -> -1 <= tb <= 1 ->
    tied_or_far (fun j => Rabs (row_a j) + Rabs (row_b j)) u ->
    (slope_a + row_mean k row_a u) * ta + (cost_b + row_mean k row_b u) * tb < 0 ->
    ~ global_minimum pinned (const 0) (const 0).
  Proof.
    intros Hta Htb Hfar Hdescent. destruct radius_large as [Hradius Hentries].
    assert (Hshift : forall j, let most := Rabs (row_a j) + Rabs (row_b j) in
                               - most <= shift ta tb j <= most).
    { intros j. unfold shift, Rabs. simpl. repeat destruct Rcase_abs; nra. }
    apply (not_global _ _ _ (const ta) (follow ta tb)).
    - split; intros i _; apply in_box; simpl; [lra |]. unfold follow.
      apply join_cases; intros Hi; [| simpl; lra].
      apply join_cases; intros Hj; [set (j := i) | set (j := (i - k)%nat)];
        specialize (Hentries j ltac:(lia)); specialize (Hshift j); simpl in Hshift; lra.
    - rewrite !objective_pinned. destruct (follow_entries ta tb) as [-> Hfollow]. simpl.
      rewrite !hinge_on_box by lra.
      set (after := sum k _). set (before := sum k _).
      enough (after = before + row_mean k row_a u * ta + row_mean k row_b u * tb)
        by (unfold slope_a in Hdescent; lra).
      unfold before, row_mean. rewrite !sum_scale, <- !sum_plus. apply sum_ext; intros j Hj.
      destruct (Hfollow j Hj) as [-> ->]. specialize (Hshift j). specialize (Hfar j). simpl in *.
      rewrite Rabs_pos_eq in Hfar by lra. unfold tied, shift in *.
      set (most := Rabs _ + Rabs _) in *. clearbody most. clear - Hshift Hfar. piecewise.
  Qed.
End Pinned.

(** ** The two theorems *)

Lemma zero_row_sparse k : sparse_row 2 (k + k) (join k (const 0) (const 0)).
Proof.
  split; [intros j _; apply join_cases; simpl; auto |].
  rewrite sum_zero; [lra |]. intros j _. apply join_cases; intros _; apply Rabs_R0.
Qed.

Lemma step_against rate : rate <> 0 -> exists t, -1 <= t <= 1 /\ rate * t < 0.
Proof. intros ?. destruct (Rlt_le_dec rate 0); [exists 1 | exists (-1)]; lra. Qed.

Theorem no_further_lam_row : NoFurtherLamRow.
Proof.
  intros k row c Hbad.
  destruct (good_or_misses k row c) as [? | (u & Hfar & Hup & (t & Ht & Hdescent)%step_against)];
    [easy |].
  exists (pinned k u (const 0) row 0 c (-1)), (k + k)%nat.
  destruct (pinned_last k u (const 0) row 0 c (-1)) as [-> ->].
  split; [simpl; lia |]. split; [apply padded_join |]. split; [reflexivity |].
  split; [intros i _; split; [apply zero_row_sparse | unfold allowed_a; simpl; lra] |].
  split; [intros i Hi Hne; apply pins_in_class; simpl in Hi; lia |].
  split; [apply pinned_boxed |]. exists (const 0), (const 0). split.
  - apply pinned_interior; [now left | right; split; [lra | easy] | now left].
  - apply (pinned_not_global _ _ _ _ _ _ _ (or_introl eq_refl) 0 t); try lra.
    intros j. generalize (Hfar j). simpl. piecewise.
Qed.

Theorem no_further_phi_row : NoFurtherPhiRow.
Proof.
  intros k row c Hbad.
  assert (exists side, (side = -1 \/ side = 1) /\ misses k row (c - (1 + side) / 2))
    as (side & Hside & u & Hfar & Hup & (t & Ht & Hdescent)%step_against).
  { destruct (good_or_misses k row c); [destruct (good_or_misses k row (c - 1)) |].
    - now destruct Hbad.
    - exists 1. replace (c - (1 + 1) / 2) with (c - 1) by lra. auto.
    - exists (-1). replace (c - (1 + -1) / 2) with c by lra. auto. }
  exists (pinned k u row (const 0) c 0 side), 0%nat.
  split; [simpl; lia |]. split; [apply padded_join |]. split; [reflexivity |].
  split; [simpl; lia |]. split;
    [| split; [apply pinned_boxed | exists (const 0), (const 0); split]].
  - intros i Hi. destruct (Nat.eq_dec i (k + k))
      as [-> | ?]; [| apply pins_in_class; simpl in Hi; lia].
    unfold paper_lam. destruct (pinned_last k u row (const 0) c 0 side) as [-> ->].
    split; [apply zero_row_sparse | unfold allowed_b; lra].
  - apply pinned_interior; [exact Hside | now left | now right].
  - apply (pinned_not_global _ _ _ _ _ _ _ Hside t 0); try lra.
    intros j. generalize (Hfar j). simpl. piecewise.
Qed.
