package pagetest

import (
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/tilecover/tilecover/cmd/tilecover/internal/cli"
)

var exhaustive = flag.Bool("exhaustive", false, "try every case, and not a sample")

// sample returns every n-th of the cases, or all of them with -exhaustive.
func sample[T any](n int, cases []T) (chosen []T) {
	for i, c := range cases {
		if *exhaustive || i%n == 0 {
			chosen = append(chosen, c)
		}
	}
	return chosen
}

var closeBrowser = func() {}

// browser starts the one Chromium that all tests share.
var browser = sync.OnceValues(func() (context.Context, error) {
	path, err := exec.LookPath("chromium")
	if err != nil {
		return nil, nil // the tests are skipped
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path), chromedp.DisableGPU, chromedp.WindowSize(1300, 900),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	allocator, stop := chromedp.NewExecAllocator(context.Background(), options...)
	ctx, cancel := chromedp.NewContext(allocator)
	closeBrowser = func() { cancel(); stop() }
	return ctx, chromedp.Do(ctx)
})

func TestMain(m *testing.M) {
	defer func() { closeBrowser() }()
	m.Run()
}

// run runs the command, whose words are those of line and then more, and returns the path of its output.
func run(t *testing.T, extension, line string, more ...string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "out."+extension)
	const checkFailed = 1
	if status := cli.Main(slices.Concat(strings.Fields(line), more, []string{"-o", path})); status > checkFailed {
		t.Fatalf("%s %q: status %d", line, more, status)
	}
	return path
}

func output(t *testing.T, extension, line string, more ...string) string {
	t.Helper()
	content, err := os.ReadFile(run(t, extension, line, more...))
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func document[T any](t *testing.T, line string, more ...string) (value T) {
	t.Helper()
	if err := json.Unmarshal([]byte(output(t, "json", line, more...)), &value); err != nil {
		t.Fatal(err)
	}
	return value
}

func writeFile(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// tab is the browser's tab, for the length of one test. Whatever a page logs, be it an exception or a refused request, fails the test.
type tab struct {
	*testing.T
	ctx context.Context
}

func newTab(t *testing.T) tab {
	t.Helper()
	if testing.Short() {
		t.Skip("starts a browser")
	}
	shared, err := browser()
	if err != nil {
		t.Fatal(err)
	} else if shared == nil {
		t.Skip("chromium is not installed")
	}
	ctx, cancel := context.WithTimeout(shared, 3*time.Minute)
	messages := chromedp.Console(ctx)
	var listener sync.WaitGroup
	listener.Go(func() {
		for message, err := range messages {
			if err != nil {
				return
			}
			t.Errorf("the page logs: %s", message.Text)
		}
	})
	t.Cleanup(func() { cancel(); listener.Wait() })
	return tab{t, ctx}
}

func (b tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	if err := chromedp.Do(b.ctx, steps...); err != nil {
		b.Fatal(err)
	}
}

func (b tab) load(line string, more ...string) {
	b.Helper()
	b.do(chromedp.Navigate((&url.URL{Scheme: "file", Path: run(b.T, "html", line, more...)}).String()))
}

// open shows the page of a command, and waits for its script.
func (b tab) open(line string, more ...string) {
	b.Helper()
	b.load(line, more...)
	b.do(chromedp.WaitReady(chromedp.CSS("body.ready")))
}

// call returns what a JavaScript function makes of some strings.
func call[T any](b tab, function string, args ...string) T {
	b.Helper()
	encoded, _ := json.Marshal(append([]string{}, args...))
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[T](fmt.Sprintf("(%s)(...%s)", function, encoded)))
	if err != nil {
		b.Fatal(err)
	}
	return value
}

func (b tab) texts(selector string) []string {
	b.Helper()
	return call[[]string](b, `(s) => [...document.querySelectorAll(s)].map((e) => e.textContent)`, selector)
}

func (b tab) text(selector string) string { return strings.Join(b.texts(selector), " ") }

func (b tab) click(selector string) {
	b.Helper()
	call[chromedp.Void](b, `(s) => document.querySelector(s).click()`, selector)
}

// paste fills inputs, given as an id and a text each.
func (b tab) paste(idsAndTexts ...string) {
	b.Helper()
	call[chromedp.Void](b, `(...pairs) => {
		let input;
		for (let i = 0; i < pairs.length; i += 2) (input = document.getElementById(pairs[i])).value = pairs[i + 1];
		input.dispatchEvent(new Event("input"));
	}`, idsAndTexts...)
}

// rows reads the table as it shows, through all its stretches. A fraction reads as 1/2, and small print has the key "small".
func (b tab) rows() []map[string]string {
	b.Helper()
	return call[[]map[string]string](b, `() => {
		const read = (node) => node.nodeType === Node.TEXT_NODE ? node.data.replace("−", "-") :
			[...node.childNodes].filter((child) => child.localName !== "small").map(read).join(node.localName === "mfrac" ? "/" : "");
		const turn = (id) => { const button = document.getElementById(id); return button.ariaDisabled === "false" && !button.click(); };
		const rows = [];
		while (turn("previous"));
		do for (const line of document.querySelectorAll("#table tbody tr")) {
			const row = Object.fromEntries([...line.querySelectorAll("[data-title]")].map((cell) => [cell.dataset.title, read(cell)]));
			rows.push({ ...row, tone: line.className, small: read([...line.querySelectorAll("small")].at(-1) ?? new Text()) });
		} while (turn("next"));
		return rows;
	}`)
}

func (b tab) column(title string) (cells []string) {
	b.Helper()
	for _, row := range b.rows() {
		cells = append(cells, row[title])
	}
	return cells
}

// copied returns the LaTeX of the ticked rows.
func (b tab) copied() string {
	b.Helper()
	b.click("#copy")
	return call[string](b, `() => document.getElementById("latex").value`)
}

// copiedWhole ticks all the rows that match, and returns their LaTeX.
func (b tab) copiedWhole() string {
	b.Helper()
	b.click("#all")
	defer b.click("#all")
	return b.copied()
}

func (b tab) wantText(selector, want string) {
	b.Helper()
	if got := b.text(selector); !strings.Contains(got, want) {
		b.Errorf("%s says %q, want %q", selector, got, want)
	}
}

func (b tab) wantList(what string, got []string, want ...string) {
	b.Helper()
	if !slices.Equal(got, want) {
		b.Errorf("%s: got %q, want %q", what, got, want)
	}
}
