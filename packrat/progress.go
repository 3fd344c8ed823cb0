package packrat

// Progress calls f every few thousand steps with the offset that the parse is at.
// The offset goes back when the parse does. f runs within the parse, so it should be quick.
func Progress(f func(offset int)) Option { return func(c *config) { c.Progress = f } }
