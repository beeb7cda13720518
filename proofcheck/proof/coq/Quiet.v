(** * Step 3: among sweeps that gain little, one is quiet

    Call a slack large if it reaches a threshold, and quarter the threshold at each
    update. By step 1 a large slack stays large. There are fewer slacks than sweeps,
    so in some sweep no slack becomes large. Step 2 then holds for all variables at
    the end of that sweep. *)

From Coq Require Import Lia Lra.
From CoordinateLP Require Import Basics Slopes Row ConvergenceStatement.
From CoordinateLP Require Import Line Midpoint Coordinates Rounding.

(** ** Slacks

    In each direction, a hinge has a slack, its signed argument, and so has a
    variable: its distance to the bound. That of an infinite bound is [Delta]. *)

Inductive slack := Side (j : nat) (d : R) | Room (c : coordinate) (d : R).

Definition clearance (Delta : R) (lo hi : bound) (d t : R) : R :=
  match (if Rlt_dec 0 d then hi else lo) with Finite c => d * (c - t) | Infinite => Delta end.

Definition size (P : problem) (Delta : R) (X : point) (sigma : slack) : R :=
  match sigma with
  | Side j d => d * hinge P X j
  | Room c d => clearance Delta (lower_of P c) (upper_of P c) d (entry X c)
  end.

Definition slack_of (P : problem) (sigma : slack) : Prop :=
  match sigma with
  | Side j d => (j < hinges P)%nat /\ direction d
  | Room c d => variable P c /\ direction d
  end.

Fixpoint both_ways (make : nat -> R -> slack) (k : nat) (rest : list slack) : list slack :=
  match k with O => rest | S j => make j 1 :: make j (-1) :: both_ways make j rest end.

Definition slacks (P : problem) : list slack :=
  both_ways Side (hinges P)
    (both_ways (fun i => Room (Phi i)) (m P) (both_ways (fun i => Room (Lam i)) (n P) nil)).

Lemma both_ways_length make k rest : length (both_ways make k rest) = (2 * k + length rest)%nat.
Proof. induction k; simpl; lia. Qed.

Lemma both_ways_In make k rest sigma :
  In sigma (both_ways make k rest) <->
  (exists j d, sigma = make j d /\ (j < k)%nat /\ direction d) \/ In sigma rest.
Proof.
  unfold direction. induction k as [| k IH]; simpl; [| rewrite IH]; split.
  - auto.
  - intros [(j & d & _ & Hj & _) | Hin]; [lia | easy].
  - intros [<- | [<- | [(j & d & -> & Hj & Hd) | Hin]]]; eauto 8.
  - intros [(j & d & -> & Hj & Hd) | Hin]; [| auto].
    assert (j = k \/ j < k)%nat as [-> | Hlt] by lia; [destruct Hd as [-> | ->] |]; eauto 8.
Qed.

Lemma slacks_In P sigma : In sigma (slacks P) <-> slack_of P sigma.
Proof.
  unfold slacks. rewrite !both_ways_In. split.
  - now intros [(j & d & -> & H) | [(j & d & -> & H) | [(j & d & -> & H) | []]]].
  - destruct sigma as [j d | [i | i] d]; simpl; eauto 7.
Qed.

Lemma slacks_length P : (length (slacks P) < patience P)%nat.
Proof. unfold slacks, patience, hinges. rewrite !both_ways_length. simpl length. lia. Qed.

Lemma clearance_room Delta lo hi d t eta : direction d -> 0 <= eta <= Delta -> within lo hi t ->
  within lo hi (t + eta * d) <-> eta <= clearance Delta lo hi d t.
Proof.
  intros Hd Heta. rewrite !within_iff. unfold clearance.
  destruct Hd as [-> | ->], Rlt_dec; try lra; destruct lo, hi; intuition lra.
Qed.

Lemma clearance_affine Delta lo hi d : direction d -> unit_affine (clearance Delta lo hi d).
Proof.
  unfold clearance, direction, unit_affine, ternary. intros Hd.
  destruct (if Rlt_dec 0 d then hi else lo); [exists (- d) | exists 0]; split; intros; lra.
Qed.

(** ** Counting the small slacks *)

Definition count {T} (measure : T -> R) (tau : R) (items : list T) : nat :=
  length (filter (fun item => if Rle_dec tau (measure item) then false else true) items).

Lemma count_length {T} measure tau (items : list T) : (count measure tau items <= length items)%nat.
Proof. unfold count. induction items; simpl; [| destruct Rle_dec; simpl]; lia. Qed.

(** If what is large stays large, then fewer items are small, or the same ones are. *)
Lemma fewer_or_same {T} measure measure' tau tau' (items : list T) :
  (forall item, In item items -> tau <= measure item -> tau' <= measure' item) ->
  (count measure' tau' items < count measure tau items)%nat \/
  count measure' tau' items = count measure tau items /\
  forall item, In item items -> tau' <= measure' item -> tau <= measure item.
Proof.
  unfold count. induction items as [| first rest IH]; simpl; intros Hstays; [now right |].
  pose proof (Hstays first (or_introl eq_refl)).
  destruct IH as [Hfewer | [Hsame Hback]]; [auto | ..];
    destruct (Rle_dec tau (measure first)), (Rle_dec tau' (measure' first)); simpl;
    try tauto; try (left; lia); right; (split; [lia | intros item [<- | Hin]; auto; tauto]).
Qed.

Lemma decay_range c k : 0 < c <= 1 -> 0 < c ^ k <= 1.
Proof. intros Hc. induction k; simpl; nra. Qed.

Section Quiet.
  Context {P : problem} {Delta g : R} (Hclass : in_class P) (HDelta : 0 < Delta) (Hg : 0 < g).
  Hypothesis Hgap : forall c, variable P c -> rate_gap g (cost_of P c).

  (** Every slack that reaches [tau] at [X] reaches [tau'] at [Y]. *)
  Definition stays_large (tau : R) (X : point) (tau' : R) (Y : point) : Prop :=
    forall sigma, slack_of P sigma -> tau <= size P Delta X sigma -> tau' <= size P Delta Y sigma.

  (** ** Step 1 for a point *)

  Lemma size_along X c sigma : variable P c -> feasible_point P X -> slack_of P sigma ->
    size P Delta (move X c (entry X c)) sigma = size P Delta X sigma /\
    @slack_on (along P X c) (fun t => size P Delta (move X c t) sigma).
  Proof.
    intros Hc HX Hsigma. pose proof (along_well_formed X Hc Hclass HX) as HL.
    destruct sigma as [j d | c' d], Hsigma as [Hindex Hd]; simpl; (split; [| split]).
    - rewrite (hinge_move X Hc). ring.
    - exists (d * row_of P c j). split; [| intros t t'; rewrite !(hinge_move X Hc); ring].
      generalize (coefficient_ternary _ HL j Hindex). unfold ternary. simpl.
      destruct Hd as [-> | ->]; lra.
    - intros t t' Ht Ht'.
      generalize (no_breakpoint HL t t' j Hindex Ht Ht') (no_breakpoint HL t' t j Hindex Ht' Ht).
      simpl. destruct Hd as [-> | ->]; lra.
    - destruct (entry_move c c') as [-> | ->]; now rewrite ?entry_move_same.
    - destruct (entry_move c c') as [-> | Hother].
      + destruct (clearance_affine Delta (lower_of P c) (upper_of P c) d Hd) as (e & He & E).
        exists e. split; [exact He |]. intros t t'. now rewrite !entry_move_same.
      + exists 0. split; [unfold ternary; lra |]. intros t t'. rewrite !Hother. ring.
    - intros _ t _ [Ht _] _. simpl in Ht. rewrite feasible_entries in Ht. specialize (Ht c' Hindex).
      apply clearance_room; [easy | lra | easy |]. now rewrite Rmult_0_l, Rplus_0_r.
  Qed.

  Lemma update_stays_large X c t tau :
    variable P c -> feasible_point P X -> chosen Delta (minimizers P X c) (entry X c) t ->
    0 < tau <= Delta -> value P X - value P (move X c t) <= g * (tau / 2) ->
    stays_large tau X (tau / 4) (move X c t).
  Proof.
    intros Hc HX Ht Htau Hgain sigma Hsigma Hlarge.
    destruct (size_along X c sigma Hc HX Hsigma) as [Hhere Hslack].
    rewrite <- (height_here X Hc) in Hgain.
    pose proof (slack_at_most_halves (along_well_formed X Hc Hclass HX) g Delta _ t _ _
                  Hg (Hgap c Hc) HDelta (box_here X Hc HX) Ht Hslack Hgain) as Hhalf.
    cbv beta in Hhalf. rewrite Hhere in Hhalf. revert Hhalf. piecewise.
  Qed.

  (** ** Step 2 for a point: it depends only on which slacks are large *)

  Lemma update_interior X c t tau :
    variable P c -> feasible_point P X -> chosen Delta (minimizers P X c) (entry X c) t ->
    0 < tau <= Delta -> interior_within P tau (move X c t) c.
  Proof.
    intros Hc HX Ht Htau. unfold interior_within. rewrite entry_move_same.
    exact (midpoint_survives_rounding (along_well_formed X Hc Hclass HX) Delta _ t tau Ht Htau).
  Qed.

  Lemma same_pattern tau X tau' Y c :
    variable P c -> feasible_point P X -> feasible_point P Y ->
    0 < tau <= Delta -> 0 < tau' <= Delta -> stays_large tau X tau' Y -> stays_large tau' Y tau X ->
    interior_within P tau X c -> interior_within P tau' Y c.
  Proof.
    rewrite !feasible_entries. intros Hc HX HY Htau Htau' Hforth Hback Hinterior.
    apply (settled_ext _ _ _ _ Hinterior); intros d Hd. split.
    - rewrite !(clearance_room Delta) by (auto; lra).
      split; [apply (Hback (Room c d)) | apply (Hforth (Room c d))]; now split.
    - unfold rate, row_rate. f_equal. apply sum_ext; intros j Hj. simpl in *.
      assert (Hup : slack_of P (Side j 1)) by (split; [easy | now left]).
      assert (Hdown : slack_of P (Side j (-1))) by (split; [easy | now right]).
      generalize (Hforth _ Hup) (Hforth _ Hdown) (Hback _ Hup) (Hback _ Hdown).
      unfold hinge_rate, round. simpl.
      generalize (Rmax (row_of P c j * d) 0). intros tie. piecewise.
  Qed.

  (** ** One sweep *)

  Lemma sweep_stays_large order : variables P order -> forall tau X Y,
    let tau' := tau * (/ 4) ^ length order in
    feasible_point P X -> sweep P Delta order X Y ->
    0 < tau <= Delta -> value P X - value P Y <= g * tau' ->
    stays_large tau X tau' Y /\
    (stays_large tau' Y tau X -> forall c, In c order -> interior_within P tau' Y c).
  Proof.
    induction order as [| c rest IH]; intros Horder tau X Y; simpl; intros HX.
    - intros -> _ _. rewrite Rmult_1_r. now split.
    - intros (t & Ht & Hrest) Htau. apply variables_cons in Horder as [Hc Horder].
      replace (tau * (/ 4 * (/ 4) ^ length rest)) with (tau / 4 * (/ 4) ^ length rest) by lra.
      assert (Htau' : 0 < tau / 4 * (/ 4) ^ length rest <= tau / 4).
      { destruct (decay_range (/ 4) (length rest)); nra. }
      intros Hgain. destruct (update_descends Hclass HDelta X c t Hc HX Ht) as [HX' Hfirst].
      destruct (sweep_descends Hclass HDelta _ _ _ Horder HX' Hrest) as [HY Hlater].
      assert (Hhead : stays_large tau X (tau / 4) (move X c t)).
      { apply update_stays_large; auto. nra. }
      destruct (IH Horder (tau / 4) _ Y HX' Hrest) as [Htail Hquiet]; [lra .. |].
      split; [unfold stays_large in *; auto |]. intros Hback.
      assert (Hback' : stays_large (tau / 4 * (/ 4) ^ length rest) Y (tau / 4) (move X c t))
        by (unfold stays_large in *; auto).
      intros c' [<- | Hin]; [| now apply Hquiet].
      apply (same_pattern (tau / 4) (move X c t)); auto; try lra.
      apply update_interior; auto. lra.
  Qed.

  (** ** More sweeps than small slacks *)

  Theorem quiet_sweep order k : variables P order -> forall tau X Y,
    feasible_point P X -> sweeps P Delta order k X Y -> 0 < tau <= Delta ->
    (count (size P Delta X) tau (slacks P) < k)%nat ->
    value P X - value P Y <= g * (tau * ((/ 4) ^ length order) ^ k) ->
    exists eta Q, 0 < eta <= tau /\ feasible_point P Q /\ value P Y <= value P Q /\
                  forall c, In c order -> interior_within P eta Q c.
  Proof.
    intros Horder. pose proof (sweep_stays_large order Horder) as Hsweep. cbv zeta in Hsweep.
    assert (Hdecay : 0 < (/ 4) ^ length order <= 1) by (apply decay_range; lra).
    set (decay := (/ 4) ^ length order) in *.
    induction k as [| k IH]; intros tau X Y HX; [lia |].
    intros (X' & Hfirst & Hrest) Htau Hcount. simpl pow. rewrite <- (Rmult_assoc tau). intros Hgain.
    destruct (sweep_descends Hclass HDelta _ _ _ Horder HX Hfirst) as [HX' Hle].
    destruct (sweeps_descend Hclass HDelta _ _ _ _ Horder HX' Hrest) as [_ Hle'].
    assert (Htau' : 0 < tau * decay <= tau) by nra.
    assert (tau * decay * decay ^ k <= tau * decay) by (destruct (decay_range decay k); nra).
    destruct (Hsweep tau X X' HX Hfirst Htau) as [Hforth Hquiet]; [nra |].
    destruct (fewer_or_same (size P Delta X) (size P Delta X') tau (tau * decay) (slacks P))
      as [Hfewer | [_ Hback]].
    - intros sigma Hsigma%slacks_In. now apply Hforth.
    - destruct (IH (tau * decay) X' Y HX' Hrest) as (eta & Q & Heta & HQ); [lra | lia | lra |].
      exists eta, Q. split; [lra | exact HQ].
    - exists (tau * decay), X'. repeat (split; [assumption |]).
      apply Hquiet. intros sigma Hsigma%slacks_In. now apply Hback.
  Qed.
End Quiet.
