(** Monotonicity and maximality, for operators of any kind. *)

From Monocycle Require Export Descriptions.
Open Scope R_scope.

(** * Paths *)

Definition link (a b : point) := ⟨fst b, snd a⟩ - ⟨fst a, snd a⟩.

Lemma path_nil a b : path_sum a [] b = link a b.
Proof. unfold link. simpl. bilinear. lra. Qed.

Lemma path_cons a z l b : path_sum a (z :: l) b = link a z + path_sum z l b.
Proof. now rewrite <- path_nil. Qed.

Lemma path_app a l z r b : path_sum a (l ++ z :: r) b = path_sum a l z + path_sum z r b.
Proof. revert a. induction l as [|y l IH]; intros a; simpl; rewrite ?IH; lra. Qed.

Theorem monotone_subset p (T U : operator) :
  T ⊆ U -> p_cyclically_monotone p U -> p_cyclically_monotone p T.
Proof. intros S M z Z l L. apply M; auto. revert L. now apply Forall_impl. Qed.

(** Repeating a point adds nothing to the sum. *)
Theorem monotone_shorter p q T :
  p_cyclically_monotone p T -> (q <=? p)%nat = true -> p_cyclically_monotone q T.
Proof.
  intros M L%Nat.leb_le. induction L as [|p _ IH]; auto. apply IH. intros z Z l L <-.
  specialize (M z Z (z :: l) (Forall_cons z Z L) eq_refl). rewrite path_cons in M.
  unfold link in M. lra.
Qed.

(** Heights that rise by at least each link leave no room for a positive cycle (Rockafellar). *)
Theorem by_heights (T : operator) (height : point -> R -> Prop) :
  (forall z, T z -> exists h, height z h) ->
  (forall a s b t, height a s -> height b t -> link a b <= t - s) -> cyclically_monotone T.
Proof.
  intros Has Rises p z [t Z]%Has l L _.
  enough (G : forall a s, height a s -> path_sum a l z <= t - s) by (specialize (G z t Z); lra).
  induction L as [|y l [r Y]%Has _ IH]; intros a s A; [rewrite path_nil; eauto|].
  rewrite path_cons. specialize (IH y r Y). specialize (Rises a s y r A Y). lra.
Qed.

(** * On the line, pairs decide *)

Lemma greatest (key : point -> R) l : forall z, exists m, In m (z :: l) /\
  forall y, In y (z :: l) -> key y <= key m.
Proof.
  induction l as [|a l IH]; intros z; [exists z; split; [now left|intros y [<-|[]]; lra]|].
  destruct (IH a) as (m & I & M). destruct (Rle_dec (key z) (key m)); [exists m|exists z];
    (split; [simpl in *; tauto|intros y [<-|Y%M]; lra]).
Qed.

(** Leaving out the greatest point of a cycle does not lower its sum. *)
Theorem on_the_line f T : describes (pairs 1) f T -> monotone T -> cyclically_monotone T.
Proof.
  intros D%described_within M. set (key := fun z : point => hd 0 (fst z) + hd 0 (snd z)).
  assert (Skip : forall a m c, T a -> T m -> T c -> key a <= key m -> key c <= key m ->
                 link a m + link m c <= link a c).
  { intros a m c A Z C. generalize (M m Z [a] ltac:(auto) eq_refl) (M m Z [c] ltac:(auto) eq_refl).
    rewrite !path_cons, !path_nil. apply D in A as [], Z as [], C as [].
    destruct a as [[|x []] [|u []]]; try easy. destruct m as [[|y []] [|v []]]; try easy.
    destruct c as [[|z []] [|w []]]; try easy. unfold link, key. simpl. intros.
    assert (u <= v) by nra. assert (z <= y) by nra. nra. }
  intros p. induction p as [|p IH]; intros z Z l L E.
  { destruct l; [|easy]. rewrite path_nil. unfold link. lra. }
  assert (exists m r, path_sum z l z = path_sum m r m /\ length r = S p /\ T m /\
                      Forall (fun y => T y /\ key y <= key m) r) as (m & r & -> & R & Tm & Less).
  { destruct (greatest key l z) as (m & I & G). exists m.
    assert (A : Forall (fun y => T y /\ key y <= key m) (z :: l)).
    { rewrite Forall_forall in *. intros y Y. split; auto. destruct Y as [<-|]; auto. }
    destruct I as [<-|(a & b & ->)%in_split]; [exists l; now inversion A|]. exists (b ++ z :: a).
    rewrite !path_app, length_of_app in *.
    rewrite Forall_app, !Forall_cons_iff, Forall_app, Forall_cons_iff in *.
    simpl in *. repeat split; (tauto || lra || lia). }
  destruct Less as [|c r [C K] Less]; [easy|]. rewrite path_cons.
  assert (G : forall a, T a -> key a <= key m -> path_sum a r m + link m c <= path_sum a r c).
  { clear R. induction Less as [|y r [Y K'] _ IHr]; intros a A Ka; [rewrite !path_nil; auto|].
    rewrite !path_cons. specialize (IHr y Y K'). lra. }
  specialize (G c C K). enough (path_sum c r c <= 0) by lra. apply IH; auto.
  revert Less. now apply Forall_impl.
Qed.

(** * Cycles of points whose coordinates are polynomials *)

Definition symbol := (list poly * list poly)%type.
Definition meaning e (z : symbol) : point := values e (fst z) ↦ values e (snd z).
Definition flat (z : symbol) := fst z ++ snd z.

Definition plink (a b : symbol) := vdot (vsub (fst b) (fst a)) (snd a).

Fixpoint ppath (a : symbol) (l : list symbol) (b : symbol) : poly :=
  match l with [] => plink a b | z :: r => padd (plink a z) (ppath z r b) end.

Lemma eval_path e a l b :
  eval e (ppath a l b) = path_sum (meaning e a) (map (meaning e) l) (meaning e b).
Proof.
  revert a. induction l as [|z l IH]; intros a; simpl; unfold plink; evaluate; now rewrite ?IH.
Qed.

(** [count] points, whose coordinates are the variables from [first] on. *)
Fixpoint symbols (d first count : nat) : list symbol :=
  match count with
  | O => []
  | S k => (variables first d, variables (first + d) d) :: symbols d (first + d + d) k
  end.

Lemma meaning_symbols d l : Forall (everything d) l -> forall before,
  map (meaning (before ++ flat_map (fun z => fst z ++ snd z) l))
    (symbols d (length before) (length l)) = l.
Proof.
  induction 1 as [|[x u] l [X U] _ IH]; intros before; [easy|]. simpl in *. f_equal.
  - unfold meaning. simpl.
    f_equal; [eapply (values_variables _ before)|eapply (values_variables _ (before ++ x))];
      rewrite <- ?app_assoc, ?length_of_app; eauto.
  - specialize (IH ((before ++ x) ++ u)). rewrite !length_of_app, X, U, <- !app_assoc in *.
    exact IH.
Qed.

Definition no_positive_cycle d p f c :=
  match symbols d 0 (S p) with
  | z :: l =>
    entails (All (map (fun y => At (flat y) f) (z :: l))) (AtMost (ppath z l z) (whole 0)) c
  | [] => false
  end.

Theorem by_tuples d p f T c :
  describes (pairs d) f T -> no_positive_cycle d p f c = true -> p_cyclically_monotone p T.
Proof.
  intros F C z Z l L <-. apply (Forall_cons z Z) in L.
  pose proof (meaning_symbols d _ (Forall_impl _ (described_within _ _ _ F) L) []) as E.
  set (e := [] ++ _) in E. clearbody e. unfold no_positive_cycle in C. cbn [length] in E.
  destruct symbols as [|y r]; [easy|]. apply entails_sound with (e := e) in C.
  - injection E as <- <-. evaluate. now rewrite <- eval_path.
  - apply holds_all. intros a I. rewrite <- E, Forall_map, Forall_forall in L.
    rewrite describes_operator in F. apply L, F in I. unfold flat. now evaluate.
Qed.

(** ** A height that is a polynomial on each of some parts *)

Definition rises d (a b : formula * poly) c :=
  let x := variables 0 d in let u := variables d d in
  let y := variables (d + d) d in let v := variables (d + d + d) d in
  entails (And (At (x ++ u) (fst a)) (At (y ++ v) (fst b)))
    (AtMost (plink (x, u) (y, v)) (psub (compose (snd b) (y ++ v)) (compose (snd a) (x ++ u)))) c.

Fixpoint pairwise {X Y} (test : X -> Y -> bool) (a : list X) (b : list Y) : bool :=
  match a, b with
  | [], _ => true
  | x :: a, y :: b => test x y && pairwise test a b
  | _, [] => false
  end.

Lemma pairwise_each {X Y} (test : X -> Y -> bool) a : forall b, pairwise test a b = true ->
  forall x, In x a -> exists y, test x y = true.
Proof. induction a; intros [|y b]; try easy. simpl. intros C x [<-|I]; checks; eauto. Qed.

Theorem by_potential d f T parts cover proofs : describes (pairs d) f T ->
  entails f (Any (map fst parts)) cover
  && pairwise (fun a => pairwise (rises d a) parts) parts proofs = true ->
  cyclically_monotone T.
Proof.
  intros F [Cover Rises]%andb_true_iff. rewrite describes_operator in F.
  apply (by_heights T (fun z h => everything d z /\ exists a,
    In a parts /\ holds (fst z ++ snd z) (fst a) /\ h = eval (fst z ++ snd z) (snd a))).
  - intros [x u] (X & U & (a & I & H)%(entails_sound _ _ _ Cover)%holds_any)%F.
    eexists. split; [easy|]. eauto.
  - intros z s y t (Z & a & A & Ha & ->) (Y & b & B & Hb & ->).
    destruct (pairwise_each _ _ _ Rises _ A) as [row R].
    destruct (pairwise_each _ _ _ R _ B) as [c C].
    pose proof (meaning_symbols d [z; y] ltac:(auto) []) as E. set (e := [] ++ _) in E. clearbody e.
    injection E as <- <-. apply entails_sound with (e := e) in C; [|split; now evaluate].
    rewrite <- path_nil. unfold plink in C. now evaluate.
Qed.

(** ** A cycle with a positive sum *)

Definition constant_symbol d (c : list Q) : symbol :=
  (fractions (firstn d c), fractions (skipn d c)).

Lemma meaning_constant e d c : meaning e (constant_symbol d c) = element (pairs d) c.
Proof. unfold meaning. cbn. evaluate. unfold halves. now rewrite firstn_map, skipn_map. Qed.

Definition is_positive_cycle d f z l :=
  forallb (contains (pairs d) f) (z :: l) &&
  evident
    (Positive (ppath (constant_symbol d z) (map (constant_symbol d) l) (constant_symbol d z))).

Theorem not_monotone_by d p f T z l : describes (pairs d) f T ->
  is_positive_cycle d f z l && (length l <=? p)%nat = true -> ~ p_cyclically_monotone p T.
Proof.
  intros F [[C S]%andb_true_iff L]%andb_true_iff M. apply evident_holds with (e := []) in S. checks.
  pose proof (meaning_constant [] d) as E.
  cbn [holds Positive admits] in S. rewrite eval_path, map_map, E, (map_ext _ _ E) in S.
  apply Rlt_not_le in S. apply S, (monotone_shorter _ _ _ M L); [| |apply length_of_map].
  - eapply member_by, C; simpl; auto.
  - apply Forall_map, Forall_forall. intros c I. eapply member_by, C; simpl; auto.
Qed.

Theorem not_cyclic p T : ~ p_cyclically_monotone p T -> ~ cyclically_monotone T.
Proof. auto. Qed.

(** * Maximality *)

Theorem not_maximal_without d (property : operator -> Prop) T :
  ~ property T -> ~ maximal d property T.
Proof. now intros N []. Qed.

Theorem pairs_of_order n T : p_cyclically_monotone (S n) T -> monotone T.
Proof. intros M. now apply (monotone_shorter _ 1 _ M). Qed.

Theorem of_every_order p T : cyclically_monotone T -> p_cyclically_monotone p T.
Proof. auto. Qed.

Theorem maximal_by_polar d p T :
  p_cyclically_monotone p T -> polar d p T ⊆ T -> maximal d (p_cyclically_monotone p) T.
Proof.
  intros M P. split; [easy|]. intros U D N S z Z. apply P. split; auto.
  intros l L. apply N; auto. revert L. now apply Forall_impl.
Qed.

(** The point of T with the same sum as x ↦ u is monotonically related to it only if it is x ↦ u. *)
Lemma same_sum x : forall u y, length u = length x -> length y = length x ->
  let v := x ⊕ u ⊖ y in let gap := link (x ↦ u) (y ↦ v) + link (y ↦ v) (x ↦ u) in
  0 <= gap /\ (gap <= 0 -> y = x /\ v = u).
Proof.
  unfold link. cbn [fst snd]. induction x as [|a x IH]; intros [|b u] [|c y] U Y; try easy.
  - simpl. split; [lra|easy].
  - destruct (IH u y) as [G E]; auto. simpl. pose proof (Rle_0_sqr (c - a)) as Square.
    unfold Rsqr in Square.
    split; [lra|]. intros H. destruct E as [E1 E2]; [lra|].
    assert (c = a) by (apply Rminus_diag_uniq, Rsqr_0_uniq; unfold Rsqr; lra).
    split; f_equal; auto; lra.
Qed.

(** Every vector s is a sum x + u, with one of the [choices] for x. *)
Definition fills d f (choices : list (list poly)) c :=
  forallb (fun x => length x =? d)%nat choices &&
  entails Always (Any (map (fun x => At (x ++ vsub (variables 0 d) x) f) choices)) c.

(** The easy half of Minty's theorem. *)
Lemma minty d f T choices c :
  describes (pairs d) f T -> fills d f choices c = true -> polar d 1 T ⊆ T.
Proof.
  rewrite describes_operator. intros F [L C]%andb_true_iff [x u] [[X V] M]. simpl in X, V. checks.
  assert (Sum : length (x ⊕ u) = d) by (rewrite length_add; lia).
  apply entails_sound with (e := x ⊕ u) in C; [|simpl; evaluate; lra].
  apply holds_any in C as (w & W%L%Nat.eqb_eq & H). evaluate. rewrite values_all in H by easy.
  rewrite <- (length_values (x ⊕ u)) in W. set (y := values _ w) in *.
  assert (Y : T (y ↦ x ⊕ u ⊖ y)).
  { apply F. rewrite length_add, length_scale. repeat split; auto; lia. }
  specialize (M [y ↦ x ⊕ u ⊖ y] ltac:(auto) eq_refl). rewrite path_cons, path_nil in M.
  apply same_sum in M as [E1 E2]; try lia. now rewrite E2, E1 in Y.
Qed.

Theorem maximal_by_minty d f (property : operator -> Prop) T choices c :
  describes (pairs d) f T -> property T -> (forall U, property U -> monotone U) ->
  fills d f choices c = true -> maximal d property T.
Proof.
  intros F P Implies C. split; [easy|]. intros U D M%Implies.
  apply (maximal_by_polar d 1 T); eauto using minty. now apply Implies.
Qed.

(** Such an operator is its own polar, for each p for which it is monotone. *)
Theorem described_own_polar d n f T choices c :
  describes (pairs d) f T -> p_cyclically_monotone (S n) T -> fills d f choices c = true ->
  describes (pairs d) f (polar d (S n) T).
Proof.
  intros F M C z. rewrite <- (F z). split; [|split; [eapply described_within|]; eauto].
  intros [Z Related]. apply (minty _ _ _ _ _ F C). split; [easy|].
  clear M. induction n as [|n IH]; [easy|]. apply IH. intros l [|y r Y R] L; [easy|].
  specialize (Related (y :: y :: r) ltac:(auto) (f_equal S L)). rewrite !path_cons in *.
  unfold link in *. lra.
Qed.

(** The formula of a set with the solutions of another formula added. *)
Theorem described_with d f T g :
  describes (pairs d) f T -> describes (pairs d) (Or f g) (solutions (pairs d) (Or f g)).
Proof. intros _. apply describes_solutions. Qed.

(** T lies in a set that has the property and holds a point more. *)
Theorem not_maximal_by d f g (property : operator -> Prop) T c :
  describes (pairs d) f T -> property (solutions (pairs d) (Or f g)) ->
  contains (pairs d) (Or f g) c && contains (pairs d) (Not f) c = true -> ~ maximal d property T.
Proof.
  intros F P C [_ M]. checks. pose proof (describes_solutions (pairs d) (Or f g)) as G.
  eapply absent_by, M, member_by; eauto using described_within.
  intros z (e & E & L & Holds)%F. exists e. simpl. auto.
Qed.
