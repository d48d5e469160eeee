package source_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/camber3d/camber/assets/internal/source"
	"github.com/camber3d/camber/assets/internal/source/sourcetest"
)

func open(t testing.TB, files ...string) *source.File {
	t.Helper()
	return sourcetest.Open(t, source.Limits{}, files...)
}

func TestEveryEncodingGivesTheSameText(t *testing.T) {
	for _, data := range []string{
		"aé\n€\n", "\xef\xbb\xbfaé\n€\n", "aé\r\n€\r\n", "aé\r€\r", "aé\r\r\n€\n\x1a", "a\xe9\n\x80\n", "a\xe9\n€\n\x00\x00",
		"\xff\xfea\x00\xe9\x00\n\x00\xac\x20\n\x00", "a\x00\xe9\x00\r\x00\n\x00\xac\x20\n\x00",
		"\xfe\xff\x00a\x00\xe9\x00\n\x20\xac\x00\n", "\x00a\x00\xe9\x00\n\x20\xac\x00\n",
		"\xff\xfe\x00\x00a\x00\x00\x00\xe9\x00\x00\x00\n\x00\x00\x00\xac\x20\x00\x00\n\x00\x00\x00",
	} {
		if text, err := open(t, "a", data).Text(); err != nil || string(text) != "aé\n€\n" {
			t.Errorf("%q gave %q, %v", data, text, err)
		}
	}
	_, err := open(t, "a", "one\ntw\x00o").Text()
	sourcetest.Refused(t, err, "a:2:", "not text")
}

func checkFloat(t *testing.T, word string) {
	t.Helper()
	got, err := source.ParseFloat([]byte(word))
	want, wantErr := strconv.ParseFloat(word, 32)
	valid := wantErr == nil && want-want == 0 && !strings.ContainsAny(word, "xX_")
	if (err == nil) != valid || valid && math.Float32bits(got) != math.Float32bits(float32(want)) {
		t.Fatalf("%q gave %v, %v; strconv gives %v, %v", word, got, err, want, wantErr)
	}
}

func TestNumbersRoundAsStrconvDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 50_000 {
		x := float32(random.NormFloat64() * math.Pow10(random.IntN(12)-4))
		tie := (float64(x) + float64(math.Nextafter32(x, 1e30))) / 2
		checkFloat(t, strconv.FormatFloat(float64(x), 'f', -1, 32))
		checkFloat(t, strconv.FormatFloat(tie, 'f', random.IntN(20), 64))
	}
}

func FuzzParseFloat(f *testing.F) {
	for _, word := range []string{"-0", ".5", "5.", "+1", "-", ".", "1e-50", "16777217", "16777217.00000000001", "9999999999999999999", "0x1p2"} {
		f.Add(word)
	}
	f.Fuzz(checkFloat)
}

func TestBadNumbersNameTheirLineAndCause(t *testing.T) {
	for word, cause := range map[string]string{
		"1,5": "decimal comma", "-1.234,5": "decimal comma", "1,5e-3": "decimal comma", "NaN": "not a finite", "-inf": "not a finite",
		"1.#INF00": "not a finite", "-nan(ind)": "not a finite", "1e39": "too large", "1.2.3": "not a number", "0x10": "not a number",
		"": "missing", "1\u009b2J": `\u009b`, strings.Repeat("z", 1e5): "...",
	} {
		s := open(t, "a", "# one\n\n1 \\\n2 "+word+"\n3").Scan()
		for s.Continued = true; s.Next(); {
			s.Vec3()
		}
		sourcetest.Refused(t, s.Err(), "a:4:", cause)
	}
}

func TestScannerSkipsCommentsAndJoinsLines(t *testing.T) {
	s := open(t, "a", "# C:\\\n\t a\u00a0b # C:\\\n\nc\\ \n\\\nd\ne \\").Scan()
	var got string
	for s.Continued = true; s.Next(); {
		for got += fmt.Sprint(" ", s.Line(), ":"); s.More(); {
			got += string(s.Word()) + ";"
		}
	}
	if want := " 2:a;b; 4:c;d; 7:e;"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestWarningsAreFewAndPrintable(t *testing.T) {
	f := open(t, "a", "")
	f.Warnf(1, "odd %s", "\x1b[2J\n")
	f.Warnf(2, "odd %s", "\x1b[2J\n")
	sourcetest.Warned(t, f, `a:1: odd \x1b[2J\n`)
	for i := range 1000 {
		f.Warnf(i, "number %d", i)
	}
	if w := f.Warnings(); len(w) != 101 || !strings.Contains(w[100].Error(), "left out") {
		t.Errorf("%d warnings, ending with %q", len(w), w[len(w)-1])
	}
}
