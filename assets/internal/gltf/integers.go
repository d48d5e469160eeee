package gltf

import (
	"bytes"
	"encoding/json"
	"math"
	"strconv"
)

// withPlainIntegers rewrites whole numbers such as 6.0 and 1e2 as 6 and 100. glTF allows both for an integer, and encoding/json
// allows neither. No value changes, and no line. If there is nothing to rewrite, the text is not copied.
func withPlainIntegers(text []byte) []byte {
	var rewritten []byte
	copied := 0 // the text before this is in rewritten
	for at := 0; at < len(text); {
		switch c := text[at]; {
		case c == '"':
			at = endOfString(text, at)
		case c == '-' || isDigit(c):
			end := endOfNumber(text, at)
			if x, ok := disguisedInteger(text[at:end]); ok {
				if rewritten == nil {
					rewritten = make([]byte, 0, len(text))
				}
				rewritten = append(rewritten, text[copied:at]...)
				rewritten = strconv.AppendFloat(rewritten, x, 'f', 0, 64)
				copied = end
			}
			at = end
		default:
			at++
		}
	}
	if rewritten == nil {
		return text
	}
	return append(rewritten, text[copied:]...)
}

func isDigit(c byte) bool { return c-'0' < 10 }

// endOfString returns the place after the string that opens at a quote.
func endOfString(text []byte, opening int) int {
	for at := opening + 1; ; at++ {
		next := bytes.IndexByte(text[at:], '"')
		if next < 0 {
			return len(text)
		}
		at += next
		backslashes := at - len(bytes.TrimRight(text[:at], `\`))
		if backslashes%2 == 0 {
			return at + 1
		}
	}
}

func endOfNumber(text []byte, at int) int {
	for ; at < len(text); at++ {
		if c := text[at]; !isDigit(c) && c != '.' && c != '-' && c != '+' && c != 'e' && c != 'E' {
			break
		}
	}
	return at
}

// disguisedInteger returns the value of a valid JSON number that is whole, but has a point or an exponent.
func disguisedInteger(number []byte) (x float64, ok bool) {
	const largestExact = 1 << 53
	_, fraction, hasPoint := bytes.Cut(number, []byte("."))
	hasExponent := bytes.ContainsAny(number, "eE")
	if !hasExponent && (!hasPoint || len(bytes.TrimRight(fraction, "0")) > 0) {
		return 0, false
	}
	x, err := strconv.ParseFloat(string(number), 64)
	return x, err == nil && x == math.Trunc(x) && math.Abs(x) <= largestExact && json.Valid(number)
}
