(** * The update exists, unless the function falls for ever

    The minimizers of a line are the points where neither direction goes down.
    Each of the two conditions describes a closed ray, and every point meets one
    of them. So the minimizers are a closed interval, unless a ray is empty. *)

From Coq Require Import Lra.
From CoordinateLP Require Import Basics Slopes Row ConvergenceStatement Line.

(** ** Rays

    A ray in the direction [d] is the whole line, a closed half-line or empty. *)

Definition past (d : R) (start : bound) (t : R) : Prop :=
  match start with Finite c => 0 <= d * (t - c) | Infinite => True end.

Definition ray (d : R) (S : R -> Prop) : Prop :=
  (exists start, forall t, S t <-> past d start t) \/ (forall t, ~ S t).

Lemma ray_ext d (S S' : R -> Prop) : ray d S -> (forall t, S' t <-> S t) -> ray d S'.
Proof.
  intros [[start HS] | HS] E; [left; exists start | right]; intros t; rewrite E; apply HS.
Qed.

Lemma ray_past d start : ray d (past d start).
Proof. left. now exists start. Qed.

Lemma past_nested d one other :
  (forall t, past d one t -> past d other t) \/ (forall t, past d other t -> past d one t).
Proof.
  destruct one as [c |], other as [c' |]; simpl; auto.
  destruct (Rle_dec (d * c) (d * c')); [right | left]; intros t; lra.
Qed.

Lemma rays_nested d S S' :
  ray d S -> ray d S' -> (forall t, S t -> S' t) \/ (forall t, S' t -> S t).
Proof.
  intros [[one HS] | HS]; [| left; now intros t []%HS].
  intros [[other HS'] | HS']; [| right; now intros t []%HS'].
  destruct (past_nested d one other) as [H | H]; [left | right]; intros t; rewrite HS, HS'; apply H.
Qed.

Lemma ray_and d S S' : ray d S -> ray d S' -> ray d (fun t => S t /\ S' t).
Proof.
  intros HS HS'. destruct (rays_nested d S S' HS HS');
    [apply (ray_ext d S) | apply (ray_ext d S')]; intuition auto.
Qed.

Lemma ray_or d S S' : ray d S -> ray d S' -> ray d (fun t => S t \/ S' t).
Proof.
  intros HS HS'. destruct (rays_nested d S S' HS HS');
    [apply (ray_ext d S') | apply (ray_ext d S)]; intuition auto.
Qed.

(** The bound that a step in the direction [d] approaches. *)
Definition limit (L : line) (d : R) : bound := if Rlt_dec 0 d then upper L else lower L.

Definition falls (L : line) (d : R) : Prop := limit L d = Infinite /\ steepest L d < 0.

Lemma limit_up L : limit L 1 = upper L.
Proof. unfold limit. destruct (Rlt_dec 0 1); [reflexivity | lra]. Qed.

Lemma limit_down L : limit L (-1) = lower L.
Proof. unfold limit. destruct (Rlt_dec 0 (-1)); [lra | reflexivity]. Qed.

Lemma falls_or_not L d : falls L d \/ ~ falls L d.
Proof.
  unfold falls. destruct (limit L d); [now right |]. destruct (Rlt_dec (steepest L d) 0); tauto.
Qed.

Section Line.
  Context {L : line} (HL : well_formed L).

  Lemma falls_for_ever d t depth : direction d -> falls L d -> box L t ->
    exists t', box L t' /\ height L t' < depth.
  Proof.
    intros Hd [Hlimit Hdown] Ht. set (drop := Rabs (height L t - depth) + 1).
    assert (Hdrop : 0 < drop /\ height L t - drop < depth) by (unfold drop; piecewise).
    set (h := drop / - steepest L d).
    assert (Hh : 0 <= h) by (apply Rlt_le, Rdiv_lt_0_compat; lra).
    assert (h * steepest L d = - drop) by (unfold h; field; lra).
    exists (t + h * d). split; [| pose proof (below_steepest HL t h d Hd Hh); lra].
    revert Ht Hlimit. unfold box. rewrite !within_iff.
    destruct Hd as [-> | ->]; rewrite ?limit_up, ?limit_down; intros Ht E; rewrite E in *;
      [destruct (lower L) | destruct (upper L)]; intuition lra.
  Qed.

  (** ** Where a direction does not go down *)

  (** The rate of a hinge jumps once, at its breakpoint, and ends at its greatest. *)
  Lemma hinge_jump j d : (j < terms L)%nat -> direction d ->
    let e := coefficient L j * d in
    exists before corner, before <= hinge_rate 0 e /\ forall t,
      hinge_rate (argument L t j) e =
      if Rle_dec 0 (d * (t - corner)) then hinge_rate 0 e else before.
  Proof.
    intros Hj Hd e. exists (Rmin e 0), (- argument L 0 j * coefficient L j).
    unfold e, hinge_rate. split; [piecewise |]. intros t. rewrite (argument_affine L HL 0 t).
    destruct (coefficient_ternary L HL j Hj) as [-> | [-> | ->]], Hd as [-> | ->]; piecewise.
  Qed.

  Lemma rising_ray d k : direction d -> (k <= terms L)%nat ->
    forall c, ray d (fun t => 0 <= c + row_rate k (coefficient L) (argument L t) d).
  Proof.
    intros Hd. unfold row_rate. induction k as [| k IH]; intros Hk c; simpl.
    - destruct (Rle_dec 0 c); [left; exists Infinite | right]; intros t; simpl; intuition lra.
    - specialize (IH (Nat.lt_le_incl _ _ Hk)).
      destruct (hinge_jump k d Hk Hd) as (before & corner & Hjump & Hrate).
      (* Either the rate before the jump is enough, or that after it is and applies. *)
      eapply ray_ext.
      + apply ray_or; [apply (IH (c + before)) |].
        apply ray_and; [apply (IH (c + hinge_rate 0 (coefficient L k * d))) |].
        apply (ray_past d (Finite corner)).
      + intros t. simpl. rewrite Hrate. destruct (Rle_dec 0 (d * (t - corner))); lra.
  Qed.

  Lemma rate_far_out d k : direction d -> (k <= terms L)%nat ->
    exists far, forall t, far <= d * t ->
      row_rate k (coefficient L) (argument L t) d = row_rate k (coefficient L) (fun _ => 0) d.
  Proof.
    intros Hd. unfold row_rate. induction k as [| k IH]; intros Hk; simpl; [now exists 0 |].
    destruct (IH (Nat.lt_le_incl _ _ Hk)) as [far Hfar].
    destruct (hinge_jump k d Hk Hd) as (before & corner & _ & Hrate).
    exists (Rmax far (d * corner)). intros t Ht. rewrite Hfar, Hrate; revert Ht; piecewise.
  Qed.

  Definition blocked (d t : R) : Prop := limit L d <> Infinite /\ past d (limit L d) t.

  (** [t] respects the bound behind it, and gains nothing by going on. *)
  Definition far_enough (d t : R) : Prop :=
    past d (limit L (- d)) t /\ (blocked d t \/ 0 <= rate L (argument L t) d).

  Lemma far_enough_ray d : direction d -> ~ falls L d ->
    exists start, forall t, far_enough d t <-> past d start t.
  Proof.
    intros Hd Hfalls.
    assert (ray d (far_enough d)) as [Hray | Hempty]; [| exact Hray | exfalso].
    { apply ray_and; [apply ray_past |]. apply ray_or; [| now apply rising_ray].
      unfold blocked.
      destruct (limit L d) as [c |]; [left; exists (Finite c) | right]; intuition easy. }
    (* A point beyond both bounds and all breakpoints is far enough. *)
    destruct (rate_far_out d (terms L) Hd (le_n _)) as [far Hfar].
    pose (place (limit : bound) := match limit with Finite c => d * c | Infinite => 0 end).
    pose (t := d * Rmax far (Rmax (place (limit L d)) (place (limit L (- d))))).
    assert (far <= d * t /\ place (limit L d) <= d * t /\ place (limit L (- d)) <= d * t)
      as (Ht & Hahead & Hbehind) by (unfold t; destruct Hd as [-> | ->]; piecewise).
    clearbody t. apply (Hempty t). split; [destruct (limit L (- d)); simpl in *; lra |].
    unfold blocked, falls in *. destruct (limit L d); [left | right].
    - split; [discriminate | simpl in *; lra].
    - unfold rate. rewrite (Hfar t Ht). apply Rnot_lt_le. intros Hneg. now apply Hfalls.
  Qed.

  Lemma room_or_blocked d t : direction d -> box L t ->
    (has_room L t d /\ ~ blocked d t) \/ (blocked d t /\ ~ has_room L t d).
  Proof.
    intros Hd Ht. unfold has_room, blocked, box in *. rewrite within_iff in Ht.
    destruct (limit L d) as [c |] eqn:E; simpl; [destruct (Rle_dec 0 (d * (t - c))) |].
    - right. split; [easy |]. intros (h & Hh & Hfar%within_iff).
      destruct Hd as [-> | ->]; rewrite ?limit_up, ?limit_down in E; rewrite E in *; lra.
    - left. split; [| tauto]. exists (d * (c - t)). rewrite within_iff.
      destruct Hd as [-> | ->]; rewrite ?limit_up, ?limit_down in E; rewrite E in *;
        [destruct (lower L) | destruct (upper L)]; intuition lra.
    - left. split; [| tauto]. exists 1. rewrite within_iff.
      destruct Hd as [-> | ->]; rewrite ?limit_up, ?limit_down in E; rewrite E in *;
        [destruct (lower L) | destruct (upper L)]; intuition lra.
  Qed.

  Lemma within_past lo hi t : within lo hi t <-> past 1 lo t /\ past (-1) hi t.
  Proof. rewrite within_iff. destruct lo, hi; simpl; intuition lra. Qed.

  Lemma limits_behind : limit L (- (1)) = lower L /\ limit L (- (-1)) = upper L.
  Proof. rewrite <- limit_up, <- limit_down. split; f_equal; lra. Qed.

  Lemma lowest_far_enough t : lowest L t <-> far_enough 1 t /\ far_enough (-1) t.
  Proof.
    rewrite (lowest_iff HL). unfold far_enough. destruct limits_behind as [-> ->].
    pose proof (within_past (lower L) (upper L) t) as Hbox. fold (box L) in Hbox.
    pose proof (room_or_blocked 1 t (or_introl eq_refl)) as Hup.
    pose proof (room_or_blocked (-1) t (or_intror eq_refl)) as Hdown.
    split.
    - intros [Ht Hrates].
      pose proof (Hrates 1 (or_introl eq_refl)).
      pose proof (Hrates (-1) (or_intror eq_refl)). tauto.
    - intros Hfar. split; [tauto |]. intros d [-> | ->]; tauto.
  Qed.

  Lemma far_enough_one_way old t : box L old -> far_enough 1 t \/ far_enough (-1) t.
  Proof.
    unfold box, far_enough, blocked. destruct limits_behind as [-> ->].
    rewrite within_iff, limit_up, limit_down. pose proof (@rates_convex L (argument L t)).
    assert (Hfinite : forall c, Finite c <> Infinite <-> 0 = 0) by easy.
    destruct (lower L), (upper L); simpl; rewrite ?Hfinite;
      destruct (Rle_dec 0 (rate L (argument L t) 1)); try lra; intuition lra.
  Qed.

  Theorem update_exists Delta old : box L old -> (forall d, direction d -> ~ falls L d) ->
    exists new, chosen Delta (lowest L) old new.
  Proof.
    intros Hold Hfalls.
    destruct (far_enough_ray 1) as [lo Hlo]; [now left | apply Hfalls; now left |].
    destruct (far_enough_ray (-1)) as [hi Hhi]; [now right | apply Hfalls; now right |].
    assert (Hinterval : forall t, lowest L t <-> within lo hi t).
    { intros t. now rewrite lowest_far_enough, Hlo, Hhi, within_past. }
    exists (pick Delta lo hi old), lo, hi. split; [| now split].
    exists (pick 0 lo hi old). apply Hinterval, within_past.
    pose proof (far_enough_one_way old (pick 0 lo hi old) Hold) as Hone. rewrite Hlo, Hhi in Hone.
    destruct lo, hi; simpl in *; intuition lra.
  Qed.
End Line.
