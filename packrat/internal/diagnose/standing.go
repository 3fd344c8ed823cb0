package diagnose

// Name returns what the outermost rule is called that failed at its own start, or "".
func (s Standing) Name() string { return s.name }

// ExtendsOperand reports whether the miss would have gone on with an expression.
func (s Standing) ExtendsOperand() bool { return s.operand }

// IsDeep reports whether so many constructs are open that some were not kept.
func (r *Report) IsDeep() bool { return r.cut }
