package engine_test

import (
	"strings"
	"testing"

	"backstep/engine"
	"backstep/syntax"
	"backstep/syntax/l1"
	"backstep/syntax/v"
)

// Each line holds programs and their results, as `program ==> result`.
const sharedPreludeCases = `
	[id 1, const 2 3, flip (-) 1 5, apply negate 4, (abs . negate) $ 7] ==> [1, 2, 4, -4, 7]
	[7 % 2, (-7) % 2, 7 % -2, remainder 6 3] ==> [1, -1, 1, 0] ¦ 1 % 0 ==> raise
	[not true, xor true true, xor false true, and true false, or false true] ==> [false, false, true, false, true]
	and false raise ==> raise
	[head [1, 2], last [1, 2], length [1..3], length []] ==> [1, 2, 3, 0] ¦ [empty? [], empty? [1]] ==> [true, false]
	[tail [1, 2], init [1, 2, 3], append 3 [1, 2], [1, 2] @ [3, 4], reverse [1..3]] ==> [[2], [1, 2], [1, 2, 3], [1, 2, 3, 4], [3, 2, 1]]
	head [] ==> raise ¦ tail [] ==> raise ¦ last [] ==> raise ¦ init [] ==> raise
	map negate (filter (\n -> n > 1) [1..3]) ==> [-2, -3] ¦ filter (\n -> raise) [1] ==> raise
	[sort [], sort [1], sort [3, 1, 2, 3, 0]] ==> [[], [1], [0, 1, 2, 3, 3]] ¦ sort (reverse [1..999]) = [1..999] ==> true
	[range 1 6 2, range 6 1 (-2), range (-3) 0 2, range 2 2 1, range 2 2 0, range 1 3 (-1), range 3 1 1] ==> [[1, 3, 5], [6, 4, 2], [-3, -1], [2], [], [], []]
	[repeat 2 1, repeat 0 1, repeat (-1) 1] ==> [[1, 1], [], []]
	[fold (-) 9 [1, 2], reduce (-) [9, 1, 2], maximum [1, 3, 2], minimum [2, 1, 3]] ==> [6, 6, 3, 1]
	reduce (+) [] ==> raise ¦ maximum [] ==> raise ¦ minimum [] ==> raise
	[all (\n -> 1 / n > 1) [1, 0], any (\n -> 1 / n = 1) [1, 0], all id [], any id []] ==> [false, true, true, false]
	[take 2 [1..3], take 9 [1], take 0 [1], drop 2 [1..3], drop 9 [1]] ==> [[1, 2], [1], [], [3], []]
	take (-1) [] ==> raise ¦ drop (-1) [] ==> raise ¦ drop (-1) [1] ==> raise
	[takeWhile ((>) 3) [1, 2, 3, 1], dropWhile ((>) 3) [1, 2, 3, 1]] ==> [[1, 2], [3, 1]]
	[sublist 1 2 [1..4], sublist 3 2 [1..4]] ==> [[2, 3], [4]] ¦ sublist 0 5 [1..4] ==> raise ¦ sublist (-1) 1 [1] ==> raise
	[nth 1 [5, 6], [5, 6] !! 0] ==> [6, 5] ¦ nth 2 [5, 6] ==> raise ¦ nth (-1) [5] ==> raise
	[deleteN 1 [1..3], deleteN 3 [1..3], deleteN (-1) [1]] ==> [[1, 3], [1, 2, 3], [1]]
	[indexOf 2 [1, 2, 2], indexOf 3 [1]] ==> [1, -1] ¦ [exists 1 [1], exists 2 [1]] ==> [true, false]
	zipWith (-) [5, 6, 7] [1, 3] ==> [4, 3] ¦ map parseInt ["0", "-12", "007"] ==> [0, -12, 7]
	parseInt "" ==> raise ¦ parseInt "-" ==> raise ¦ parseInt "1a" ==> raise ¦ parseInt "--1" ==> raise
	map parseBool ["true", "True", "false", "False"] ==> [true, true, false, false] ¦ parseBool "TRUE" ==> raise
	[printInt 0, printInt 10, printInt (-305), printBool false] ==> ["0", "10", "-305", "false"]`

const vPreludeCases = `
	(fst (1, 2), snd (1, 2), swap (1, true), unzip (zip [1, 2] "abc")) ==> (1, 2, (true, 1), ([1, 2], "ab"))
	({a: 1} & #a ^= 2, {a: 1} & #a ^~ negate, {a: {b: 3}} ^. #a :. #b) ==> ({a: 2}, {a: -1}, 3)
	{a: 1} ^. #a ~. (printInt, parseInt) ==> "1"`

func TestPreludeFunctions(t *testing.T) {
	for language, cases := range map[*syntax.Language]string{
		l1.Language: sharedPreludeCases,
		v.Language:  sharedPreludeCases + vPreludeCases,
	} {
		for c := range strings.FieldsFuncSeq(cases, func(r rune) bool { return r == '\n' || r == '¦' }) {
			text, want, _ := strings.Cut(strings.TrimSpace(c), " ==> ")
			program, problem := engine.Load(language, syntax.NewSource("test", text))
			if problem != nil {
				t.Fatal(problem.Render())
			}
			outcome, err := engine.Run(t.Context(), program, engine.Options{}, nil)
			if outcome.Problem != nil && outcome.Problem.Kind == syntax.RunError {
				outcome.Value = "raise"
			}
			if err != nil || outcome.Value != want {
				t.Errorf("%s: %s gives %s (%v), want %s", language.Name, text, outcome.Value, err, want)
			}
		}
	}
}
