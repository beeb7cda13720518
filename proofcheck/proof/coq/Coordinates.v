(** * Each coordinate of problem (4) is a line, and sweeps never raise the value

    From here on, the two kinds of variable and the two kinds of maximum in (4a)
    are treated alike. *)

From Coq Require Import Compare_dec Lia Lra.
From CoordinateLP Require Import Basics Slopes Row ConvergenceStatement Line Minimizers Midpoint.

(** ** The hinges of (4a): first the p columns, then the m terms max(w - phi, 0) *)

Definition hinges (P : problem) : nat := p P + m P.

Definition hinge (P : problem) (X : point) (j : nat) : R :=
  if lt_dec j (p P) then column P (phi_of X) (lam_of X) j
  else w P (j - p P)%nat - phi_of X (j - p P)%nat.

Definition linear_part (P : problem) (X : point) : R :=
  \sum_(i < m P) a P i * phi_of X i + \sum_(i < n P) b P i * lam_of X i.

Lemma value_hinges P X : value P X = linear_part P X + \sum_(j < hinges P) Rmax (hinge P X j) 0.
Proof.
  unfold hinges, hinge. rewrite sum_split.
  rewrite (sum_ext (p P) _ (fun j => Rmax (column P (phi_of X) (lam_of X) j) 0)),
          (sum_ext (m P) _ (fun i => Rmax (w P i - phi_of X i) 0)).
  - unfold value, objective, linear_part. ring.
  - intros i _. destruct lt_dec; [lia |]. now replace (p P + i - p P)%nat with i by lia.
  - intros j Hj. now destruct lt_dec.
Qed.

(** ** The data of a coordinate *)

Definition cost_of P c := match c with Phi i => a P i | Lam i => b P i end.
Definition lower_of P c := match c with Phi i => phi_lo P i | Lam i => lam_lo P i end.
Definition upper_of P c := match c with Phi i => phi_hi P i | Lam i => lam_hi P i end.

Definition row_of (P : problem) (c : coordinate) (j : nat) : R :=
  if lt_dec j (p P) then match c with Phi i => A P i j | Lam i => B P i j end
  else match c with Phi i => if Nat.eq_dec (j - p P) i then -1 else 0 | Lam _ => 0 end.

Definition along (P : problem) (X : point) (c : coordinate) : line := {|
  domain t := feasible_point P (move X c t);  lower := lower_of P c;  upper := upper_of P c;
  height t := value P (move X c t);  cost := cost_of P c;
  terms := hinges P;  argument t := hinge P (move X c t);  coefficient := row_of P c |}.

Lemma entry_move_same X c t : entry (move X c t) c = t.
Proof. destruct c; apply update_same. Qed.

Lemma entry_move c c' : c' = c \/ forall X t, entry (move X c t) c' = entry X c'.
Proof. destruct c, c'; simpl; unfold update; try destruct Nat.eq_dec; auto. Qed.

Lemma feasible_entries P X :
  feasible_point P X <-> forall c, variable P c -> within (lower_of P c) (upper_of P c) (entry X c).
Proof.
  split.
  - intros [Hphi Hlam] [i | i]; [apply Hphi | apply Hlam].
  - intros H. split; intros i; [apply (H (Phi i)) | apply (H (Lam i))].
Qed.

Section Coordinate.
  Context {P : problem} (X : point) {c : coordinate} (Hc : variable P c).

  Lemma hinge_move t j : hinge P (move X c t) j = hinge P X j + row_of P c j * (t - entry X c).
  Proof.
    unfold hinge, row_of, column. destruct lt_dec, c as [i | i]; simpl in *.
    - rewrite dot_update by exact Hc. ring.
    - rewrite dot_update by exact Hc. ring.
    - unfold update. destruct Nat.eq_dec as [-> | _]; ring.
    - ring.
  Qed.

  Lemma linear_part_move t :
    linear_part P (move X c t) = linear_part P X + cost_of P c * (t - entry X c).
  Proof. unfold linear_part. destruct c; simpl; rewrite dot_update by exact Hc; ring. Qed.

  Lemma argument_here j : argument (along P X c) (entry X c) j = hinge P X j.
  Proof. simpl. rewrite hinge_move. ring. Qed.

  Lemma height_here : height (along P X c) (entry X c) = value P X.
  Proof.
    simpl. rewrite !value_hinges, linear_part_move. f_equal; [ring |].
    apply sum_ext; intros j _. f_equal. apply argument_here.
  Qed.

  Lemma box_here : feasible_point P X -> box (along P X c) (entry X c).
  Proof. intros HX. now apply feasible_entries. Qed.

  Lemma along_well_formed : in_class P -> feasible_point P X -> well_formed (along P X c).
  Proof.
    intros [HA HB] HX. split; unfold box; simpl.
    - intros t. rewrite feasible_entries in *. split.
      + intros H. rewrite <- (entry_move_same X c t). now apply H.
      + intros Ht c' Hc'. destruct (entry_move c c') as [-> | ->]; [| now apply HX].
        now rewrite entry_move_same.
    - exists (linear_part P X - cost_of P c * entry X c). intros t.
      rewrite value_hinges, linear_part_move. ring.
    - intros t t' j. rewrite !hinge_move. ring.
    - intros j _. unfold row_of, ternary. destruct lt_dec, c as [i | i].
      + now apply HA.
      + now apply HB.
      + destruct Nat.eq_dec; auto.
      + auto.
  Qed.
End Coordinate.

Lemma rate_ext L u u' d : (forall j, (j < terms L)%nat -> u j = u' j) -> rate L u d = rate L u' d.
Proof. intros E. unfold rate, row_rate. f_equal. apply sum_ext; intros j Hj. now rewrite E. Qed.

(** ** Finitely many variables *)

Lemma some_or_all {T} (Q : T -> Prop) (items : list T) :
  (forall item, Q item \/ ~ Q item) ->
  (exists item, In item items /\ Q item) \/ (forall item, In item items -> ~ Q item).
Proof.
  intros Hdecide. induction items as [| first rest [(item & Hin & HQ) | Hnone]]; simpl.
  - now right.
  - left. eauto.
  - destruct (Hdecide first); [left; eauto | right; intros item [<- | Hin]; auto].
Qed.

Lemma common_rate_gap P (order : list coordinate) :
  exists g, 0 < g /\ forall c, In c order -> rate_gap g (cost_of P c).
Proof.
  induction order as [| c rest (g & Hg & Hrest)]; [exists 1; split; [lra | easy] |].
  destruct (rate_gap_exists (cost_of P c)) as (g' & Hg' & Hc).
  exists (Rmin g g'). split; [piecewise |]. intros c' [<- | Hin].
  - apply (rate_gap_smaller g'); [exact Hc | apply Rmin_r].
  - apply (rate_gap_smaller g); [now apply Hrest | apply Rmin_l].
Qed.

(** ** Descent *)

Definition variables (P : problem) (order : list coordinate) : Prop :=
  forall c, In c order -> variable P c.

Lemma variables_cons P c rest : variables P (c :: rest) -> variable P c /\ variables P rest.
Proof. intros H. split; [| intros c' Hc']; apply H; simpl; auto. Qed.

Lemma sweeps_add P Delta order k l X Z :
  sweeps P Delta order (k + l) X Z ->
  exists Y, sweeps P Delta order k X Y /\ sweeps P Delta order l Y Z.
Proof.
  revert X. induction k as [| k IH]; intros X; simpl; [eauto |].
  intros (X' & Hfirst & (Y & HY & HZ)%IH). eauto.
Qed.

(** Whether the objective falls for ever along a coordinate does not depend on the point. *)
Definition endless (P : problem) (X : point) (c : coordinate) : Prop :=
  falls (along P X c) 1 \/ falls (along P X c) (-1).

Section Descent.
  Context {P : problem} {Delta : R} (Hclass : in_class P) (HDelta : 0 < Delta).

  Lemma update_descends X c t :
    variable P c -> feasible_point P X -> chosen Delta (minimizers P X c) (entry X c) t ->
    feasible_point P (move X c t) /\ value P (move X c t) <= value P X.
  Proof.
    intros Hc HX Ht%(chosen_member _ _ _ _ HDelta). split; [apply Ht |].
    rewrite <- (height_here X Hc).
    apply (lowest_le (along_well_formed X Hc Hclass HX) _ _ Ht). now apply box_here.
  Qed.

  Lemma sweep_descends order X Y :
    variables P order -> feasible_point P X -> sweep P Delta order X Y ->
    feasible_point P Y /\ value P Y <= value P X.
  Proof.
    revert X. induction order as [| c rest IH]; intros X Horder HX; simpl.
    - intros ->. split; [easy | lra].
    - intros (t & Ht & Hrest). apply variables_cons in Horder as [Hc Horder].
      destruct (update_descends X c t Hc HX Ht) as [HX' Hle], (IH _ Horder HX' Hrest).
      split; [easy | lra].
  Qed.

  Lemma sweeps_descend order k X Y :
    variables P order -> feasible_point P X -> sweeps P Delta order k X Y ->
    feasible_point P Y /\ value P Y <= value P X.
  Proof.
    intros Horder. revert X. induction k as [| k IH]; intros X HX; simpl.
    - intros ->. split; [easy | lra].
    - intros (X' & Hfirst & Hrest).
      destruct (sweep_descends _ _ _ Horder HX Hfirst) as [HX' Hle], (IH _ HX' Hrest).
      split; [easy | lra].
  Qed.

  (** ** The sweeps exist, unless a coordinate is endless *)

  Lemma endless_unbounded X0 c X depth :
    variable P c -> endless P X0 c -> feasible_point P X ->
    exists t, feasible_point P (move X c t) /\ value P (move X c t) < depth.
  Proof.
    intros Hc Hendless HX. pose proof (along_well_formed X Hc Hclass HX) as HL.
    assert (exists d, direction d /\ falls (along P X c) d) as (d & Hd & Hfalls).
    { unfold direction. destruct Hendless; [exists 1 | exists (-1)]; auto. }
    destruct (falls_for_ever HL d _ depth Hd Hfalls (box_here X Hc HX)) as (t & Ht & Hlow).
    exists t. split; [now apply HL | exact Hlow].
  Qed.

  Lemma sweep_exists X0 order X :
    variables P order -> (forall c, In c order -> ~ endless P X0 c) -> feasible_point P X ->
    exists Y, sweep P Delta order X Y.
  Proof.
    revert X. induction order as [| c rest IH]; intros X Horder Hends HX; simpl in *; [eauto |].
    apply variables_cons in Horder as [Hc Horder].
    destruct (update_exists (along_well_formed X Hc Hclass HX) Delta (entry X c)) as [t Ht].
    - now apply box_here.
    - intros d [-> | ->] Hfalls; apply (Hends c); auto; [now left | now right].
    - destruct (IH (move X c t)) as [Y HY]; eauto. now apply update_descends.
  Qed.

  Theorem endless_or_sweeps order start : variables P order -> feasible_point P start ->
    (exists c, variable P c /\ endless P start c) \/ sweeps_exist P Delta order start.
  Proof.
    intros Horder Hstart.
    destruct (some_or_all (endless P start) order) as [(c & Hc & Hendless) | Hends].
    - intros c. unfold endless.
      destruct (falls_or_not (along P start c) 1), (falls_or_not (along P start c) (-1)); tauto.
    - left. eauto.
    - right. intros k. generalize Hstart. generalize start as X.
      induction k as [| k IH]; intros X HX; simpl; [eauto |].
      destruct (sweep_exists start order X Horder Hends HX) as [X' HX'].
      destruct (IH X') as (Y & HY & Hfeasible); [now apply (sweep_descends order X) | eauto].
  Qed.
End Descent.
