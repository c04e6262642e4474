(* TP n°3 : arbres binaires de recherche — élève *)
type 'a arbre = Vide | Noeud of 'a arbre * 'a * 'a arbre ;;
let rec insere x = function Vide -> Noeud(Vide,x,Vide)
 | Noeud(g,r,d) when x<r -> Noeud(insere x g,r,d) | Noeud(g,r,d) when x>r -> Noeud(g,r,insere x d) | a -> a ;;
(* l'arbre d'entrée n'est pas vide, c'est "sûr" *)
let rec hauteur a = match a with Vide -> -1 | Noeud(g,_,d) -> 1+max (hauteur g) (hauteur d) ;;
let a = List.fold_right insere [3;-1;4] Vide ;;
print_string "hauteur é = "; print_int (hauteur a); print_newline () ;;
let s = "été" ;; String.length s ;;
