(** A set or an operator is described by a formula in its coordinates. Claims about inclusion and
    convexity are then questions for the checker, and so is the elimination of a variable. *)

From Monocycle Require Export Refutation.
Open Scope R_scope.

(** A way to make the elements of X from coordinates. *)
Record space (X : Type) := Space {
  width : nat;
  build : vec -> X;
  build_injective : forall a b, build a = build b -> a = b
}.
Arguments width {X}.
Arguments build {X}.

Definition vectors (d : nat) : space vec := Space vec d (fun c => c) (fun a b E => E).

Definition halves (d : nat) (c : vec) : point := firstn d c ↦ skipn d c.

Lemma halves_injective d a b : halves d a = halves d b -> a = b.
Proof. intros [= F S]. now rewrite <- (firstn_skipn d a), F, S, firstn_skipn. Qed.

Definition pairs (d : nat) : space point := Space point (d + d) (halves d) (halves_injective d).

Lemma halves_app x u : halves (length x) (x ++ u) = x ↦ u.
Proof. unfold halves. induction x as [|s x IH]; simpl; [easy|]. now injection IH as -> ->. Qed.

Lemma split_vector (c : vec) m n :
  length c = (m + n)%nat -> exists x u, c = x ++ u /\ length x = m /\ length u = n.
Proof.
  revert c. induction m as [|m IH]; intros c L; [now exists [], c|].
  destruct c as [|s c]; [easy|]. destruct (IH c) as (x & u & -> & <- & U); [simpl in L; lia|].
  now exists (s :: x), u.
Qed.

Section Described.
  Context {X : Type} (s : space X).

  Definition solutions (f : formula) : X -> Prop :=
    fun z => exists c, z = build s c /\ length c = width s /\ holds c f.

  Definition describes (f : formula) (A : X -> Prop) := forall z, A z <-> solutions f z.

  Lemma describes_solutions f : describes f (solutions f).
  Proof. now intros z. Qed.

  Theorem subset_by f g A B c : describes f A -> describes g B -> entails f g c = true -> A ⊆ B.
  Proof.
    intros F G C z (e & E & L & H)%F. apply G. exists e. eauto using entails_sound.
  Qed.

  Theorem described_anew f g A there back :
    describes f A -> entails f g there && entails g f back = true -> describes g A.
  Proof.
    intros F C z. checks. split; [eapply (subset_by f g)|eapply (subset_by g f)];
      eauto using describes_solutions.
  Qed.

  Theorem described_union f g A B : describes f A -> describes g B -> describes (Or f g) (A ∪ B).
  Proof. intros F G z. unfold union. rewrite (F z), (G z). unfold solutions. simpl. firstorder. Qed.

  (** ** Single points *)

  Definition element (c : list Q) := build s (map Q2R c).

  Definition contains (f : formula) (c : list Q) :=
    (length c =? width s)%nat && evident (At (fractions c) f).

  Theorem member_by f A c : describes f A -> contains f c = true -> A (element c).
  Proof.
    unfold contains. intros F C. checks. apply F. exists (map Q2R c). rewrite length_of_map.
    do 2 (split; [easy|]). rewrite <- (values_fractions []), <- holds_at. now apply evident_holds.
  Qed.

  Theorem absent_by f A c : describes f A -> contains (Not f) c = true -> ~ A (element c).
  Proof.
    intros F C (a & E & _ & H)%F.
    destruct (member_by _ _ _ (describes_solutions _) C) as (b & E' & _ & N).
    rewrite E in E'. apply build_injective in E' as <-. now apply holds_not in N.
  Qed.

  Theorem not_subset_by f g A B c :
    describes f A -> describes g B -> contains f c && contains (Not g) c = true -> ~ A ⊆ B.
  Proof. intros F G C S. checks. eapply absent_by, S, member_by; eauto. Qed.
End Described.

Notation listed d points := (map (element (pairs d)) points).

Lemma describes_set d f S :
  describes (vectors d) f S <-> forall x, S x <-> length x = d /\ holds x f.
Proof.
  enough (E : forall x, solutions (vectors d) f x <-> length x = d /\ holds x f).
  { unfold describes. now setoid_rewrite E. }
  intros x. split; [now intros (c & -> & H)|now exists x].
Qed.

Lemma describes_operator d f T : describes (pairs d) f T <->
  forall x u, T (x ↦ u) <-> length x = d /\ length u = d /\ holds (x ++ u) f.
Proof.
  enough (E : forall x u, solutions (pairs d) f (x ↦ u) <->
                          length x = d /\ length u = d /\ holds (x ++ u) f).
  { split; [intros F x u; rewrite <- E; apply F|intros F [x u]; rewrite E; apply F]. }
  intros x u. split.
  - intros (c & E & (y & v & -> & <- & V)%split_vector & H). simpl in E.
    rewrite halves_app in E. now injection E as -> ->.
  - intros (<- & U & H). exists (x ++ u). simpl. now rewrite halves_app, length_of_app, U.
Qed.

Lemma described_within d f T : describes (pairs d) f T -> T ⊆ everything d.
Proof. rewrite describes_operator. now intros F [x u] (X & U & _)%F. Qed.

Theorem not_equal_left {X} (A B : X -> Prop) : ~ A ⊆ B -> ~ A ≡ B.
Proof. now intros N []. Qed.

Theorem not_equal_right {X} (A B : X -> Prop) : ~ B ⊆ A -> ~ A ≡ B.
Proof. now intros N []. Qed.

Theorem not_not (P : Prop) : P -> ~ ~ P.
Proof. auto. Qed.

(** * Eliminating variables *)

(** [shadow] follows from a formula, and from it follows the formula with one of the [witnesses]
    for the variables that are eliminated. *)
Record projection := Projection {
  shadow : formula;
  forth : certificate;
  witnesses : list (list poly);
  back : certificate
}.

(** The first m variables stay, and the next n go. *)
Definition projects (m n : nat) (f : formula) (p : projection) :=
  forallb (fun w => length w =? n)%nat (witnesses p)
  && entails f (At (variables 0 m) (shadow p)) (forth p)
  && entails (shadow p) (Any (map (fun w => At (variables 0 m ++ w) f) (witnesses p))) (back p).

Lemma projects_sound m n f p : projects m n f p = true -> forall z, length z = m ->
  holds z (shadow p) <-> exists v, length v = n /\ holds (z ++ v) f.
Proof.
  intros [[W F]%andb_true_iff B]%andb_true_iff z Z. checks. split.
  - intros (w & I%W & H)%(entails_sound _ _ _ B)%holds_any. checks. exists (values z w).
    evaluate. now rewrite values_all in H.
  - intros (v & _ & H%(entails_sound _ _ _ F)). evaluate. now rewrite values_front in H.
Qed.

Theorem described_dom d f T p : describes (pairs d) f T -> projects d d f p = true ->
  describes (vectors d) (shadow p) (dom T).
Proof.
  rewrite describes_operator, describes_set. intros F P x. unfold dom. setoid_rewrite F.
  pose proof (projects_sound _ _ _ _ P x) as E. split; [intros (u & X & H)|intros [X H]].
  - rewrite (E X). eauto.
  - apply (E X) in H as [u H]. eauto.
Qed.

Theorem described_ran d f T p : describes (pairs d) f T ->
  projects d d (At (variables d d ++ variables 0 d) f) p = true ->
  describes (vectors d) (shadow p) (ran T).
Proof.
  intros F. apply (described_dom d _ (fun z => T (snd z ↦ fst z))).
  rewrite describes_operator in *. intros u x. simpl. rewrite F. evaluate.
  split; intros (A & B & H); [now rewrite values_front, values_back|].
  now rewrite values_front, values_back in H.
Qed.

(** * Convexity *)

Definition Fraction t := And (AtMost (whole 0) t) (AtMost t (whole 1)).

Lemma holds_fraction e t : holds e (Fraction t) <-> 0 <= eval e t <= 1.
Proof. simpl. evaluate. lra. Qed.

Definition stays_inside d f :=
  let t := variable 0 in let a := variables 1 d in let b := variables (1 + d) d in
  entails (And (Fraction t) (And (At a f) (At b f))) (At (vmix t a b) f).

Theorem convex_by d f S c : describes (vectors d) f S -> stays_inside d f c = true -> is_convex S.
Proof.
  rewrite describes_set. intros F C a b t [A FA]%F [B FB]%F T. apply F.
  rewrite length_add, !length_scale. split; [lia|].
  apply entails_sound with (e := t :: a ++ b) in C.
  all: cbn [holds] in *; rewrite ?holds_fraction; evaluate.
  all: rewrite (values_variables _ [t] a b), (values_back (t :: a) b) in *; simpl; auto.
Qed.

Theorem not_convex_by d f S a b : describes (vectors d) f S ->
  contains (vectors d) f a && contains (vectors d) f b
  && evident (Not (At (vmix (Const (1 # 2)) (fractions a) (fractions b)) f)) = true ->
  ~ is_convex S.
Proof.
  intros F [[A B]%andb_true_iff N]%andb_true_iff C. apply evident_holds with (e := []) in N.
  evaluate. apply N. apply (member_by _ _ _ _ F) in A, B. rewrite describes_set in F.
  apply F, C; auto. unfold eval, Q2R. simpl. lra.
Qed.
