package ocaml_test

import (
	"flag"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"backstep/syntax"
	"backstep/syntax/ocaml"
)

var soups = flag.Int("soups", 60, "how many random programs to compare with ocamlc")

// soupGrammar has few brackets, so that precedence decides what a program means. The
// first choice of each symbol ends the recursion. Choices are separated by ¦.
var soupGrammar = map[string]string{
	"$e": `$a ¦ $e $op $e ¦ $e $op $e ¦ $e $op $e ¦ $e , $e ¦ $e ; $e ¦ $e ; ¦ $sign $e ¦ $a $a ¦ $a $a $a ¦ A $a ¦ f ~l: $a ?o ¦
		if $e then $e ¦ if $e then $e else $e ¦ let $b in $e ¦ let $b and $b in $e ¦ let rec f $q = $e in $e ¦ fun $q -> $e ¦
		fun ?( o = $e ) ~l -> $e ¦ function $c ¦ match $e with $c ¦ try $e with $c ¦ $a . x <- $e ¦ $a . ( $e ) <- $e ¦ assert $a ¦ lazy $a ¦
		while $e do $e done ¦ for i = $e to $e do $e done ¦ let open M in $e ¦ let exception E in $e ¦ let module N = $m in $e ¦ let* $q = $e in $e`,
	"$a": `x ¦ y ¦ 1 ¦ 2.5 ¦ A ¦ M . z ¦ "s" ¦ ( $e ) ¦ ( $e : $t ) ¦ ! $a ¦ !! $a ¦ $a . x ¦ $a . ( $e ) ¦ $a . [ $e ] ¦ [ $e ] ¦ [| $e |] ¦
		{ x = $e } ¦ { $a with x = $e } ¦ M . ( $e ) ¦ begin $e end ¦ ( + )`,
	"$op":   `+ ¦ - ¦ * ¦ / ¦ mod ¦ land ¦ lsl ¦ ** ¦ *. ¦ -. ¦ :: ¦ @ ¦ ^ ¦ @@ ¦ = ¦ < ¦ != ¦ |> ¦ >>= ¦ $$ ¦ &&& ¦ && ¦ || ¦ := ¦ %`,
	"$sign": `- ¦ -. ¦ +`,
	"$b":    `x = $e ¦ $p = $e ¦ f $q $q = $e ¦ f $q : $t = $e ¦ x : $t = $e`,
	"$c":    `$p -> $e ¦ $p when $e -> $e ¦ $p -> $e | $c ¦ | $p -> $e | $p -> $e`,
	"$p":    `$q ¦ $p | $p ¦ $p , $p ¦ $p :: $p ¦ $p as z ¦ A $p`,
	"$q":    `x ¦ _ ¦ 1 ¦ - 1 ¦ A ¦ 'a' .. 'z' ¦ ( $p ) ¦ [ $p ; $p ] ¦ { x = $p ; _ } ¦ [| $p |]`,
	"$t":    `int ¦ 'a ¦ $t -> $t ¦ $t * $t ¦ $t list ¦ ( $t ) ¦ ( $t , $t ) M . t ¦ l : $t -> $t`,
	"$m":    `M ¦ $m ( $m ) ¦ struct $i end ¦ functor ( X : $s ) -> $m ¦ ( $m : $s )`,
	"$s":    `S ¦ $s -> $s ¦ $s with type t = $t ¦ functor ( X : $s ) -> $s ¦ sig val v : $t end ¦ ( $s ) ¦ module type of $m`,
	"$i": `$e ¦ $e ¦ $e ¦ $e ¦ let $b ¦ let $b ¦ $i $i ¦ $i ;; $i ¦ type t = $t ¦ type t = A of $t | B ¦ type t = { x : $t } ¦
		exception E of $t ¦ module N = $m ¦ module type T = $s ¦ open $m ¦ include $m`,
}

func expand(random *rand.Rand, symbol string, depth int) (tokens []string) {
	rule, found := soupGrammar[symbol]
	if !found {
		return []string{symbol}
	}
	choices := strings.Split(rule, "¦")
	choice := choices[random.IntN(len(choices))]
	if depth <= 0 && strings.Contains(choice, "$") {
		choice = choices[0]
	}
	for part := range strings.FieldsSeq(choice) {
		tokens = append(tokens, expand(random, part, depth-1-random.IntN(2))...)
	}
	return tokens
}

// soup returns a random program. One in four has lost a token.
func soup(seed int) string {
	random := rand.New(rand.NewPCG(uint64(seed), 0))
	tokens := expand(random, "$i", 4+seed%4)
	if random.IntN(4) == 0 {
		i := random.IntN(len(tokens))
		tokens = slices.Delete(tokens, i, i+1)
	}
	return strings.Join(tokens, " ")
}

func TestRandomProgramsReadBack(t *testing.T) {
	const programs = 5000
	accepted := 0
	for seed := range programs {
		if e, problem := parse(soup(seed)); problem == nil {
			checkTree(t, e)
			accepted++
		}
	}
	if accepted < programs/2 {
		t.Errorf("only %d of %d programs parse", accepted, programs)
	}
}

// reference returns a program as ocamlc understands it, or "" if that finds a syntax error.
func reference(t *testing.T, folder, program string) string {
	path := filepath.Join(folder, "soup.ml")
	if err := os.WriteFile(path, []byte(program+"\n;; ()"), 0o644); err != nil {
		t.Fatal(err)
	}
	out, err := exec.CommandContext(t.Context(), "ocamlc", "-w", "-a", "-stop-after", "parsing", "-dsource", "-c", path).CombinedOutput()
	if err != nil {
		return ""
	}
	return strings.Join(strings.Fields(string(out)), " ")
}

func TestGrammarAgreesWithOCaml(t *testing.T) {
	if _, err := exec.LookPath("ocamlc"); err != nil {
		t.Skip("ocamlc is not installed")
	}
	folder := t.TempDir()
	for seed := range *soups {
		program := soup(seed)
		e, problem := parse(program)
		switch want := reference(t, folder, program); {
		case problem != nil && problem.Kind != syntax.SyntaxError: // it is not for the grammar to say
		case problem != nil && want != "":
			t.Errorf("OCaml accepts\n%s\n%v", program, problem)
		case problem == nil && want == "":
			t.Errorf("OCaml rejects\n%s", program)
		case problem == nil:
			printed := ocaml.Language.Print(e).Text
			if got := reference(t, folder, printed); got != want {
				t.Errorf("%s\nprints as\n%s\nwhich OCaml reads as\n%s\nand not\n%s", program, printed, got, want)
			}
		}
	}
}

func TestOCamlRejectsEachSlip(t *testing.T) {
	if _, err := exec.LookPath("ocamlc"); err != nil {
		t.Skip("ocamlc is not installed")
	}
	path := filepath.Join(t.TempDir(), "slip.ml")
	for _, c := range readCases(t, "errors.txt") {
		if err := os.WriteFile(path, []byte(c.program), 0o644); err != nil {
			t.Fatal(err)
		}
		if exec.CommandContext(t.Context(), "ocamlc", "-i", path).Run() == nil {
			t.Errorf("OCaml accepts %s", c.name)
		}
	}
}
