package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"golang.org/x/perf/benchfmt"
)

// results are the metrics of a run, by the benchmark's name and the unit as it was printed.
type results struct {
	names   []string // in the order of the run
	metrics map[[2]string]float64
	config  map[string]string
	// err is about the first thing that was asked for and is missing.
	err error
}

func readResults(output io.Reader) (*results, error) {
	r := &results{metrics: map[[2]string]float64{}, config: map[string]string{}}
	reader := benchfmt.NewReader(output, "results")
	for reader.Scan() {
		switch record := reader.Result().(type) {
		case *benchfmt.SyntaxError:
			return nil, record
		case *benchfmt.Result:
			r.add(record)
		}
	}
	return r, reader.Err()
}

func (r *results) add(result *benchfmt.Result) {
	base, parts := result.Name.Parts()
	name := string(base)
	for _, part := range parts {
		if part[0] == '/' { // and not the suffix for GOMAXPROCS
			name += string(part)
		}
	}
	r.names = append(r.names, name)
	for _, v := range result.Values {
		if v.OrigUnit != "" {
			v.Value, v.Unit = v.OrigValue, v.OrigUnit
		}
		r.metrics[[2]string{name, v.Unit}] = v.Value
	}
	for _, c := range result.Config {
		r.config[c.Key] = strings.TrimSpace(string(c.Value))
	}
}

func (r *results) lookup(name, unit string) (float64, bool) {
	value, ok := r.metrics[[2]string{name, unit}]
	return value, ok
}

// get returns a metric that must be there.
func (r *results) get(name, unit string) float64 {
	value, ok := r.lookup(name, unit)
	if !ok {
		r.err = cmp.Or(r.err, fmt.Errorf("the results have no %s for Benchmark%s", unit, name))
	}
	return value
}

// setting returns the value of a "key: value" line that must be there.
func (r *results) setting(key string) string {
	if r.config[key] == "" {
		r.err = cmp.Or(r.err, fmt.Errorf("the results have no %s line", key))
	}
	return r.config[key]
}

func (r *results) ratio(name, unit, baseUnit string) float64 {
	return r.get(name, unit) / r.get(name, baseUnit)
}

// after returns the values that follow a prefix, such as "Family/name=", in the names.
func (r *results) after(prefix string) (values []string) {
	for _, name := range r.names {
		rest, ok := strings.CutPrefix(name, prefix)
		if value, _, _ := strings.Cut(rest, "/"); ok && !slices.Contains(values, value) {
			values = append(values, value)
		}
	}
	if values == nil {
		r.err = cmp.Or(r.err, fmt.Errorf("the results have no Benchmark%s…", prefix))
	}
	return values
}
