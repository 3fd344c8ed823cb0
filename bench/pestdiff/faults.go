package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
)

// A fault is a known fault of pest's optimiser, with an edit that switches it
// off. If the mended pest agrees with vpeg, the difference was pest's doing.
type fault struct {
	name           string
	file, from, to string
}

var faults = []fault{
	// Pest rewrites it as a ~ b?, and so skips after a where b is absent.
	// Later releases do that only in atomic rules.
	{"a ~ b | a takes white space", "factorizer.rs", "*l1 == r", "false"},
	// Pest restores the stack only around a branch in which it sees a change. It
	// overlooks POP_ALL, and whatever stands in a branch within the branch. The
	// edit restores it around all but Skip, whose code would then not compile.
	{"a failed branch changes the stack", "restorer.rs", "expr.iter_top_down()", "!matches!(expr, OptimizedExpr::Skip(_)) || expr.iter_top_down()"},
}

// mend writes a copy of the crate pest_meta without the faults to dir.
func mend(dir, crates string, mended []fault) error {
	found, _ := filepath.Glob(filepath.Join(crates, "pest_meta-*"))
	if len(found) != 1 {
		return fmt.Errorf("%s holds %d releases of pest_meta, not one", crates, len(found))
	}
	if err := errors.Join(os.RemoveAll(dir), os.CopyFS(dir, os.DirFS(found[0]))); err != nil {
		return err
	}
	for _, f := range mended {
		file := filepath.Join(dir, "src", "optimizer", f.file)
		code, err := os.ReadFile(file)
		if err != nil {
			return err
		}
		if bytes.Count(code, []byte(f.from)) != 1 {
			return fmt.Errorf("cannot mend %s of %s: the edit is for release 2.5.2", f.file, found[0])
		}
		if err := os.WriteFile(file, bytes.Replace(code, []byte(f.from), []byte(f.to), 1), 0o666); err != nil {
			return err
		}
	}
	return nil
}
