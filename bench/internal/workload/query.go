package workload

import "fmt"

// Queries returns SQL of a little over size bytes, for query.pest.
func Queries(size int) string {
	a := newAuthor()
	return fill(size, "\n", func() string { return a.pick("", "", "-- "+a.prose(2, 8)+"\n") + a.query() + ";\n" })
}

func (a author) query() string {
	switch a.IntN(8) {
	case 0:
		row := func() string { return "(" + a.list(3, 3, ", ", a.constant) + ")" }
		return fmt.Sprintf("INSERT INTO %s (%s) VALUES\n  %s", a.column(), a.list(3, 3, ", ", a.column), a.list(1, 4, ",\n  ", row))
	case 1:
		change := func() string { return a.column() + " = " + a.value() }
		return fmt.Sprintf("UPDATE %s SET %s\nWHERE %s", a.column(), a.list(1, 3, ", ", change), a.filter())
	case 2:
		return fmt.Sprintf("delete from %s where %s", a.column(), a.filter())
	}
	result := func() string { return a.value() + a.pick("", "", " AS "+a.column()) }
	join := func() string {
		return fmt.Sprintf("\n%s %s AS u ON u.id = t.%s", a.pick("JOIN", "LEFT JOIN"), a.column(), a.column())
	}
	return fmt.Sprintf("SELECT %s\nFROM %s AS t%s\nWHERE %s%s", a.list(1, 5, ", ", result), a.column(), a.list(0, 2, "", join),
		a.filter(), a.pick("", "\nGROUP BY "+a.column(), "\nORDER BY "+a.column()+" DESC LIMIT 20"))
}

func (a author) column() string {
	return a.pick("id", "name", "orders", "customer_id", "created_at", "status", "price", "items", "settings", "level", "notes")
}

func (a author) constant() string { return a.pick("0", "42", "19.99", "NULL", "'"+a.prose(1, 3)+"'") }

func (a author) value() string {
	switch a.IntN(8) {
	case 0:
		return a.pick("count", "sum", "max", "coalesce") + "(" + a.value() + ")"
	case 1:
		return a.column() + a.pick(" + ", " * ", " || ") + a.constant()
	case 2, 3, 4:
		return "t." + a.column()
	}
	return a.column()
}

func (a author) filter() string {
	return a.list(1, 3, a.pick(" AND ", "\n  AND ", " OR "), func() string {
		return a.value() + a.pick(" = "+a.constant(), " = "+a.value(), " >= "+a.constant(), " <> "+a.constant(),
			" IS NOT NULL", " LIKE 'a%'", " BETWEEN 1 AND 10", " IN ("+a.list(1, 4, ", ", a.constant)+")")
	})
}
