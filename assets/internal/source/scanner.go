package source

import (
	"bytes"
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/geom"
)

// A Scanner walks text by lines and words. A # where a word would start begins a comment. The first error sticks, and ends
// the lines, so a caller reads on with zeros and checks [Scanner.Err] at the end. A copy of a Scanner looks ahead.
type Scanner struct {
	// Commas lets commas part words, as spaces do.
	Commas bool
	// Continued joins a line that ends with a backslash to the next.
	Continued bool

	file   *File
	text   []byte // after this line
	line   []byte
	at     int // in line
	first  int // the numbers of the lines that were joined
	last   int
	joined []byte
	err    error
}

// Scan returns a scanner before the first line of [File.Text].
func (f *File) Scan() *Scanner {
	text, err := f.Text()
	return &Scanner{file: f, text: withPlainSpaces(text), err: err}
}

// ScanHead returns a scanner over what [File.Head] gave.
func ScanHead(head []byte) *Scanner { return &Scanner{file: &File{}, text: withPlainSpaces(head)} }

// withPlainSpaces replaces the no-break spaces of text that was copied from a web page.
func withPlainSpaces(text []byte) []byte {
	if noBreak := []byte("\u00a0"); bytes.Contains(text, noBreak) {
		return bytes.ReplaceAll(text, noBreak, []byte(" "))
	}
	return text
}

// Next moves to the next line that has a word.
func (s *Scanner) Next() bool {
	for s.err == nil && len(s.text) > 0 {
		s.line, s.at = s.take(), 0
		s.first = s.last
		if s.More() {
			if s.Continued && continues(s.line) {
				s.join()
			}
			return true
		}
	}
	s.line, s.at, s.first = nil, 0, s.last
	return false
}

func (s *Scanner) take() (line []byte) {
	s.last++
	if end := bytes.IndexByte(s.text, '\n'); end >= 0 {
		line, s.text = s.text[:end], s.text[end+1:]
	} else {
		line, s.text = s.text, nil
	}
	for len(line) > 0 && line[len(line)-1] <= ' ' {
		line = line[:len(line)-1]
	}
	return line
}

func continues(line []byte) bool {
	return len(line) > 0 && line[len(line)-1] == '\\' && !bytes.Contains(line, []byte(" # "))
}

// join puts an LF in place of each backslash, so that an error can tell its line.
func (s *Scanner) join() {
	line := s.line
	for s.joined = s.joined[:0]; continues(line); line = s.take() {
		s.joined = append(append(s.joined, line[:len(line)-1]...), '\n')
	}
	s.joined = append(s.joined, line...)
	s.line = s.joined
}

// Line returns the number of the line on which the statement began. At the end, it is that of the last line.
func (s *Scanner) Line() int { return s.first }

// Remaining returns the number of bytes after this line.
func (s *Scanner) Remaining() int { return len(s.text) }

func (s *Scanner) parts(c byte) bool { return c <= ' ' || c == ',' && s.Commas }

// More reports whether the line has another word.
func (s *Scanner) More() bool {
	for s.at < len(s.line) && s.parts(s.line[s.at]) {
		s.at++
	}
	return s.at < len(s.line) && s.line[s.at] != '#'
}

// Word returns the line's next word, or nothing. It is valid until Next.
func (s *Scanner) Word() []byte {
	if !s.More() {
		return nil
	}
	line, start, end := s.line, s.at, s.at
	for end < len(line) && !s.parts(line[end]) {
		end++
	}
	s.at = end
	return line[start:end]
}

// Peek returns what Word would.
func (s *Scanner) Peek() []byte {
	word := s.Word()
	s.at -= len(word)
	return word
}

// Count returns how many words the line has left.
func (s *Scanner) Count() (words int) {
	at := s.at
	for s.Word() != nil {
		words++
	}
	s.at = at
	return words
}

// Rest returns the rest of the line as a name, which may hold spaces and #.
func (s *Scanner) Rest() string {
	rest := bytes.TrimSpace(s.line[s.at:])
	s.at = len(s.line)
	return string(bytes.ReplaceAll(rest, []byte("\n"), nil))
}

// Float reads a finite number.
func (s *Scanner) Float() float32 { return s.float(false) }

// FloatOrNaN is like Float, but returns NaN for a word that is NaN or an infinity.
func (s *Scanner) FloatOrNaN() float32 { return s.float(true) }

func (s *Scanner) float(allowNaN bool) float32 {
	if s.err != nil {
		s.Word()
		return 0
	}
	s.More()
	rest := s.line[s.at:]
	if x, size := plainFloat(rest); size > 0 && (size == len(rest) || s.parts(rest[size])) {
		s.at += size
		return x
	}
	word := s.number()
	x, err := ParseFloat(word)
	if err != nil && allowNaN && IsNonFinite(word) {
		return float32(math.NaN())
	}
	s.Check(err)
	return x
}

// Float64 reads a finite number with all its digits.
func (s *Scanner) Float64() float64 {
	x, err := ParseFloat64(s.number())
	s.Check(err)
	return x
}

// number returns a word without a comment that touches it. 1.#INF is how Windows once wrote infinity.
func (s *Scanner) number() []byte {
	word := s.Word()
	if i := bytes.IndexByte(word, '#'); i > 0 && word[i-1] != '.' {
		s.at -= len(word) - i
		return word[:i]
	}
	return word
}

// Vec3 reads three numbers.
func (s *Scanner) Vec3() mgl32.Vec3 { return mgl32.Vec3{s.Float(), s.Float(), s.Float()} }

// Vec reads three numbers with all their digits.
func (s *Scanner) Vec() geom.Vec { return geom.Vec{X: s.Float64(), Y: s.Float64(), Z: s.Float64()} }

// Int reads a whole number.
func (s *Scanner) Int() int {
	n, err := ParseInt(s.number())
	s.Check(err)
	return n
}

// Failf ends the scan with an error at the word last read, unless there already is one.
func (s *Scanner) Failf(format string, args ...any) {
	if s.err == nil {
		s.err = s.file.Errorf(s.first+bytes.Count(s.line[:s.at], []byte("\n")), format, args...)
	}
}

// Check ends the scan if err is not nil. An [*Error] keeps its place, and any other gets this one.
func (s *Scanner) Check(err error) {
	if err == nil || s.err != nil {
		return
	}
	if _, placed := err.(*Error); placed { //nolint:errorlint // one that is wrapped has lost its place at the front
		s.err = err
	} else {
		s.Failf("%w", err)
	}
}

// Warnf adds a warning for this line.
func (s *Scanner) Warnf(format string, args ...any) { s.file.Warnf(s.first, format, args...) }

// Err returns the first error.
func (s *Scanner) Err() error { return s.err }
