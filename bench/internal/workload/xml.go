package workload

import "fmt"

// XML is two kinds of XML document: indented records, and prose with markup in it.
var XML = []Document{
	{"records", xmlDocument("catalog", author.product)},
	{"prose", xmlDocument("book", author.section)},
}

func xmlDocument(root string, item func(author) string) func(int) string {
	return func(size int) string {
		a := newAuthor()
		body := fill(size, "\n", func() string { return item(a) })
		return fmt.Sprintf("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<%s>\n%s\n</%[1]s>\n", root, body)
	}
}

func (a author) product() string {
	tag := func() string { return "      <tag>" + a.word() + "</tag>" }
	return fmt.Sprintf(`  <product id="p%d" available="%s">%s
    <title>%s</title>
    <price currency="%s">%.2f</price>
    <updated>%s</updated>
    <image href="%s" width="%d" height="%d"/>
    <tags>
%s
    </tags>
    <description>%s</description>
  </product>`,
		a.IntN(1e6), a.pick("true", "false"), a.pick("", "", "", "", "<!-- to be checked -->"),
		a.xmlProse(1, 5), a.pick("EUR", "USD"), a.Float64()*200, a.date(),
		a.link(), a.IntN(2000), a.IntN(2000), a.list(1, 4, "\n", tag), a.xmlProse(3, 25))
}

func (a author) section() string {
	phrase := func() string {
		return a.xmlProse(4, 30) + " " + a.pick(
			"<em>"+a.xmlProse(1, 3)+"</em>",
			"<a href='"+a.link()+"'>"+a.xmlProse(1, 4)+"</a>",
			"<strong><code>"+a.word()+"</code></strong>",
			"<br/>")
	}
	paragraph := func() string { return "<p>" + a.list(1, 5, " ", phrase) + ".</p>" }
	return fmt.Sprintf("<section id=\"s%d\">\n<h2>%s</h2>\n%s\n</section>",
		a.IntN(1e6), a.xmlProse(2, 6), a.list(1, 6, "\n", paragraph))
}

func (a author) xmlProse(least, most int) string {
	return a.prose(least, most, "&amp;", "&lt;", "&#233;", "it's")
}
