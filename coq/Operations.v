(** Formulas for the operators and sets that are made from others. *)

From Monocycle Require Export Generators Rules.
Open Scope R_scope.

Definition Among d (points : list (list Q)) :=
  Any (map (fun c => Same (variables 0 (d + d)) (fractions c)) points).

Definition fit d (points : list (list Q)) := forallb (fun c => length c =? d + d)%nat points.

Theorem described_among d l points : l = listed d points ->
  fit d points = true -> describes (pairs d) (Among d points) (among l).
Proof.
  unfold fit, among, Among. intros -> C z. checks. rewrite in_map_iff. split.
  - intros (c & <- & I). pose proof (C _ I). checks. exists (map Q2R c).
    rewrite length_of_map, holds_any.
    do 2 (split; [easy|]). exists c. evaluate. now rewrite values_all by now rewrite length_of_map.
  - intros (e & -> & L & (c & I & H)%holds_any). evaluate. rewrite values_all in H by easy.
    exists c. now subst.
Qed.

Theorem described_image d f T x c : describes (pairs d) f T -> x = element (vectors d) c ->
  (length c =? d)%nat = true ->
  describes (vectors d) (At (fractions c ++ variables 0 d) f) (image T x).
Proof.
  rewrite describes_operator, describes_set. intros F -> L u. checks. unfold image. rewrite F.
  cbn [element build vectors]. rewrite length_of_map. evaluate.
  split; [intros (_ & U & H)|intros [U H]]; now rewrite values_all in *.
Qed.

Definition Fibre d (points : list (list Q)) k :=
  match nth_error points k with
  | Some c => Same (variables 0 d) (fractions (firstn d c))
  | None => Never
  end.

Theorem described_step d p k l points f g : l = listed d points ->
  describes (pairs d) f (step d p l k) -> describes (pairs d) g (polar d p (step d p l k)) ->
  describes (pairs d) (Or f (And (Fibre d points k) g)) (step d p l (S k)).
Proof.
  intros -> F G. apply described_union; [easy|]. rewrite describes_operator in *. intros x u.
  rewrite G, map_map, nth_error_map. cbn [holds fst]. unfold Fibre.
  destruct (nth_error points k) as [c|]; [|simpl; evaluate; split; [easy|lra]].
  evaluate. cbn. rewrite firstn_map.
  split; [intros ([= E] & X & H)|intros (X & U & E & H)]; rewrite values_front in * by easy;
    intuition congruence.
Qed.

(** Four vectors in a row, as the variables see them. *)
Lemma values_four d (x y a b : vec) :
  length x = d -> length y = d -> length a = d -> length b = d -> let e := (x ++ y) ++ a ++ b in
  values e (variables 0 d) = x /\ values e (variables d d) = y /\
  values e (variables (d + d) d) = a /\ values e (variables (d + d + d) d) = b.
Proof.
  intros X Y A B.
  pose proof (meaning_symbols d [x ↦ y; a ↦ b] ltac:(now repeat constructor) []) as E.
  simpl in E. rewrite app_nil_r in E. now injection E.
Qed.

(** * Vertices *)

(** In x, a midpoint, and its two ends. *)
Definition Midpoints d f :=
  let x := variables 0 d in let a := variables (d + d) d in let b := variables (d + d + d) d in
  And (And (At (x ++ a) f) (At (x ++ b) f))
    (And (Not (Same a b)) (Same (variables d d) (vscale (Const (1 # 2)) (vadd a b)))).

(** The solutions of [g] are points and no midpoints;
    any other point has one of the pairs of [ends]. *)
Theorem described_vertices d p l k f g (ends : list (list poly * list poly)) inside extreme others :
  describes (pairs d) f (step d p l k) ->
  (length l =? k)%nat
  && forallb (fun e => (length (fst e) =? d)%nat && (length (snd e) =? d)%nat) ends
  && entails g f inside && entails (And (At (variables 0 (d + d)) g) (Midpoints d f)) Never extreme
  && entails f
       (Or g (Any (map (fun e => At (variables 0 (d + d) ++ flat e) (Midpoints d f)) ends)))
       others = true ->
  describes (pairs d) g (vertices d p l).
Proof.
  rewrite !describes_operator.
  intros F [[[[<-%Nat.eqb_eq Ends]%andb_true_iff Inside]%andb_true_iff Extreme]%andb_true_iff
    Others]%andb_true_iff.
  intros x u. unfold vertices, image. cbn [fst snd]. setoid_rewrite F.
  assert (Formula : forall a b, length x = d -> length u = d -> length a = d -> length b = d ->
    holds ((x ++ u) ++ a ++ b) (Midpoints d f) <->
    (holds (x ++ a) f /\ holds (x ++ b) f) /\ a <> b /\ u = (1 / 2) • (a ⊕ b)).
  { intros a b X U A B. destruct (values_four d x u a b X U A B) as (E1 & E2 & E3 & E4).
    unfold Midpoints. cbn [holds]. evaluate. now rewrite E1, E2, E3, E4. }
  split.
  - intros [(X & U & [G|(e & I & M)%holds_any]%(entails_sound _ _ _ Others)) N]; [easy|].
    destruct N. exists (values (x ++ u) (fst e)), (values (x ++ u) (snd e)). checks.
    apply Ends in I. checks.
    rewrite holds_at, values_app, values_all in M by (rewrite length_of_app; lia).
    unfold flat in M. rewrite values_app, Formula in M; rewrite ?length_values; tauto.
  - intros (X & U & G). split; [eauto using entails_sound|].
    intros (a & b & (_ & A & Ha) & (_ & B & Hb) & M).
    apply entails_sound with (e := (x ++ u) ++ a ++ b) in Extreme;
      [simpl in Extreme; evaluate; lra|].
    split; [|apply Formula; tauto].
    rewrite holds_at, values_front; [easy|rewrite length_of_app; lia].
Qed.

(** * Normals *)

(** A set as an operator with the value 0. Its cells are flat, so it has generators. *)
Definition level d (S : set) : operator := fun z => S (fst z) /\ snd z = reals (repeat 0%Z d).

Theorem described_level d f S : describes (vectors d) f S ->
  describes (pairs d)
    (And (At (variables 0 d) f) (Same (variables d d) (wholes (repeat 0%Z d)))) (level d S).
Proof.
  rewrite describes_set, describes_operator. intros F x u. unfold level. cbn [fst snd holds].
  rewrite F. evaluate. split.
  - intros [[X H] E].
    assert (U : length u = d)
      by (rewrite E; unfold reals; now rewrite length_of_map, repeat_length).
    now rewrite values_front, values_back.
  - intros (X & U & H). now rewrite values_front, values_back in H.
Qed.

(** In x, the sum, and its two parts: first the value and then the normal. *)
Definition Normals d f G :=
  let x := variables 0 d in let u := variables (d + d) d in let n := variables (d + d + d) d in
  And (And (At (x ++ u) f) (Same (variables d d) (vadd u n)))
    (All (map (Under n [] 0 (vdot x n)) G)).

Theorem described_normals d f G T p : describes (pairs d) f T ->
  spans G (level d (dom T)) -> reaches G (level d (dom T)) ->
  projects (d + d) (d + d) (Normals d f G) p = true ->
  describes (pairs d) (shadow p) (with_normals T).
Proof.
  rewrite !describes_operator. intros F S R P x w.
  assert (Normal : forall n, (forall y, dom T y -> ⟨y ⊖ x, n⟩ <= 0) <->
    Forall (under n [] 0 0 ⟨x, n⟩) G).
  { intros n. split.
    - intros H. apply R. intros z [Y%H _]. unfold score. bilinear. simpl. lra.
    - intros H y Y. pose proof (spans_bound _ _ _ _ _ _ S H (y, _) (conj Y eq_refl)) as B.
      unfold score in B. bilinear. simpl in B. lra. }
  assert (Formula : forall u n, length x = d -> length w = d -> length u = d -> length n = d ->
    holds ((x ++ w) ++ u ++ n) (Normals d f G) <->
    (holds (x ++ u) f /\ w = u ⊕ n) /\ Forall (under n [] 0 0 ⟨x, n⟩) G).
  { intros u n X W U N. destruct (values_four d x w u n X W U N) as (E1 & E2 & E3 & E4).
    unfold Normals. cbn [holds]. rewrite holds_under. evaluate. now rewrite E1, E2, E3, E4. }
  pose proof (projects_sound _ _ _ _ P (x ++ w)) as Shadow. rewrite length_of_app in Shadow. split.
  - intros (u & n & (X & U & H)%F & E & N & Is%Normal). cbn [fst snd] in *.
    assert (W : length w = d) by (rewrite E, length_add; lia). do 2 (split; [easy|]).
    apply Shadow; [lia|]. exists (u ++ n).
    rewrite length_of_app, Formula; repeat split; (easy || lia).
  - intros (X & W & (v & (u & n & -> & U & N)%split_vector & H)%Shadow); [|lia].
    apply Formula in H as [[H E] Is]; auto. exists u, n. cbn [fst snd]. rewrite F, Normal.
    repeat split; (easy || lia).
Qed.

(** * Segments *)

Definition mix_of d t (ends : list Q * list Q) : symbol :=
  let a := constant_symbol d (fst ends) in let b := constant_symbol d (snd ends) in
  (vmix t (fst a) (fst b), vmix t (snd a) (snd b)).

(** In the point, and the fraction of the way. *)
Definition Segments d (points : list (list Q)) :=
  let t := variable (d + d) in
  And (Fraction t) (Any (map (fun ends =>
    And (Same (variables 0 d) (fst (mix_of d t ends)))
      (Same (variables d d) (snd (mix_of d t ends))))
    (combine points (tl points ++ points)))).

Lemma combine_maps {X Y} (f : X -> Y) a : forall b,
  combine (map f a) (map f b) = map (fun ends => (f (fst ends), f (snd ends))) (combine a b).
Proof. induction a as [|x a IH]; intros [|y b]; simpl; now rewrite ?IH. Qed.

Lemma listed_within d points : fit d points = true -> among (listed d points) ⊆ everything d.
Proof. intros F. eapply described_within, described_among, F. easy. Qed.

Theorem described_segments d l points p : l = listed d points ->
  fit d points && projects (d + d) 1 (Segments d points) p = true ->
  describes (pairs d) (shadow p) (segments l).
Proof.
  intros -> [Within%listed_within P]%andb_true_iff. apply describes_operator. intros x u.
  set (ends := combine points (tl points ++ points)). set (el := element (pairs d)).
  assert (Ends : combine (map el points) (tl (map el points) ++ map el points)
                 = map (fun c => (el (fst c), el (snd c))) ends).
  { unfold ends. rewrite <- combine_maps, map_app. now destruct points. }
  assert (Formula : forall t, length x = d -> length u = d ->
    holds ((x ++ u) ++ [t]) (Segments d points) <->
    0 <= t <= 1 /\ exists c, In c ends /\ x = (1 - t) • fst (el (fst c)) ⊕ t • fst (el (snd c))
                                     /\ u = (1 - t) • snd (el (fst c)) ⊕ t • snd (el (snd c))).
  { intros t X U. unfold Segments. cbn [holds]. rewrite holds_fraction, holds_any.
    cbn [holds mix_of fst snd].
    setoid_rewrite holds_same. setoid_rewrite values_mix. unfold el.
    setoid_rewrite <- (meaning_constant ((x ++ u) ++ [t])).
    replace (d + d)%nat with (length (x ++ u)) by (rewrite length_of_app; lia).
    now rewrite eval_variable, nth_middle, <- app_assoc, values_front,
      (values_variables _ x u [t] d d). }
  pose proof (projects_sound _ _ _ _ P (x ++ u)) as Shadow. rewrite length_of_app in Shadow. split.
  - intros (a & b & t & I & T & [= Ex Eu]).
    destruct (Within a (in_combine_l _ _ _ _ I)) as [], (Within b) as [].
    { apply in_combine_r, in_app_or in I as [I|I]; [|easy]. red.
      destruct (map _ points); simpl in *; auto. }
    assert (length x = d /\ length u = d) as [X U]
      by (rewrite Ex, Eu, !length_add, !length_scale; lia).
    do 2 (split; [easy|]). apply Shadow; [lia|]. exists [t]. rewrite Formula by easy.
    fold el in I. rewrite Ends in I. apply in_map_iff in I as (c & [= <- <-] & I). eauto 7.
  - intros (X & U & ([|t []] & L & H)%Shadow); try (easy || lia).
    apply Formula in H as (T & c & I & -> & ->); auto. exists (el (fst c)), (el (snd c)), t.
    rewrite Ends, in_map_iff. eauto.
Qed.

(** * Convex images *)

Lemma same_dots a : forall b, length a = length b -> (forall c, ⟨a, c⟩ = ⟨b, c⟩) -> a = b.
Proof.
  induction a as [|s a IH]; intros [|t b] L H; try easy. f_equal.
  - specialize (H [1]). simpl in H. bilinear. lra.
  - apply IH; auto. intros c. specialize (H (0 :: c)). simpl in H. lra.
Qed.

(** Weights, each with a point. *)
Definition blend := list (poly * list Q).

Definition mass : blend -> poly := fold_right (fun c => padd (fst c)) (whole 0).

Definition moment d : blend -> list poly :=
  fold_right (fun c => vadd (vscale (fst c) (snd (constant_symbol d (snd c))))) [].

(** u is a convex combination of values at x. *)
Definition Blends d f (b : blend) :=
  And (All (map (fun c => And (Atom false (fst c))
          (And (Same (variables 0 d) (fst (constant_symbol d (snd c))))
             (At (fractions (snd c)) f))) b))
    (And (Equal (mass b) (whole 1)) (Same (variables d d) (moment d b))).

(** Unless all weights are 0, the centre of mass lies in a convex set that holds the points. *)
Lemma centre_of_mass d (S : set) e b : is_convex S ->
  (forall c, In c b -> let v := snd (element (pairs d) (snd c)) in
     0 <= eval e (fst c) /\ S v /\ length v = d) ->
  (eval e (mass b) = 0 /\ forall y, ⟨values e (moment d b), y⟩ = 0) \/
  0 < eval e (mass b) /\ exists v, S v /\ length v = d /\
    forall y, ⟨values e (moment d b), y⟩ = eval e (mass b) * ⟨v, y⟩.
Proof.
  intros Convex. induction b as [|c b IH]; intros H; [left; split; [apply eval_whole|easy]|].
  destruct (H c) as (W & V & L); [now left|]. rewrite <- (meaning_constant e) in V, L.
  change (mass (c :: b)) with (padd (fst c) (mass b)).
  change (moment d (c :: b))
    with (vadd (vscale (fst c) (snd (constant_symbol d (snd c)))) (moment d b)).
  rewrite eval_add, values_add, values_scale. cbn [meaning snd] in V, L.
  set (v := values e (snd _)) in *. set (w := eval e (fst c)) in *. set (m := eval e (mass b)) in *.
  destruct IH as [[M Z]|(M & r & R & K & Z)]; [intros; apply H; now right| |].
  - destruct W as [W|W]; [right; split; [lra|exists v; do 2 (split; [easy|])]|left; split; [lra|]];
      intros y; bilinear; rewrite Z; nra.
  - right. split; [lra|]. exists ((1 - m / (w + m)) • v ⊕ (m / (w + m)) • r). split; [|split].
    + apply Convex; auto. assert (m / (w + m) * (w + m) = m) by (field; lra). nra.
    + rewrite length_add, !length_scale. lia.
    + intros y. bilinear. rewrite Z. field. lra.
Qed.

Definition images_stay_inside d g :=
  let t := variable 0 in let x := variables 1 d in
  let a := variables (1 + d) d in let b := variables (1 + d + d) d in
  entails (And (Fraction t) (And (At (x ++ a) g) (At (x ++ b) g))) (At (x ++ vmix t a b) g).

(** [g] holds T, has convex images, and has only convex combinations of the values of T. *)
Theorem described_convex d f g T blends above inside below : describes (pairs d) f T ->
  entails f g above && images_stay_inside d g inside && forallb (fun b => fit d (map snd b)) blends
  && entails g (Any (map (Blends d f) blends)) below = true ->
  describes (pairs d) g (convex T).
Proof.
  intros F [[[Above Inside]%andb_true_iff Fit]%andb_true_iff Below]%andb_true_iff.
  apply describes_operator. intros x u. pose proof (proj1 (describes_operator _ _ _) F) as F'.
  split.
  - intros H. apply (H (fun u => length x = d /\ length u = d /\ holds (x ++ u) g)).
    + intros a b t (X & A & Ga) (_ & B & Gb) Between. rewrite length_add, !length_scale.
      do 2 (split; [lia|]). apply entails_sound with (e := t :: x ++ a ++ b) in Inside.
      all: cbn [holds] in *; rewrite ?holds_fraction; evaluate.
      all: rewrite (values_variables _ [t] x (a ++ b)), (values_variables _ (t :: x) a b),
        (values_variables _ (t :: x ++ a) b []) in *;
        simpl; rewrite ?app_nil_r, <- ?app_assoc, ?length_of_app; auto.
    + intros v (X & V & Holds)%F'. eauto using entails_sound.
  - intros (X & U & (b & I & Each & M & E)%(entails_sound _ _ _ Below)%holds_any) S Convex Holds.
    rewrite holds_all in Each. evaluate. rewrite values_back in E by easy. checks.
    destruct (centre_of_mass d S (x ++ u) b Convex) as [[Z _]|(_ & v & V & L & Z)]; [|lra|].
    + intros c C. destruct (Each c C) as (W & Ex & Member). evaluate.
      rewrite values_front in Ex by easy.
      specialize (Fit _ I). unfold fit in Fit. checks. specialize (Fit _ (in_map snd _ _ C)).
      checks.
      assert (Tc : T (element (pairs d) (snd c))).
      { apply F. exists (map Q2R (snd c)). now rewrite length_of_map. }
      split; [easy|]. split; [|now apply (described_within _ _ _ F)].
      apply Holds. unfold image. cbn [fst]. rewrite <- (meaning_constant (x ++ u)) in *.
      unfold meaning in *. now rewrite <- Ex in Tc.
    + cbn [snd]. rewrite (same_dots u v); [easy|lia|]. intros y. rewrite E at 1. rewrite Z, M. lra.
Qed.
