(** * Finite sums, updates of one entry, and piecewise-linear arithmetic *)

From Coq Require Import Lia Lra.
From CoordinateLP Require Import Statement.

(** Splits each maximum, minimum, absolute value and test of a sign into its
    linear pieces, and solves every piece by linear arithmetic. Sums stay whole. *)
Ltac piecewise :=
  repeat match goal with
  | |- context [sum ?n ?f] => let total := fresh "total" in set (total := sum n f) in *
  end;
  unfold by_sign, Rmax, Rmin, Rabs in *;
  repeat match goal with
  | |- context [if ?test then _ else _] =>
      lazymatch test with context [if _ then _ else _] => fail | _ => destruct test end
  end; lra.

(** ** Sums *)

Lemma sum_nonneg n f : (forall i, (i < n)%nat -> 0 <= f i) -> 0 <= sum n f.
Proof. induction n; intros H; simpl; [lra | apply Rplus_le_le_0_compat; auto]. Qed.

Lemma sum_ext n f g : (forall i, (i < n)%nat -> f i = g i) -> sum n f = sum n g.
Proof. induction n; intros H; simpl; f_equal; auto. Qed.

Lemma sum_zero n f : (forall i, (i < n)%nat -> f i = 0) -> sum n f = 0.
Proof. induction n as [| n IH]; intros H; simpl; [| rewrite IH, H by auto]; ring. Qed.

Lemma sum_plus n f g : \sum_(i < n) (f i + g i) = sum n f + sum n g.
Proof. induction n; simpl; lra. Qed.

Lemma sum_minus n f g : \sum_(i < n) (f i - g i) = sum n f - sum n g.
Proof. induction n; simpl; lra. Qed.

Lemma sum_scale n f c : sum n f * c = \sum_(i < n) f i * c.
Proof. induction n; simpl; lra. Qed.

Lemma sum_swap n p (f : matrix) :
  \sum_(i < n) \sum_(j < p) f i j = \sum_(j < p) \sum_(i < n) f i j.
Proof.
  induction n as [| n IH]; simpl.
  - now rewrite sum_zero.
  - now rewrite sum_plus, IH.
Qed.

Lemma sum_le n f g : (forall i, (i < n)%nat -> f i <= g i) -> sum n f <= sum n g.
Proof. induction n; intros H; simpl; [lra | apply Rplus_le_compat; auto]. Qed.

Lemma sum_split k l f : sum (k + l) f = sum k f + \sum_(i < l) f (k + i)%nat.
Proof.
  induction l as [| l IH]; [rewrite Nat.add_0_r | rewrite Nat.add_succ_r]; simpl; lra.
Qed.

Lemma sum_single i n f :
  (i < n)%nat -> (forall k, (k < n)%nat -> k <> i -> f k = 0) -> sum n f = f i.
Proof.
  induction n as [| n IH]; intros Hi Hzero; [lia | simpl].
  destruct (Nat.eq_dec n i) as [-> | Hne].
  - rewrite sum_zero; [ring |]. intros k Hk. apply Hzero; lia.
  - rewrite IH, (Hzero n) by (auto || lia). ring.
Qed.

Lemma term_le_sum i n f :
  (i < n)%nat -> (forall k, (k < n)%nat -> 0 <= f k) -> f i <= sum n f.
Proof.
  induction n as [| n IH]; intros Hi Hpos; [lia | simpl].
  assert (0 <= sum n f /\ 0 <= f n) by (split; [apply sum_nonneg |]; auto).
  destruct (Nat.eq_dec n i) as [-> | Hne]; [lra |].
  assert (f i <= sum n f) by (apply IH; auto; lia). lra.
Qed.

(** A search over finitely many indices needs no excluded middle. *)
Lemma search n (Found Other : nat -> Prop) : (forall i, Found i \/ Other i) ->
  (exists i, (i < n)%nat /\ Found i) \/ (forall i, (i < n)%nat -> Other i).
Proof.
  intros Hcases. induction n as [| n [(i & Hi & Hfound) | Hnone]].
  - right. lia.
  - left. exists i. auto.
  - destruct (Hcases n) as [Hfound | Hother]; [left; exists n; auto | right].
    intros i Hi. destruct (Nat.eq_dec i n) as [-> | Hne]; [exact Hother | apply Hnone; lia].
Qed.

(** The product u' M x, summed by columns and by rows. *)
Lemma sum_transpose n p (M : matrix) (u x : vector) :
  \sum_(j < p) (\sum_(i < n) M i j * u i) * x j = \sum_(i < n) (\sum_(j < p) M i j * x j) * u i.
Proof.
  transitivity (\sum_(j < p) \sum_(i < n) M i j * u i * x j).
  - apply sum_ext; intros j _. apply sum_scale.
  - rewrite sum_swap. apply sum_ext; intros i _.
    rewrite sum_scale. apply sum_ext; intros j _. ring.
Qed.

(** ** Updates *)

Lemma update_same u i t : update u i t i = t.
Proof. unfold update. now destruct (Nat.eq_dec i i). Qed.

Lemma update_other u i t k : k <> i -> update u i t k = u k.
Proof. unfold update. now destruct (Nat.eq_dec k i). Qed.

Lemma sum_update (f : nat -> R -> R) n u i t : (i < n)%nat ->
  \sum_(k < n) f k (update u i t k) = \sum_(k < n) f k (u k) + (f i t - f i (u i)).
Proof.
  induction n as [| n IH]; intros Hi; [lia | simpl].
  destruct (Nat.eq_dec n i) as [-> | Hne].
  - rewrite update_same, (sum_ext i _ (fun k => f k (u k))); [ring |].
    intros k Hk. now rewrite update_other by lia.
  - rewrite IH, update_other by lia. ring.
Qed.

Lemma dot_update n (c u : vector) i t : (i < n)%nat ->
  \sum_(k < n) c k * update u i t k = \sum_(k < n) c k * u k + c i * (t - u i).
Proof. intros Hi. rewrite (sum_update (fun k t => c k * t)) by exact Hi. ring. Qed.

Lemma within_update n (lo hi : nat -> bound) u i t :
  (forall k, (k < n)%nat -> within (lo k) (hi k) (u k)) -> within (lo i) (hi i) t ->
  forall k, (k < n)%nat -> within (lo k) (hi k) (update u i t k).
Proof. intros Hu Ht k Hk. unfold update. destruct (Nat.eq_dec k i) as [-> | _]; auto. Qed.
