(** Formulas for sums, multiples, products and inverses, and for the sets of an operator. *)

From Monocycle Require Export Operations.
Open Scope R_scope.

Theorem described_intersection {X} (s : space X) f g A B :
  describes s f A -> describes s g B -> describes s (And f g) (intersection A B).
Proof.
  intros F G z. unfold intersection. rewrite (F z), (G z). split; [|firstorder].
  intros [(a & -> & L & H) (b & ->%build_injective & _ & K)]. now exists b.
Qed.

(** The number that a list of one holds. *)
Definition lone (q : list Q) := Const (hd 0%Q q).

Lemma eval_lone e q : eval e (lone q) = hd 0 (element (vectors 1) q).
Proof. destruct q; [apply whole_real|easy]. Qed.

Section Algebra.
  Variable d : nat.

  (** Four vectors in a row. *)
  Let X := variables 0 d.
  Let W := variables d d.
  Let P := variables (d + d) d.
  Let Q := variables (d + d + d) d.

  Theorem described_inverse f T :
    describes (pairs d) f T -> describes (pairs d) (At (W ++ X) f) (inverse T).
  Proof.
    rewrite !describes_operator. intros F x u. unfold inverse, X, W. cbn [fst snd]. rewrite F.
    evaluate. split; intros (A & B & H); now rewrite values_front, values_back in *.
  Qed.

  Theorem described_restrict f g T S : describes (pairs d) f T -> describes (vectors d) g S ->
    describes (pairs d) (And (At (X ++ W) f) (At X g)) (restrict T S).
  Proof.
    rewrite !describes_operator, describes_set. intros F G x u. unfold restrict, X, W.
    cbn [fst holds]. rewrite F, G. evaluate.
    split; [intros [(A & B & H) [_ K]]|intros (A & B & H & K)];
      now rewrite ?values_front, ?values_back in *.
  Qed.

  Theorem described_fixed f T :
    describes (pairs d) f T -> describes (vectors d) (At (X ++ X) f) (fixed T).
  Proof.
    rewrite describes_operator, describes_set. intros F x. unfold fixed, X. rewrite F. evaluate.
    split; intros [A H]; now rewrite values_all in *.
  Qed.

  Theorem described_zer f T : describes (pairs d) f T ->
    describes (vectors d) (At (X ++ wholes (repeat 0%Z d)) f) (zer T).
  Proof.
    rewrite describes_operator, describes_set. intros F x. unfold zer, X. rewrite F. evaluate.
    assert (Z : forall n, reals (repeat 0%Z n) = repeat 0 n) by (induction n; simpl; congruence).
    rewrite Z, repeat_length. split; intros [A H]; rewrite values_all in * by easy; now rewrite A in *.
  Qed.

  (** An operator whose points are those for which two more vectors meet a formula. *)
  Lemma described_by_two g T p :
    (forall x w, T (x ↦ w) <-> length x = d /\ length w = d /\
       exists a b, length a = d /\ length b = d /\ g x w a b) ->
    forall f, (forall e, holds e f <-> g (values e X) (values e W) (values e P) (values e Q)) ->
    projects (d + d) (d + d) f p = true -> describes (pairs d) (shadow p) T.
  Proof.
    intros G f F C. apply describes_operator. intros x w. rewrite G.
    pose proof (projects_sound _ _ _ _ C (x ++ w)) as Shadow. rewrite length_of_app in Shadow.
    assert (E : forall a b, length x = d -> length w = d -> length a = d -> length b = d ->
      holds ((x ++ w) ++ a ++ b) f <-> g x w a b).
    { intros a b A B L M. destruct (values_four d x w a b A B L M) as (E1 & E2 & E3 & E4).
      rewrite F. unfold X, W, P, Q. now rewrite E1, E2, E3, E4. }
    split; intros (A & B & H); do 2 (split; [easy|]).
    - destruct H as (a & b & L & M & H). apply Shadow; [lia|]. exists (a ++ b).
      rewrite length_of_app, E by easy. split; [lia|easy].
    - apply Shadow in H as (v & (a & b & -> & L & M)%split_vector & H); [|lia].
      exists a, b. now rewrite <- E.
  Qed.

  Ltac spell := intros e; cbn [holds]; evaluate; rewrite ?eval_lone; reflexivity.
  Ltac sizes := subst; rewrite ?length_add, ?length_scale; (easy || lia).

  Theorem described_plus f g A B p : describes (pairs d) f A -> describes (pairs d) g B ->
    projects (d + d) (d + d) (And (At (X ++ P) f) (And (At (X ++ Q) g) (Same W (vadd P Q)))) p = true ->
    describes (pairs d) (shadow p) (operator_sum A B).
  Proof.
    rewrite 2 describes_operator. intros F G.
    apply (described_by_two (fun x w a b => holds (x ++ a) f /\ holds (x ++ b) g /\ w = a ⊕ b));
      [|spell].
    intros x w. unfold operator_sum, set_sum, image. cbn [fst snd].
    setoid_rewrite F. setoid_rewrite G. split; [|firstorder].
    intros (a & b & (L & M & H) & (_ & N & K) & E). split; [easy|]. split; [sizes|eauto 8].
  Qed.

  Theorem described_compose f g A B p : describes (pairs d) f A -> describes (pairs d) g B ->
    projects (d + d) (d + d) (And (At (Q ++ W) f) (And (At (X ++ P) g) (Same P Q))) p = true ->
    describes (pairs d) (shadow p) (composition A B).
  Proof.
    rewrite 2 describes_operator. intros F G.
    apply (described_by_two (fun x w a b => holds (b ++ w) f /\ holds (x ++ a) g /\ a = b));
      [|spell].
    intros x w. unfold composition. cbn [fst snd]. setoid_rewrite F. setoid_rewrite G. split.
    - intros (y & (L & M & H) & _ & N & K). eauto 12.
    - intros (L & M & a & b & N & _ & H & K & <-). eauto 12.
  Qed.

  Theorem described_multiple f T c q p : describes (pairs d) f T -> c = element (vectors 1) q ->
    projects (d + d) (d + d)
      (And (At (P ++ Q) f) (And (Same X P) (Same W (vscale (lone q) Q)))) p = true ->
    describes (pairs d) (shadow p) (multiple (hd 0 c) T).
  Proof.
    rewrite describes_operator. intros F ->. set (k := hd 0 _).
    apply (described_by_two (fun x w a b => holds (a ++ b) f /\ x = a /\ w = k • b)); [|spell].
    intros x w. unfold multiple, scaled, image. cbn [fst snd]. setoid_rewrite F. split.
    - intros (b & (L & M & H) & E). split; [easy|]. split; [sizes|eauto 8].
    - intros (L & _ & a & b & _ & M & H & <- & E). eauto 8.
  Qed.

  Theorem described_resolvent f T c q p : describes (pairs d) f T -> c = element (vectors 1) q ->
    projects (d + d) (d + d)
      (And (At (P ++ Q) f) (And (Same X (vadd P (vscale (lone q) Q))) (Same W P))) p = true ->
    describes (pairs d) (shadow p) (resolvent (hd 0 c) T).
  Proof.
    rewrite describes_operator. intros F ->. set (k := hd 0 _).
    apply (described_by_two (fun x w a b => holds (a ++ b) f /\ x = a ⊕ k • b /\ w = a)); [|spell].
    intros x w. unfold resolvent. cbn [fst snd]. setoid_rewrite F. split.
    - intros (b & (L & M & H) & E). split; [sizes|eauto 9].
    - intros (_ & L & a & b & _ & M & H & E & <-). eauto 8.
  Qed.

  Theorem described_scaled f S c q p : describes (vectors d) f S -> c = element (vectors 1) q ->
    projects d d (And (At W f) (Same X (vscale (lone q) W))) p = true ->
    describes (vectors d) (shadow p) (scaled (hd 0 c) S).
  Proof.
    rewrite !describes_set. intros F -> C x. unfold scaled. setoid_rewrite F.
    pose proof (projects_sound _ _ _ _ C x) as Shadow. unfold X, W in *. cbn [holds] in Shadow. split.
    - intros (a & [L H] & E). assert (M : length x = d) by sizes. split; [easy|].
      apply Shadow; [easy|]. exists a. evaluate. now rewrite eval_lone, values_front, values_back.
    - intros [L (a & M & H)%Shadow]; [|easy]. exists a. evaluate.
      now rewrite eval_lone, values_front, values_back in H.
  Qed.

  Theorem described_minkowski f g A B p : describes (vectors d) f A -> describes (vectors d) g B ->
    projects d (d + d) (And (At W f) (And (At P g) (Same X (vadd W P)))) p = true ->
    describes (vectors d) (shadow p) (set_sum A B).
  Proof.
    rewrite !describes_set. intros F G C x. unfold set_sum. setoid_rewrite F. setoid_rewrite G.
    pose proof (projects_sound _ _ _ _ C x) as Shadow. cbn [holds] in Shadow.
    assert (V : forall a b, length x = d -> length a = d -> length b = d ->
      values (x ++ a ++ b) X = x /\ values (x ++ a ++ b) W = a /\ values (x ++ a ++ b) P = b).
    { intros a b L M N. unfold X, W, P. rewrite values_front, (values_variables _ x a b d d) by easy.
      rewrite app_assoc, values_back; rewrite ?length_of_app; (easy || lia). }
    split.
    - intros (a & b & [M H] & [N K] & E). assert (L : length x = d) by sizes. split; [easy|].
      apply Shadow; [easy|]. exists (a ++ b). destruct (V a b L M N) as (E1 & E2 & E3). evaluate.
      now rewrite E1, E2, E3, length_of_app, M, N.
    - intros [L (v & (a & b & -> & M & N)%split_vector & H)%Shadow]; [|easy]. exists a, b.
      destruct (V a b L M N) as (E1 & E2 & E3). evaluate. now rewrite E1, E2, E3 in H.
  Qed.
End Algebra.
