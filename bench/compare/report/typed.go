package main

const typed = "Typed/input="

func typedTable(r *results) table {
	t := table{{"Input", "vpeg, structs", "`json.Unmarshal`, structs", "vpeg, union", "`json.Unmarshal`, `any`", "participle"}}
	for _, input := range r.after(typed) {
		row := []string{input}
		for _, name := range []string{"vpeg", "standard", "vpeg.any", "standard.any", "participle"} {
			row = append(row, figure(r.get(typed+input, name+"-MB/s")))
		}
		t.add(row...)
	}
	return t
}
