package radiant

import (
	"bytes"
	"strings"

	"github.com/camber3d/camber/assets/internal/source"
	"github.com/camber3d/camber/internal/geom"
)

// A lexer reads brackets, words and strings, wherever the lines end. The first error sticks, and ends the text.
type lexer struct {
	file *source.File
	text []byte
	// line is that of the next token, and last that of the one before.
	line, last int
	err        error
}

func (l *lexer) check(err error) {
	if l.err == nil && err != nil {
		l.err, l.text = err, nil
	}
}

func (l *lexer) failf(format string, args ...any) {
	l.check(l.file.Errorf(max(l.last, 1), format, args...))
}

// peek skips spaces and comments, and returns the next byte, or 0 at the end. As in Quake 3's map compiler, a word that starts
// with //, ; or # is a comment to the end of its line.
func (l *lexer) peek() byte {
	next := l.peekName()
	for next == '#' {
		l.skipLine()
		next = l.peekName()
	}
	return next
}

func (l *lexer) skipLine() {
	_, l.text, _ = bytes.Cut(l.text, []byte("\n"))
	l.line++
}

// peekName is peek where a material's name is due. The names of liquids may start with #.
func (l *lexer) peekName() byte {
	for len(l.text) > 0 {
		switch c := l.text[0]; {
		case c == '\n':
			l.text, l.line = l.text[1:], l.line+1
		case c <= ' ':
			l.text = l.text[1:]
		case c == ';', c == '/' && bytes.HasPrefix(l.text, []byte("//")):
			l.skipLine()
		case c == '/' && bytes.HasPrefix(l.text, []byte("/*")):
			comment, rest, closed := bytes.Cut(l.text[2:], []byte("*/"))
			l.text, l.last = rest, l.line
			if !closed {
				l.failf("the file ends inside a comment")
			}
			l.line += bytes.Count(comment, []byte("\n"))
		default:
			return c
		}
	}
	return 0
}

func (l *lexer) take(size int) (token []byte) {
	if size > 0 {
		token, l.text, l.last = l.text[:size], l.text[size:], l.line
	}
	return token
}

func isMark(c byte) bool {
	return c == '(' || c == ')' || c == '{' || c == '}' || c == '[' || c == ']' || c == '"'
}

// word returns the next word, or else a bracket or a quote.
func (l *lexer) word() []byte {
	if isMark(l.peek()) {
		return l.take(1)
	}
	size := 0
	for size < len(l.text) && l.text[size] > ' ' && !isMark(l.text[size]) && !bytes.HasPrefix(l.text[size:], []byte("//")) {
		size++
	}
	return l.take(size)
}

func (l *lexer) unexpected(token []byte, wanted string) {
	if len(token) == 0 {
		l.failf("the file ends where %s should be", wanted)
	} else {
		l.failf("found %s where %s should be", source.Quote(token), wanted)
	}
}

func (l *lexer) accept(mark byte) bool {
	if l.peek() != mark {
		return false
	}
	l.take(1)
	return true
}

func (l *lexer) expect(mark byte) {
	if !l.accept(mark) && l.err == nil {
		l.unexpected(l.word(), source.Quote([]byte{mark}))
	}
}

// quoted reads a string. Paths hold backslashes, so one is an escape only before a quote that is not the last of its line.
func (l *lexer) quoted() string {
	l.expect('"')
	for at := 0; ; at++ {
		at += max(bytes.IndexAny(l.text[at:], "\"\n"), 0)
		if at == len(l.text) || l.text[at] != '"' {
			l.failf("a string has no closing quote")
			return ""
		}
		rest := l.text[at+1:]
		if at > 0 && l.text[at-1] == '\\' {
			if next := bytes.IndexAny(rest, "\"\n"); next >= 0 && rest[next] == '"' {
				continue
			}
		}
		return strings.ReplaceAll(string(l.take(at + 1)[:at]), `\"`, `"`)
	}
}

// name reads a material's, which may hold brackets even without quotes.
func (l *lexer) name() string {
	if l.peekName() == '"' {
		return l.quoted()
	}
	size := 0
	for size < len(l.text) && l.text[size] > ' ' {
		size++
	}
	if size == 0 || size == 1 && isMark(l.text[0]) {
		l.unexpected(l.take(size), "a material's name")
		return ""
	}
	return string(l.take(size))
}

func (l *lexer) number() float64 {
	word := l.word()
	if len(word) == 0 || isMark(word[0]) {
		if l.err == nil {
			l.unexpected(word, "a number")
		}
		return 0
	}
	x, err := source.ParseFloat64(word)
	if err != nil {
		l.failf("%w", err)
	}
	return x
}

// textureNumber reads a number that places a texture. Editors write NaN there for a face without area, and it is taken as 0.
func (l *lexer) textureNumber() float64 {
	if size := l.nonFiniteSize(); size > 0 {
		l.take(size)
		l.file.Warnf(l.last, "texture coordinates that are not finite numbers are taken as 0")
		return 0
	}
	return l.number()
}

// nonFiniteSize returns the length of the next word if that is NaN or an infinity, and otherwise 0.
func (l *lexer) nonFiniteSize() int {
	l.peek()
	size, plain := 0, true
	for ; size < len(l.text) && l.text[size] > ' ' && size < 32; size++ {
		c := l.text[size]
		plain = plain && (c-'0' < 10 || c == '.' || c == '-')
	}
	if plain {
		return 0
	}
	// Brackets may be part of the word, as in -nan(ind), or follow it.
	for ; size > 0; size-- {
		if source.IsNonFinite(l.text[:size]) {
			return size
		}
		if !isMark(l.text[size-1]) {
			break
		}
	}
	return 0
}

func (l *lexer) textureVector() geom.Vec {
	return geom.Vec{X: l.textureNumber(), Y: l.textureNumber(), Z: l.textureNumber()}
}

func (l *lexer) vector() geom.Vec { return geom.Vec{X: l.number(), Y: l.number(), Z: l.number()} }

// skipFlags passes the numbers that only a game's compiler needs.
func (l *lexer) skipFlags() {
	for c := l.peek(); c != 0 && !isMark(c); c = l.peek() {
		l.number()
	}
}

// version passes the line that Doom 3's files start with.
func (l *lexer) version() {
	if ahead := *l; bytes.EqualFold(ahead.word(), []byte("Version")) {
		l.word()
		l.number()
	}
}
