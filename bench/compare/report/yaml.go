package main

const yaml = "YAML/input="

func yamlTable(r *results) table {
	t := table{{"Input", "Files", "MB", "`Parse`, MB/s", "yaml v4, MB/s", "`Parse` ÷ yaml v4"}}
	for _, input := range r.after(yaml) {
		name := yaml + input
		t.add(input, count(r.get(name, "files")), figure(r.get(name, "bytes")/1e6),
			figure(r.get(name, "vpeg-MB/s")), figure(r.get(name, "v4-MB/s")), times(r.ratio(name, "vpeg-MB/s", "v4-MB/s")))
	}
	return t
}
