(** Operators made of flat cells, on each of which ⟨x, u⟩ is affine.

    A cycle's sum depends on each of its points only through (x, u, ⟨x, u⟩), and is affine in that.
    So finitely many vertices and rays can stand for the operator, and what is left is a
    computation with whole numbers. *)

From Monocycle Require Export Cycles.
Open Scope R_scope.

(** (x, u, ⟨x, u⟩, a height) times a [weight], which is 0 for a ray. *)
Record generator := Generator { weight : Z; gx : list Z; gu : list Z; pairing : Z; rise : Z }.

Definition score (a b : vec) (k : R) (z : point) := ⟨fst z, a⟩ + ⟨b, snd z⟩ - k * ⟨fst z, snd z⟩.

(** The score of a generator, plus j times its height, is at most m. *)
Definition under (a b : vec) (k j m : R) (g : generator) :=
  ⟨reals (gx g), a⟩ + ⟨b, reals (gu g)⟩ - k * IZR (pairing g) + j * IZR (rise g)
  <= m * IZR (weight g).

(** A bound on the generators holds for the operator, each of whose points has some height. *)
Definition spans (G : list generator) (T : operator) := forall z, T z ->
  exists h, forall a b k j m, Forall (under a b k j m) G -> score a b k z + j * h <= m.

(** A bound on the operator holds for the generators. *)
Definition reaches (G : list generator) (T : operator) := forall a b k m,
  (forall z, T z -> score a b k z <= m) -> Forall (under a b k 0 m) G.

Lemma spans_bound G T a b k m :
  spans G T -> Forall (under a b k 0 m) G -> forall z, T z -> score a b k z <= m.
Proof. intros S U z [h H]%S. specialize (H _ _ _ _ _ U). lra. Qed.

(** * Each point is a combination of generators *)

(** Coefficients, each for the generator at a position. *)
Definition combination := list (N * poly).

Section Combinations.
  Variable G : list generator.

  Definition member (i : N) := nth (N.to_nat i) G (Generator 0 [] [] 0 0).

  Definition number (part : generator -> Z) : combination -> poly :=
    fold_right (fun c => padd (pmul (snd c) (whole (part (member (fst c)))))) (whole 0).

  Definition vector (part : generator -> list Z) : combination -> list poly :=
    fold_right (fun c => vadd (vscale (snd c) (wholes (part (member (fst c)))))) [].

  Definition Combines (z : symbol) (cs : combination) :=
    And (All (map (fun c => Atom false (snd c)) cs))
      (And (And (Same (fst z) (vector gx cs)) (Same (snd z) (vector gu cs)))
         (And (Equal (number weight cs) (whole 1))
            (Equal (number pairing cs) (vdot (fst z) (snd z))))).

  Lemma combines_bound e z cs a b k j m : holds e (Combines z cs) -> Forall (under a b k j m) G ->
    score a b k (meaning e z) + j * eval e (number rise cs) <= m.
  Proof.
    intros (Signs & [X%holds_same U%holds_same] & W%holds_equal & P%holds_equal) Under.
    unfold score, meaning. cbn [fst snd]. evaluate. rewrite <- P, X, U, <- (Rmult_1_r m), <- W.
    clear X U W P. induction cs as [|[i c] cs IH]; [simpl; evaluate; bilinear; lra|].
    destruct Signs as [C Signs]. specialize (IH Signs). assert (B : under a b k j m (member i)).
    { unfold member. edestruct nth_in_or_default as [I| ->]; [revert I; now apply Forall_forall|].
      red. simpl. bilinear. lra. }
    unfold number, vector in *. cbn [fold_right fst snd]. evaluate. bilinear.
    apply (Rmult_le_compat_l _ _ _ C) in B. cbn [snd] in B. lra.
  Qed.

  Definition is_spanning d f (options : list combination) :=
    entails f (Any (map (Combines (variables 0 d, variables d d)) options)).

  Theorem spans_by d f T options c :
    describes (pairs d) f T -> is_spanning d f options c = true -> spans G T.
  Proof.
    rewrite describes_operator.
    intros F C [x u] (X & U & (cs & _ & H)%(entails_sound _ _ _ C)%holds_any)%F.
    eexists. intros a b k j m Under. generalize (combines_bound _ _ _ _ _ _ _ _ H Under).
    unfold meaning. cbn [fst snd]. rewrite values_front, values_back by easy. exact (fun B => B).
  Qed.

  Theorem spans_list d l points options : l = listed d points ->
    pairwise (fun c cs => evident (Combines (constant_symbol d c) cs)) points options = true ->
    spans G (among l).
  Proof.
    intros -> C z (c & <- & [cs H]%(pairwise_each _ _ _ C))%in_map_iff.
    eexists. intros a b k j m. rewrite <- (meaning_constant []).
    apply combines_bound, evident_holds, H.
  Qed.
End Combinations.

(** * Each generator is a limit of points *)

(** A polynomial in s that is affine, and has the sign for all s ≥ 0 with s t < 1. *)
Definition lasts (t : Z) (strict : bool) (p : poly) : bool :=
  let (p, q) := match p with Const _ => (p, whole 0) | Horner p q => (p, q) end in
  match constant p, constant q with
  | Some a, Some b => admissible strict a && admissible false (qadd (a * (t # 1)) b)
  | _, _ => false
  end.

Lemma lasts_sign t s strict p :
  0 <= s -> s * IZR t < 1 -> lasts t strict p = true -> admits strict (eval [s] p).
Proof.
  intros S T. unfold lasts. destruct (match p with Const _ => _ | _ => _ end) as [p0 p1] eqn:E.
  replace (eval [s] p) with (eval [] p0 + s * eval [s] p1)
    by (destruct p; injection E as <- <-; simpl; evaluate; lra).
  destruct (constant p0) as [a|] eqn:A, (constant p1) as [b|] eqn:B; try easy.
  rewrite (constant_eval _ _ A), (constant_eval _ _ B).
  intros [Start%admissible_real End%admissible_real]%andb_true_iff.
  rewrite qadd_real, Q2R_mult, whole_real in End. destruct strict; simpl in *; nra.
Qed.

(** The way from a point towards a generator stays in the operator, and is flat. *)
Definition is_approached d f (g : generator) (start : list Q) : bool :=
  let (x0, u0) := constant_symbol d start in
  let s := variable 0 in let rest := psub (whole 1) (pmul s (whole (weight g))) in
  let x := vadd (vscale rest x0) (vscale s (wholes (gx g))) in
  let u := vadd (vscale rest u0) (vscale s (wholes (gu g))) in
  (0 <=? weight g)%Z && (length x =? d)%nat && (length u =? d)%nat && passes (lasts (weight g))
    (And (At (x ++ u) f)
       (Equal (vdot x u) (padd (pmul rest (vdot x0 u0)) (pmul s (whole (pairing g)))))).

Lemma limit (t start goal m : R) : 0 <= t ->
  (forall s, 0 <= s -> s * t < 1 -> (1 - s * t) * start + s * goal <= m) -> goal <= m * t.
Proof.
  intros T H. apply Rnot_lt_le. intros L. assert (0 <= m - start) by (specialize (H 0); lra).
  set (den := goal - m * t + t * (m - start + 1)). assert (D : 0 < den) by (unfold den; nra).
  pose proof (Rinv_0_lt_compat _ D) as I. assert (E : den * / den = 1) by (field; lra).
  specialize (H ((m - start + 1) * / den)). set (r := / den) in *. unfold den in E.
  assert (0 < (goal - m * t) * r) by nra. lapply H; [intros H'; lapply H'|]; nra.
Qed.

Theorem reaches_by d f G T starts :
  describes (pairs d) f T -> pairwise (is_approached d f) G starts = true -> reaches G T.
Proof.
  rewrite describes_operator. intros F C a b k m Bound. apply Forall_forall.
  intros g [c A]%(pairwise_each _ _ _ C). unfold is_approached, constant_symbol in A.
  apply andb_true_iff in A as [[[W%Z.leb_le%IZR_le X]%andb_true_iff U]%andb_true_iff A]. checks.
  apply (limit _ (score a b k (map Q2R (firstn d c) ↦ map Q2R (skipn d c)))); auto. intros s S T1.
  destruct (passes_holds _ [s] _ (fun strict p => lasts_sign _ s strict p S T1) A) as [Inside Flat].
  rewrite <- (length_values [s]) in X, U. rewrite holds_at, values_app in Inside.
  specialize (Bound _ (proj2 (F _ _) (conj X (conj U Inside)))). apply holds_equal in Flat.
  unfold score in *. cbn [fst snd] in *. rewrite eval_dot in Flat. rewrite Flat in Bound.
  clear - Bound. evaluate. bilinear. simpl nth in Bound. lra.
Qed.

(** * Whole numbers *)

Fixpoint zdot (a b : list Z) : Z :=
  match a, b with s :: a', t :: b' => s * t + zdot a' b' | _, _ => 0 end%Z.

Lemma zdot_real a b : IZR (zdot a b) = ⟨reals a, reals b⟩.
Proof.
  revert b; induction a as [|s a IH]; intros [|t b]; simpl; now rewrite ?plus_IZR, ?mult_IZR, ?IH.
Qed.

Lemma reals_scale k a : reals (map (Z.mul k) a) = IZR k • reals a.
Proof. induction a as [|s a IH]; simpl; now rewrite ?mult_IZR, ?IH. Qed.

#[local] Hint Rewrite plus_IZR minus_IZR mult_IZR zdot_real reals_scale : whole.

(** * A potential on the generators *)

Definition is_potential (G : list generator) : bool :=
  forallb (fun g => let drop := (pairing g - rise g)%Z in
    forallb (fun h => zdot (gx h) (gu g) <=? drop * weight h + rise h * weight g)%Z G) G.

Theorem flat_by_potential G T : spans G T -> is_potential G = true -> cyclically_monotone T.
Proof.
  unfold is_potential. intros S C. eapply by_heights; [exact S|]. intros a s b t A B. checks.
  enough (U : Forall (under [] (fst b) 1 1 t) G).
  { apply A in U. unfold score, link in *. bilinear. lra. }
  apply Forall_forall. intros g I%C. checks.
  enough (U :
    Forall (under (reals (gu g)) [] 0 (- IZR (weight g)) (IZR (pairing g) - IZR (rise g))) G).
  { apply B in U. unfold score, under in *. bilinear. simpl in U. lra. }
  apply Forall_forall. intros h H%I%Z.leb_le%IZR_le. autorewrite with whole in H. red. simpl. lra.
Qed.

(** * Chains

    A chain of points enters a sum only through its first x, its last u and one number, as a point
    does. So the chains of each length have generators too. *)

Fixpoint gain (a : vec) (l : list point) (b : vec) : R :=
  match l with [] => ⟨b, a⟩ | z :: r => ⟨fst z, a⟩ - ⟨fst z, snd z⟩ + gain (snd z) r b end.

Lemma path_gain a l b : path_sum a l b = gain (snd a) l (fst b) - ⟨fst a, snd a⟩.
Proof. revert a. induction l as [|z l IH]; intros a; simpl; rewrite ?IH; bilinear; lra. Qed.

Definition capped (T : operator) (p : nat) (a b : vec) (m : R) :=
  forall l, Forall T l -> length l = p -> gain a l b <= m.

Lemma capped_next T p a b m : capped T (S p) a b m <->
  forall z, T z -> capped T p (snd z) b (m - ⟨fst z, a⟩ + ⟨fst z, snd z⟩).
Proof.
  split.
  - intros C z Z l L <-. specialize (C (z :: l) ltac:(auto) eq_refl). simpl in C. lra.
  - intros C l [|z r Z L] [= E]. specialize (C z Z r L E). simpl. lra.
Qed.

Lemma capped_one T a b m : capped T 1 a b m <-> forall z, T z -> score a b 1 z <= m.
Proof.
  rewrite capped_next. unfold score. split; intros C z Z; specialize (C z Z).
  - specialize (C [] ltac:(auto) eq_refl). simpl in C. lra.
  - intros [|] _; [simpl; lra|easy].
Qed.

Definition join (h g : generator) := Generator (weight h * weight g)
  (map (Z.mul (weight g)) (gx h)) (map (Z.mul (weight h)) (gu g))
  (weight g * pairing h + weight h * pairing g - zdot (gx g) (gu h)) 0.

Fixpoint zsame (a b : list Z) : bool :=
  match a, b with
  | [], [] => true
  | s :: a', t :: b' => if (s =? t)%Z then zsame a' b' else false
  | _, _ => false
  end.

Lemma zsame_eq a : forall b, zsame a b = true -> a = b.
Proof.
  induction a as [|s a IH]; intros [|t b]; try easy. simpl.
  destruct (Z.eqb_spec s t); [|easy]. intros ->%IH. now subst.
Qed.

(** Of generators that differ only in their pairing, the one with the least is kept. *)
Fixpoint insert (g : generator) (l : list generator) :=
  match l with
  | [] => [g]
  | h :: rest =>
    if (if zsame (gx g) (gx h) then zsame (weight g :: gu g) (weight h :: gu h) else false)
    then (if (pairing g <? pairing h)%Z then g else h) :: rest else h :: insert g rest
  end.

Definition prune := fold_right insert [].

Lemma under_prune a b m l : Forall (under a b 1 0 m) (prune l) <-> Forall (under a b 1 0 m) l.
Proof.
  induction l as [|g l IH]; [easy|]. rewrite Forall_cons_iff, <- IH. simpl. clear IH.
  induction (prune l) as [|h r IH]; [apply Forall_cons_iff|]. cbn [insert].
  destruct (if zsame _ _ then _ else _) eqn:E; rewrite !Forall_cons_iff; [|tauto].
  destruct zsame eqn:X in E; [|easy]. apply zsame_eq in X. apply zsame_eq in E as [= W U].
  destruct (Z.ltb_spec (pairing g) (pairing h)) as [L%IZR_lt|L%IZR_le];
    unfold under; rewrite X, W, U; intuition lra.
Qed.

(** The generators of the chains of n + 1 points that end in one generator. *)
Fixpoint ending (G : list generator) (n : nat) (last : generator) : list generator :=
  match n with
  | O => [last]
  | S k => let shorter := ending G k last in flat_map (fun h => prune (map (join h) shorter)) G
  end.

Definition chains G n := flat_map (fun last => prune (ending G n last)) G.

Lemma under_chains G n a b m : Forall (under a b 1 0 m) (chains G n) <->
  forall last, In last G -> Forall (under a b 1 0 m) (ending G n last).
Proof. unfold chains. rewrite Forall_flat_map, Forall_forall. now setoid_rewrite under_prune. Qed.

Lemma under_chains_one G a b m :
  Forall (under a b 1 0 m) (chains G 0) <-> Forall (under a b 1 0 m) G.
Proof. rewrite under_chains, Forall_forall. simpl. setoid_rewrite Forall_cons_iff. firstorder. Qed.

(** With the rest of the chain fixed, the bound is one on the score of its first point. *)
Definition slope g a := IZR (weight g) • a.
Definition room g b m := m * IZR (weight g) + IZR (pairing g) - ⟨b, reals (gu g)⟩.

Lemma under_next g a b m z : under (snd z) b 1 0 (m - ⟨fst z, a⟩ + ⟨fst z, snd z⟩) g <->
  score (slope g a) (reals (gx g)) (IZR (weight g)) z <= room g b m.
Proof. unfold under, score, slope, room. bilinear. lra. Qed.

Lemma under_ending G n a b m last : Forall (under a b 1 0 m) (ending G (S n) last) <->
  forall g, In g (ending G n last) ->
    Forall (under (slope g a) (reals (gx g)) (IZR (weight g)) 0 (room g b m)) G.
Proof.
  assert (J : forall h g, under a b 1 0 m (join h g) <->
                          under (slope g a) (reals (gx g)) (IZR (weight g)) 0 (room g b m) h).
  { intros. unfold under, slope, room. cbn [join gx gu weight pairing rise].
    autorewrite with whole. bilinear. lra. }
  cbn [ending]. rewrite Forall_flat_map, Forall_forall. setoid_rewrite under_prune.
  setoid_rewrite Forall_map. setoid_rewrite Forall_forall. setoid_rewrite J. split; auto.
Qed.

Lemma chains_cap G T n : spans G T ->
  forall a b m, Forall (under a b 1 0 m) (chains G n) -> capped T (S n) a b m.
Proof.
  intros S. induction n as [|n IH]; intros a b m U.
  - apply capped_one, (spans_bound G), under_chains_one; auto.
  - apply capped_next. intros z Z. apply IH. rewrite under_chains in *. intros last L%U.
    apply Forall_forall. intros g I. rewrite under_ending in L.
    eapply under_next, spans_bound; eauto.
Qed.

Lemma cap_chains G T n : reaches G T ->
  forall a b m, capped T (S n) a b m -> Forall (under a b 1 0 m) (chains G n).
Proof.
  intros R. induction n as [|n IH]; intros a b m C.
  - now apply under_chains_one, R, capped_one.
  - apply under_chains. intros last L. apply under_ending. intros g I. apply R. intros z Z.
    apply under_next. revert g I. apply Forall_forall. revert last L.
    apply under_chains, IH. revert z Z. now apply capped_next.
Qed.

Lemma related_capped p T z : related p T z <-> capped T p (snd z) (fst z) ⟨fst z, snd z⟩.
Proof. split; intros H l L E; specialize (H l L E); rewrite path_gain in *; lra. Qed.

(** * Monotonicity for one p = n + 1, and the polar *)

Definition no_positive_walk G n : bool :=
  forallb (fun g => forallb (fun h =>
    zdot (gx h) (gu g) + zdot (gx g) (gu h) <=? weight g * pairing h + weight h * pairing g)%Z G)
    (chains G n).

Theorem flat_by_walks G n T :
  spans G T -> no_positive_walk G n = true -> p_cyclically_monotone (S n) T.
Proof.
  unfold no_positive_walk. intros S C z Z.
  apply related_capped, (chains_cap G), Forall_forall; auto.
  checks. intros g I%C. checks.
  enough (U : Forall (under (reals (gu g)) (reals (gx g)) (IZR (weight g)) 0 (IZR (pairing g))) G).
  { pose proof (spans_bound _ _ _ _ _ _ S U z Z). unfold score, under in *. lra. }
  apply Forall_forall. intros h H%I%Z.leb_le%IZR_le. autorewrite with whole in H. red. lra.
Qed.

Definition Under (a b : list poly) (k : Z) (m : poly) (g : generator) :=
  AtMost (padd (vdot (wholes (gx g)) a) (vdot b (wholes (gu g))))
    (padd (pscale (weight g # 1) m) (whole (k * pairing g))).

Lemma holds_under e a b k m l : holds e (All (map (Under a b k m) l)) <->
  Forall (under (values e a) (values e b) (IZR k) 0 (eval e m)) l.
Proof.
  rewrite holds_all, Forall_forall. unfold Under, under.
  split; intros H g I%H; evaluate; rewrite mult_IZR in *; lra.
Qed.

Definition Polar d G n :=
  let x := variables 0 d in let u := variables d d in
  All (map (Under u x 1 (vdot x u)) (prune (chains G n))).

Theorem described_polar d G n T :
  spans G T -> reaches G T -> describes (pairs d) (Polar d G n) (polar d (S n) T).
Proof.
  intros S R. apply describes_operator. intros x u. unfold polar, everything, Polar.
  rewrite related_capped, holds_under, under_prune, eval_dot. cbn [fst snd].
  split; [intros [[X U] H]|intros (X & U & H)]; rewrite values_front, values_back in * by easy;
    eauto using chains_cap, cap_chains.
Qed.
