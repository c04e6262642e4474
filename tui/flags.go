package tui

import (
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"backstep/engine"
	"backstep/examples"
	"backstep/syntax"
	"backstep/syntax/languages"
	"backstep/tui/internal/document"
)

// flags are those that several commands share.
type flags struct {
	expr, lang  string
	json, ascii bool

	input, call        string
	maxSteps, maxDepth uint
	maxMemory          string
}

func languageIDs() []string {
	ids := make([]string, len(languages.All))
	for i, lang := range languages.All {
		ids[i] = lang.ID
	}
	return ids
}

// takesProgram gives a command the flags that say which program it is about.
func (in *invocation) takesProgram(c *cobra.Command) {
	c.Flags().SortFlags = false
	c.Flags().StringVarP(&in.expr, "expr", "e", "", "the program's `TEXT`, in place of a FILE")
	c.Flags().StringVar(&in.lang, "lang", "", "the `LANGUAGE`, whatever the extension: "+strings.Join(languageIDs(), ", "))
	c.Flags().BoolVar(&in.ascii, "ascii", false, "draw and explain with ASCII characters only")
	c.ValidArgsFunction = completeProgram
}

// runsProgram gives a command the flags that say how to run it.
func (in *invocation) runsProgram(c *cobra.Command) {
	in.takesProgram(c)
	c.Flags().StringVar(&in.call, "call", "", "an `EXPR` to evaluate after the file's definitions, such as 'rev [1; 2]'")
	c.Flags().StringVar(&in.input, "input", "", "a `FILE` of lines for the program to read")
	c.Flags().UintVar(&in.maxSteps, "max-steps", 0, "stop after `N` steps (default: no bound)")
	c.Flags().UintVar(&in.maxDepth, "max-depth", uint(engine.DefaultMaxDepth), "allow `N` frames in the continuation")
	c.Flags().StringVar(&in.maxMemory, "max-memory", fmt.Sprintf("%dGiB", engine.DefaultMaxMemory>>30), "allow this `SIZE` of live data, such as 500MiB")
}

func (in *invocation) language() (*syntax.Language, error) {
	lang, known := languages.ByID(strings.ToLower(in.lang))
	if !known && in.lang != "" {
		return nil, fmt.Errorf("there is no language %q; the languages are %s", in.lang, strings.Join(languageIDs(), ", "))
	}
	return lang, nil
}

var errNoProgram = errors.New("name a FILE or an example, or give a program with -e")

// splitArguments tells Backstep's own arguments from those after `--`, which are the
// program's. If no program is named before it, the first of those is the FILE.
func splitArguments(c *cobra.Command, args []string) (own, passed []string) {
	switch dash := c.ArgsLenAtDash(); {
	case dash < 0:
		return args, nil
	case dash == 0 && len(args) > 0 && !c.Flags().Changed("expr"):
		return args[:1], args[1:]
	default:
		return args[:dash], args[dash:]
	}
}

func oneFile(c *cobra.Command, args []string) error {
	if own, _ := splitArguments(c, args); len(own) > 1 {
		return fmt.Errorf("accepts at most 1 arg(s), received %d; write `--` before those that are for the program", len(own))
	}
	return nil
}

// open reads the program that the command line names.
func (in *invocation) open(c *cobra.Command, args []string) (document.Document, error) {
	args, _ = splitArguments(c, args)
	lang, err := in.language()
	if err != nil {
		return document.Document{}, err
	}
	var source *syntax.Source
	switch typed := c.Flags().Changed("expr"); {
	case typed && len(args) > 0:
		err = errors.New("give a FILE or -e, not both")
	case typed:
		source, err = syntax.Read("<expr>", strings.NewReader(in.expr))
	case len(args) == 0:
		err = errNoProgram
	case args[0] == "-":
		source, err = syntax.Read("<stdin>", in.stdin)
	default:
		source, err = readFileOrExample(args[0])
	}
	if problem := (*syntax.Diagnostic)(nil); errors.As(err, &problem) {
		return document.Unreadable(source, lang, problem), nil
	} else if err != nil {
		return document.Document{}, err
	}
	doc := document.Open(source, lang)
	if doc.Program.IsEquations() && (in.call != "" || c.HasParent() && c.Name() != "debug" && c.Name() != "check") {
		return doc, fmt.Errorf("%s has equations between types, not a program; `backstep check` solves them", source.Name)
	}
	in.rawInput = doc.Program.Language.Spelling.ByteText
	return doc, nil
}

// withCall returns a program that has the call of --call, if there is one.
func (in *invocation) withCall(doc document.Document) (*engine.Program, *syntax.Diagnostic) {
	if in.call == "" || doc.Program.Tree == nil && !doc.Program.Callable() {
		return doc.Program, doc.Problem
	}
	return doc.Program.Calling(in.call)
}

func readFileOrExample(name string) (*syntax.Source, error) {
	source, err := syntax.ReadFile(name)
	var failure *fs.PathError
	if !errors.As(err, &failure) {
		return source, err
	}
	if example, ok := examples.Find(name); ok && !errors.Is(err, fs.ErrPermission) {
		return example.Source(), nil
	}
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("there is no file or example called %q; `backstep examples` lists the examples", name)
	}
	return nil, fmt.Errorf("cannot read %q: %w", name, failure.Err)
}

// options returns how to run the program. Without --input, NextLine is nil.
func (in *invocation) options(c *cobra.Command, args []string) (engine.Options, error) {
	o := engine.Options{MaxSteps: int(min(in.maxSteps, math.MaxInt)), MaxDepth: int(min(in.maxDepth, math.MaxInt))}
	if c.Flags().Changed("max-steps") && o.MaxSteps == 0 || o.MaxDepth == 0 {
		return o, errors.New("--max-steps and --max-depth must be at least 1")
	}
	_, o.Arguments = splitArguments(c, args)
	var err error
	if o.MaxMemory, err = parseSize(in.maxMemory); err != nil {
		return o, err
	}
	if in.input == "-" {
		o.NextLine = in.linesOf(in.stdin)
		_, in.typedInput = asTerminal(in.stdin)
	} else if in.input != "" {
		file, err := os.Open(in.input) // left open for as long as the process runs
		if err != nil {
			return o, fmt.Errorf("cannot read the input: %w", err)
		}
		if info, err := file.Stat(); err == nil && info.IsDir() {
			return o, fmt.Errorf("cannot read the input: %q is a folder", in.input)
		}
		o.NextLine = in.linesOf(file)
		_, in.typedInput = asTerminal(file)
	}
	return o, nil
}

// parseSize reads a number of bytes, with or without a unit. K, KB and KiB all mean 1024.
func parseSize(text string) (int64, error) {
	number, scale := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(text), "B"), "I"), 1.0
	for i, unit := range []string{"K", "M", "G", "T"} {
		if digits, has := strings.CutSuffix(number, unit); has {
			number, scale = digits, math.Pow(1024, float64(i+1))
			break
		}
	}
	n, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if err != nil || !(n*scale >= 1 && n*scale < 1<<60) {
		return 0, fmt.Errorf("%q is not a size for --max-memory; write one such as 500MiB or 4GiB", text)
	}
	return int64(n * scale), nil
}
