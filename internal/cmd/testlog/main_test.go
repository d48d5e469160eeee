package main

import (
	"os"
	"os/exec"
	"strings"
	"testing"
	"testing/fstest"
)

// goTest returns what "go test -json" prints for a module of some packages, each given as the functions of its test file.
func goTest(t *testing.T, packages map[string]string, flags ...string) string {
	files := fstest.MapFS{"go.mod": {Data: []byte("module sample\ngo 1.26\n")}}
	for name, functions := range packages {
		files[name+"/a_test.go"] = &fstest.MapFile{Data: []byte("package a\nimport \"testing\"\n" + functions)}
	}
	command := exec.CommandContext(t.Context(), "go", append([]string{"test", "-json", "./..."}, flags...)...)
	command.Dir = t.TempDir()
	if err := os.CopyFS(command.Dir, files); err != nil {
		t.Fatal(err)
	}
	output, err := command.CombinedOutput()
	if command.ProcessState == nil {
		t.Fatal(err)
	}
	return string(output)
}

func TestEveryKindOfFailureIsPrinted(t *testing.T) {
	events := goTest(t, map[string]string{
		"good":   `func TestA(t *testing.T) { t.Log("chatter") }`,
		"bad":    `func TestA(t *testing.T) { t.Log("chatter") }; func TestB(t *testing.T) { t.Error("a wrong sum") }`,
		"crash":  `func TestA(t *testing.T) { go panic("a crash"); select {} }`,
		"broken": `func TestA(t *testing.T) { misspelt() }`,
	})
	var printed strings.Builder
	if err := printPlainly(&printed, strings.NewReader(events+"not JSON\n")); err != nil {
		t.Fatal(err)
	}
	got := printed.String()
	for _, want := range []string{
		"ok  \tsample/good", "--- FAIL: TestB", "a wrong sum", "FAIL\tsample/bad", "panic: a crash", "undefined: misspelt", "not JSON",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("%q is missing from:\n%s", want, got)
		}
	}
	if strings.Contains(got, "chatter") || strings.Contains(got, "=== RUN") {
		t.Errorf("the output of passing tests is in:\n%s", got)
	}
}

func TestSkipsAreGroupedByReasonAndByWhetherTheyEverRan(t *testing.T) {
	packages := map[string]string{"p": `
		func slow(t *testing.T) { if testing.Short() { t.Log("chatter"); t.Skip("slow") } }
		func TestA(t *testing.T) { t.Run("one", slow); t.Run("two", slow) }
		func TestB(t *testing.T) { slow(t) }
		func TestC(t *testing.T) { slow(t) }
		func TestD(t *testing.T) { slow(t) }
		func TestE(t *testing.T) { t.SkipNow() }
		func TestF(t *testing.T) {}`}
	var h history
	for step, flags := range map[string][]string{"full": nil, "short": {"-short"}} {
		if err := h.read(step, strings.NewReader(goTest(t, packages, flags...))); err != nil {
			t.Fatal(err)
		}
	}
	var got strings.Builder
	h.report(&got)
	const want = `== tests skipped in one step, but run in another:
short: slow (p.TestA/..., p.TestB, p.TestC and 1 more)
== tests skipped, and never run:
full, short: no reason was given (p.TestE)
`
	if got.String() != want {
		t.Errorf("got:\n%swant:\n%s", got.String(), want)
	}
}
