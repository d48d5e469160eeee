package source

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// ParseFloat reads a finite decimal number, correctly rounded. Its error is a cause, without the place.
func ParseFloat(word []byte) (float32, error) {
	if x, size := plainFloat(word); size > 0 && size == len(word) {
		return x, nil
	}
	x, err := parse(word, 32)
	return float32(x), err
}

// ParseFloat64 is like [ParseFloat], but slower. The number must still be within the range of a float32.
func ParseFloat64(word []byte) (float64, error) { return parse(word, 64) }

func parse(word []byte, bits int) (float64, error) {
	x, err := strconv.ParseFloat(string(word), bits)
	switch {
	case len(word) == 0:
		return 0, errors.New("a number is missing")
	case err == nil && math.Abs(x) <= math.MaxFloat32 && !bytes.ContainsAny(word, "xX_"):
		return x, nil
	case errors.Is(err, strconv.ErrRange), math.Abs(x) > math.MaxFloat32 && !math.IsInf(x, 0):
		return 0, fmt.Errorf("%s is too large for a finite number", Quote(word))
	case IsNonFinite(word):
		return 0, fmt.Errorf("%s is not a finite number", Quote(word))
	}
	return 0, notA("number", word)
}

// nonFinite matches what C libraries print for NaN and infinity. Windows once rounded 1.#INF and 1.#QNAN as if they were digits,
// which gave 1.#IO, 1.#J, 1.#R and 1.$.
var nonFinite = regexp.MustCompile(`(?i)^[+-]?([qs]?nan[qs]?(\(\w*\)|0x\w+|\d*)|inf(inity)?|∞|1[.,](#[a-z]*\d*|\$)(e[+-]?\d+)?)$`)

// IsNonFinite reports whether a word is NaN or an infinity, in any spelling.
func IsNonFinite(word []byte) bool { return nonFinite.Match(word) }

func notA(kind string, word []byte) error {
	if before, after, _ := strings.Cut(string(word), ","); after != "" {
		if _, err := strconv.ParseFloat(strings.ReplaceAll(before, ".", "")+"."+after, 64); err == nil {
			return fmt.Errorf("%s has a decimal comma; export the file with decimal points", Quote(word))
		}
	}
	return fmt.Errorf("%s is not a %s", Quote(word), kind)
}

var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19}

// plainFloat reads up to 19 digits, with a sign and a point, from the start of text. Size 0 leaves the number to strconv.
func plainFloat(text []byte) (x float32, size int) {
	var sign uint32
	if len(text) > 0 && text[0] == '-' {
		sign, size = 1<<31, 1
	}
	var mantissa uint64
	start, places := size, 0
	for ; size < len(text) && text[size]-'0' < 10; size++ {
		mantissa = mantissa*10 + uint64(text[size]-'0')
	}
	digits := size - start
	if size < len(text) && text[size] == '.' {
		start = size + 1
		for size = start; size < len(text) && text[size]-'0' < 10; size++ {
			mantissa = mantissa*10 + uint64(text[size]-'0')
		}
		places = size - start
	}
	digits += places
	if digits == 0 || digits > 19 {
		return 0, 0
	}
	// This is within two ulps of a float64, which decides the float32 unless it lies that near to a tie.
	wide := float64(mantissa) / powersOfTen[places]
	if math.Float64bits(wide)&(1<<29-1)-(1<<28-4) <= 8 {
		return 0, 0
	}
	return math.Float32frombits(math.Float32bits(float32(wide)) | sign), size
}

// ParseInt reads a whole number that fits 32 bits. Its error is a cause, without the place.
func ParseInt(word []byte) (int, error) {
	if n, size := LeadingInt(word); size > 0 && size == len(word) {
		return n, nil
	}
	n, err := strconv.ParseInt(string(word), 10, 32)
	switch {
	case err == nil:
		return int(n), nil
	case len(word) == 0:
		return 0, errors.New("a whole number is missing")
	case errors.Is(err, strconv.ErrRange):
		return 0, fmt.Errorf("%s is too large", Quote(word))
	}
	return 0, notA("whole number", word)
}

// LeadingInt reads a sign and up to nine digits from the start of text. Its size is 0 if there are no digits, or more.
func LeadingInt(text []byte) (n, size int) {
	sign := 1
	if len(text) > 0 && text[0] == '-' {
		sign, size = -1, 1
	} else if len(text) > 0 && text[0] == '+' {
		size = 1
	}
	start := size
	for ; size < len(text) && text[size]-'0' < 10; size++ {
		n = n*10 + int(text[size]-'0')
	}
	if size == start || size-start > 9 {
		return 0, 0
	}
	return sign * n, size
}
