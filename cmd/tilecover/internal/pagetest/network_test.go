package pagetest

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
)

func (b tab) outlined(role string) []string {
	return slices.Sorted(slices.Values(b.texts("#network " + role + " text:first-of-type")))
}

func TestLowerOutlinesTheNodesOfAMethod(t *testing.T) {
	b := newTab(t)
	const line = "lower example-4.1 --method clique,tile-cover"
	type method struct{ Nodes, Inner []string }
	methods := document[struct{ Methods []method }](t, line).Methods
	b.open(line)
	b.wantText("#findings", "span S ≥ 522.")
	b.wantList("the inner clique", b.outlined(".inner"), slices.Sorted(slices.Values(methods[1].Inner))...)
	b.wantList("the bottleneck", b.outlined(":is(.inner, .outer)"), slices.Sorted(slices.Values(methods[1].Nodes))...)
	b.click("tbody button")
	b.wantList("the clique", b.outlined(":is(.inner, .outer)"), slices.Sorted(slices.Values(methods[0].Nodes))...)
}

func TestAssignShowsTheChannels(t *testing.T) {
	b := newTab(t)
	line := "assign --method gsp2 " + writeFile(t, "path.col", "p band 3 3\ne 1 2 2\ne 2 3 1\ne 2 2 3\nn 1 2\nn 2 3\nn 3 1\n")
	channels := document[struct{ Channels map[string][]int }](t, line).Channels
	b.open(line)
	strokes := call[[]string](b, `() => [...document.querySelectorAll(".channels path")].map((path) => path.getAttribute("d").match(/(?<=M)\d+/g).join(" "))`)
	for i, row := range b.rows() {
		want := strings.Trim(fmt.Sprint(channels[row["node"]]), "[]")
		b.wantList("node "+row["node"], []string{row["channels"], strokes[i]}, want, want)
	}
	b.click("tbody button")
	b.wantList("the neighbours of 1", b.outlined(".outer"), "2")
}

func TestMarkupStaysText(t *testing.T) {
	b := newTab(t)
	const markup = `</title></script></noscript></math><!--<img src=z onerror="alert(1)">'&amp;{{.}}`
	names := []string{"<img/src=z>", `"></svg></mtext><img>&lt;`}
	file := writeFile(t, "<img src=z>.toml", fmt.Sprintf(`format_version = 1
title = %q
clique = { k = 5, u = 2, a = 1, q = 1, r = 1 }
[network]
matrix = [[5, 2], [2, 5]]
names = [%q, %q]
demands = [2, 2]
[[claims]]
kind = "count"
set = "essential"
says = %[1]q
value = 1
`, markup, names[0], names[1]))
	var many []string
	for i := range 210 {
		many = append(many, fmt.Sprintf("</noscript><img>%d <img>hub 1\n", i))
	}
	for _, c := range []struct {
		args           []string
		selector, want string
	}{
		{[]string{"bounds", "example-4.1"}, "h1", markup},
		{[]string{"families", "-q=1", "-r=1"}, "title", markup},
		{[]string{"families", file}, "label", names[1]},
		{[]string{"families", file}, "mtext", names[1]},
		{[]string{"diff", file}, "[data-title=claim]", markup},
		{[]string{"diff", file}, "[data-title=case]", "<img src=z>"},
		{[]string{"lower", file, "--method=clique"}, "#network text", names[1]},
		{[]string{"assign", file}, "[data-title=node]", names[1]},
		{[]string{"verify", file, writeFile(t, "bad.json", fmt.Sprintf("{%q: [0, 9], %q: [0, 5]}", names[0], names[1]))}, "tbody", names[1]},
		{[]string{"assign", "--method=gsp2", writeFile(t, "star.txt", strings.Join(many, ""))}, "tbody", "</noscript><img>7"},
	} {
		b.open("", append(c.args, "--caption", markup, "--label", markup)...)
		call[chromedp.Void](b, `() => document.querySelector("tbody button")?.click()`)
		b.wantText(c.selector, c.want)
		b.wantList("the caption", b.texts("h1"), markup)
		b.wantList(fmt.Sprint("images in ", c.args), b.texts("img, image"))
	}
}
