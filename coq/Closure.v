(** A formula for the closure: one without strict inequalities, from each of whose solutions a
    segment leads into the set. *)

From Monocycle Require Export Algebra.
Open Scope R_scope.

Lemma near_length r a b : near r a b -> length a = length b.
Proof. induction 1; simpl; auto. Qed.

Lemma near_wider r s a b : r <= s -> near r a b -> near s a b.
Proof. intros L. induction 1; constructor; (easy || lra). Qed.

Lemma near_app r a b x u : length a = length b -> near r (a ++ x) (b ++ u) -> near r a b /\ near r x u.
Proof.
  revert b. induction a as [|s a IH]; intros [|t b] L N; try easy; [split; [constructor|easy]|].
  inversion N. destruct (IH b); auto. split; [now constructor|easy].
Qed.

(** P holds of all vectors that are near enough. *)
Definition around (e : vec) (P : vec -> Prop) := exists r, 0 < r /\ forall v, near r e v -> P v.

Lemma around_both e (P Q S : vec -> Prop) :
  around e P -> around e Q -> (forall v, P v -> Q v -> S v) -> around e S.
Proof.
  intros (r & R & A) (s & T & B) H. exists (Rmin r s). split; [now apply Rmin_pos|]. intros v N.
  apply H; [apply A|apply B]; eapply near_wider, N; [apply Rmin_l|apply Rmin_r].
Qed.

Lemma continuous p : forall e r, 0 < r -> around e (fun v => - r < eval v p - eval e p < r).
Proof.
  induction p as [c|p P q Q]; intros e r R; [exists 1; simpl; split; intros; lra|].
  set (h := hd 0 e). set (k := eval e q). set (m := 3 + Rabs h + Rabs k).
  pose proof (Rabs_pos h). pose proof (Rabs_pos k).
  assert (exists s, 0 < s <= 1 /\ s * m <= r) as (s & S & M).
  { assert (E : r / m * m = r) by (unfold m; field; lra). exists (Rmin 1 (r / m)).
    unfold Rmin, m in *. destruct Rle_dec; nra. }
  apply (around_both e (fun v => - s < eval (tl v) p - eval (tl e) p < s /\ - s < hd 0 v - h < s)
           (fun v => - s < eval v q - k < s)); [|now apply Q|].
  - destruct (P (tl e) s) as (t & T & A); [easy|]. exists (Rmin s t). split; [now apply Rmin_pos|].
    pose proof (Rmin_l s t). intros v N. split.
    + apply A, (near_wider (Rmin s t)); [apply Rmin_r|]. destruct N; [constructor|easy].
    + unfold h. destruct N; simpl; lra.
  - intros v [A B] C. simpl. fold h k. set (a := hd 0 v - h) in *. set (b := eval v q - k) in *.
    replace (hd 0 v * eval v q) with (h * k + h * b + k * a + a * b) by (unfold a, b; ring).
    assert (- s <= a * b <= s) by nra.
    assert (- Rabs h * s <= h * b <= Rabs h * s) by (unfold Rabs; destruct Rcase_abs; nra).
    assert (- Rabs k * s <= k * a <= Rabs k * s) by (unfold Rabs; destruct Rcase_abs; nra).
    unfold m in M. lra.
Qed.

Fixpoint is_open (f : formula) : bool :=
  match f with
  | Atom strict p => strict || if constant p then true else false
  | And f g | Or f g => is_open f && is_open g
  end.

Lemma open_around f e : is_open f = true -> holds e f -> around e (fun v => holds v f).
Proof.
  induction f as [[] p|f F g G|f F g G]; simpl; intros C H; checks.
  - destruct (continuous p e _ H) as (r & R & A). exists r. split; [easy|]. intros v N%A. lra.
  - destruct (constant p) as [c|] eqn:E; [|easy]. exists 1. split; [lra|]. intros v _.
    now rewrite (constant_eval _ _ E) in *.
  - eapply around_both; [apply F|apply G|]; tauto.
  - destruct H as [H|H]; [apply F in H|apply G in H]; auto; apply (around_both _ _ _ _ H H); auto.
Qed.

Lemma short_step r a : 0 < r -> forall b, length a = length b ->
  exists s, 0 < s <= 1 /\ forall t, 0 < t <= s -> near r a ((1 - t) • a ⊕ t • b).
Proof.
  intros R. induction a as [|x a IH]; intros [|y b] L; try easy.
  - exists 1. split; [lra|constructor].
  - destruct (IH b) as (s & S & H); auto. pose proof (Rabs_pos (y - x)).
    assert (E : r / (1 + Rabs (y - x)) * (1 + Rabs (y - x)) = r) by (field; lra).
    set (k := r / _) in *. assert (0 < k) by nra.
    exists (Rmin s k). pose proof (Rmin_l s k). pose proof (Rmin_r s k).
    split; [split; [now apply Rmin_pos|lra]|]. intros t T. constructor; [|apply H; lra].
    assert (t * (1 + Rabs (y - x)) <= r) by nra. unfold Rabs in *. destruct Rcase_abs; nra.
Qed.

(** In a fraction t and a point: from each solution of a part, the way to its centre lies in f. *)
Definition leads_into n f (part : formula * list Q * certificate) :=
  let '(g, centre, proof) := part in let t := variable 0 in let z := variables 1 n in
  (length centre =? n)%nat &&
  entails (And (And (Positive t) (AtMost t (whole 1))) (At z g))
    (At (vmix t z (fractions centre)) f) proof.

Definition Limits (parts : list (formula * list Q * certificate)) :=
  Any (map (fun part => fst (fst part)) parts).

Definition closes n f parts above :=
  is_open (Not (Limits parts)) && entails f (Limits parts) above && forallb (leads_into n f) parts.

Lemma closes_sound n f parts above z : closes n f parts above = true ->
  set_closure (fun y => length y = n /\ holds y f) z <-> length z = n /\ holds z (Limits parts).
Proof.
  intros [[Open Above]%andb_true_iff Leads]%andb_true_iff. split.
  - intros H. split; [destruct (H 1) as (y & [L _] & N%near_length); (lra || lia)|].
    destruct (holds_or_not z (Limits parts)) as [G|(r & (y & [_ F] & N)%H & A)%open_around]; auto.
    apply A, holds_not in N. destruct N. now apply (entails_sound _ _ _ Above).
  - intros [L ([[g centre] proof] & I & G)%holds_any] r R. checks. apply Leads in I.
    apply andb_true_iff in I as [M%Nat.eqb_eq C].
    destruct (short_step r z R (map Q2R centre)) as (t & T & N); [now rewrite length_of_map, M|].
    eexists. split; [|apply (N t); lra]. rewrite length_add, !length_scale, length_of_map.
    split; [lia|]. apply entails_sound with (e := t :: z) in C.
    all: cbn [holds Positive admits] in *; rewrite ?holds_at_most; evaluate.
    all: now rewrite (values_back [t] z) in *.
Qed.

Theorem described_set_closure d f S parts above : describes (vectors d) f S ->
  closes d f parts above = true -> describes (vectors d) (Limits parts) (set_closure S).
Proof.
  rewrite !describes_set. intros F C x. rewrite <- (closes_sound _ _ _ _ x C).
  unfold set_closure. now setoid_rewrite F.
Qed.

Theorem described_closure d f T parts above : describes (pairs d) f T ->
  closes (d + d) f parts above = true -> describes (pairs d) (Limits parts) (closure T).
Proof.
  rewrite !describes_operator. intros F C x u. pose proof (closes_sound _ _ _ _ (x ++ u) C) as E.
  rewrite length_of_app in E. split.
  - intros H. destruct (H 1) as ([y v] & (Y & V & _)%F & A%near_length & B%near_length); [lra|].
    simpl in A, B. do 2 (split; [lia|]). apply E. intros r ([a b] & (L & M & K)%F & N & O)%H.
    exists (a ++ b). rewrite length_of_app. split; [split; [lia|easy]|now apply Forall2_app].
  - intros (X & U & H) r R.
    destruct (proj2 E ltac:(split; [lia|easy]) r R) as (c & [(y & v & -> & Y & V)%split_vector K] & N).
    exists (y ↦ v). split; [now apply F|]. apply near_app; [simpl; lia|easy].
Qed.
