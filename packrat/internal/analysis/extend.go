package analysis

import "github.com/vpeg/vpeg/packrat/internal/syntax"

// AddRule notes the body of a rule whose ID follows the last.
func (a *Analysis) AddRule(body *syntax.Expr) { a.rules = append(a.rules, a.Of(body)) }
